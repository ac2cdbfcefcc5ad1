package dev.basalt.storage.parquet.read;

import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Faults;
import java.util.Arrays;

/** Reads the hybrid of repeated and bit-packed runs that holds levels, codes and booleans. */
final class HybridDecoder {
  private final ByteCursor bytes;
  private final int width;
  private int left;
  private boolean packed;
  private int repeated;
  private int packedStart;
  private int packedIndex;

  HybridDecoder(ByteCursor bytes, int width) {
    Faults.check(width <= Integer.SIZE, "a page's numbers have over 32 bits");
    this.bytes = bytes;
    this.width = width;
  }

  /** Whether the first numbers are all in runs that repeat this value. Consumes nothing. */
  boolean repeats(int value, int count) {
    int start = bytes.position();
    HybridDecoder ahead =
        new HybridDecoder(new ByteCursor(bytes.data(), start, start + bytes.remaining()), width);
    for (long covered = 0; covered < count; covered += ahead.left) {
      ahead.nextRun();
      if (ahead.packed || ahead.repeated != value) {
        return false;
      }
    }
    return true;
  }

  void read(int[] out, int at, int count) {
    for (int done = 0; done < count; ) {
      int taken = available(count - done);
      if (packed) {
        BitUnpacker.unpack(bytes.data(), packedStart, width, packedIndex, taken, out, at + done);
      } else {
        Arrays.fill(out, at + done, at + done + taken, repeated);
      }
      advance(taken);
      done += taken;
    }
  }

  /** Consumes {@code span} numbers, and gives those at the ascending picks among them. */
  void gather(int span, int[] picks, int count, int[] out) {
    byte[] data = bytes.data();
    int next = 0;
    for (int done = 0; done < span; ) {
      int taken = available(span - done);
      int end = done + taken;
      if (packed) {
        for (long shift = (long) packedIndex - done; next < count && picks[next] < end; next++) {
          out[next] = BitUnpacker.get(data, packedStart, width, picks[next] + shift);
        }
      } else {
        for (; next < count && picks[next] < end; next++) {
          out[next] = repeated;
        }
      }
      advance(taken);
      done = end;
    }
  }

  void skip(int count) {
    for (int done = 0; done < count; ) {
      int taken = available(count - done);
      advance(taken);
      done += taken;
    }
  }

  private int available(int wanted) {
    while (left == 0) {
      nextRun();
    }
    return Math.min(left, wanted);
  }

  private void advance(int count) {
    left -= count;
    packedIndex += count;
  }

  private void nextRun() {
    long header = bytes.readVarint();
    long length = Math.min(header >>> 1, Integer.MAX_VALUE);
    packed = (header & 1) != 0 && width > 0;
    long count = (header & 1) == 0 ? length : 8 * length;
    if (packed) {
      // Some writers leave out the padding of the last run.
      long size = Math.min(length * width, bytes.remaining());
      count = 8 * size / width;
      packedStart = bytes.take(size);
      packedIndex = 0;
    } else {
      int size = (width + 7) >>> 3;
      repeated = (int) LittleEndian.get(bytes.data(), bytes.take(size), size);
    }
    left = (int) Math.min(count, Integer.MAX_VALUE);
  }
}
