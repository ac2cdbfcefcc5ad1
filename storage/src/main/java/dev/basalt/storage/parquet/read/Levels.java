package dev.basalt.storage.parquet.read;

import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Encodings;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.PageHeader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The definition or the repetition levels of one data page. */
final class Levels {
  private final int greatest;

  /** Null if every level is the greatest. */
  private final @Nullable HybridDecoder decoder;

  /**
   * Takes the levels from the start of a page's body.
   *
   * @param length their bytes, which only the second version's header states
   */
  Levels(ByteCursor body, PageHeader header, int encoding, int length, int greatest) {
    this.greatest = greatest;
    int width = Encodings.bitWidth(greatest);
    ByteCursor bytes;
    if (header.type == PageHeader.DATA_V2 || greatest == 0) {
      bytes = body.slice(length);
    } else if (encoding == Encodings.RLE) {
      bytes = body.slice(body.readInt());
    } else if (encoding == Encodings.BIT_PACKED) {
      bytes = repack(body.slice(((long) header.values * width + 7) / 8), header.values, width);
    } else {
      throw Faults.damaged("a page's levels have an unknown encoding");
    }
    HybridDecoder runs = new HybridDecoder(bytes, width);
    decoder = greatest == 0 || runs.repeats(greatest, header.values) ? null : runs;
  }

  /** The old BIT_PACKED encoding starts from the highest bit. This makes it one packed run. */
  private static ByteCursor repack(ByteCursor old, int count, int width) {
    ByteSink run = new ByteSink();
    run.putVarint((((count + 7L) / 8) << 1) | 1);
    int start = run.extend(old.remaining());
    byte[] target = run.data();
    for (long bit = 0; bit < (long) count * width; bit++) {
      int value = (old.data()[old.position() + (int) (bit >>> 3)] >> (7 - (bit & 7))) & 1;
      long place = bit - bit % width + (width - 1 - bit % width);
      target[start + (int) (place >>> 3)] |= (byte) (value << (place & 7));
    }
    return new ByteCursor(target, 0, run.size());
  }

  boolean areAllGreatest() {
    return decoder == null;
  }

  /** Reads levels, and returns how many of them are the greatest. */
  int read(int[] out, int at, int count) {
    if (decoder == null) {
      Arrays.fill(out, at, at + count, greatest);
      return count;
    }
    decoder.read(out, at, count);
    int signs = 0;
    int lower = 0;
    for (int i = at; i < at + count; i++) {
      signs |= greatest - out[i];
      lower += (out[i] - greatest) >>> 31;
    }
    Faults.check(signs >= 0, "a level is higher than its column's schema allows");
    return count - lower;
  }
}
