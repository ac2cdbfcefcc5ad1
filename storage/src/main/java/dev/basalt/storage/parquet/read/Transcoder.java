package dev.basalt.storage.parquet.read;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Encodings;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.schema.Shape;
import org.jspecify.annotations.Nullable;

/** Rewrites a page in one of the rarer encodings as PLAIN. */
final class Transcoder {
  private static final int STEP = 1024;

  private final Shape.Leaf leaf;
  private final Buffer output;
  private final Buffer prefixLengths;
  private final Buffer suffixLengths;

  Transcoder(Shape.Leaf leaf, MemoryAccount memory) {
    this.leaf = leaf;
    this.output = new Buffer(memory);
    this.prefixLengths = new Buffer(memory);
    this.suffixLengths = new Buffer(memory);
  }

  /** The page's values, which are {@code most} at the most, as PLAIN ones. */
  ByteCursor toPlain(ByteCursor page, int encoding, int most) {
    PhysicalType physical = leaf.physical();
    int width = leaf.element().valueBytes();
    switch (encoding) {
      case Encodings.PLAIN -> {
        return page;
      }
      case Encodings.DELTA_BINARY_PACKED -> {
        checkFits(physical == PhysicalType.INT32 || physical == PhysicalType.INT64);
        return DeltaDecoder.decode(page, most, width, output);
      }
      case Encodings.DELTA_LENGTH_BYTE_ARRAY, Encodings.DELTA_BYTE_ARRAY -> {
        checkFits(physical.isByteArray());
        return arrays(page, encoding == Encodings.DELTA_BYTE_ARRAY, most, width);
      }
      case Encodings.BYTE_STREAM_SPLIT -> {
        checkFits(width > 0);
        return interleave(page, width);
      }
      default -> throw Faults.unsupported("values in the encoding numbered " + encoding);
    }
  }

  private void checkFits(boolean fits) {
    if (!fits) {
      throw Faults.damaged("a page's encoding is not one for " + leaf.physical());
    }
  }

  private ByteCursor interleave(ByteCursor page, int width) {
    int length = page.remaining();
    Faults.check(length % width == 0, "a page's streams of bytes differ in length");
    int count = length / width;
    byte[] data = page.data();
    byte[] out = output.ensure(length);
    for (int first = 0; first < count; first += STEP) {
      int end = Math.min(count, first + STEP);
      for (int stream = 0; stream < width; stream++) {
        int start = page.position() + stream * count;
        for (int i = first; i < end; i++) {
          out[i * width + stream] = data[start + i];
        }
      }
    }
    return new ByteCursor(out, 0, length);
  }

  /** Each value is a prefix of the one before, if there are prefixes, and then bytes of its own. */
  private ByteCursor arrays(ByteCursor page, boolean prefixed, int most, int fixedWidth) {
    ByteCursor prefixes = prefixed ? DeltaDecoder.decode(page, most, 4, prefixLengths) : null;
    ByteCursor suffixes = DeltaDecoder.decode(page, most, 4, suffixLengths);
    Faults.check(
        prefixes == null || prefixes.remaining() == suffixes.remaining(),
        "a page has more prefixes than values, or fewer");
    int count = suffixes.remaining() / 4;
    int headerBytes = fixedWidth == 0 ? Integer.BYTES : 0;
    long total = 0;
    long suffixBytes = 0;
    long length = 0;
    for (int i = 0; i < count; i++) {
      int prefix = lengthAt(prefixes, i);
      int suffix = lengthAt(suffixes, i);
      Faults.check(prefix >= 0 && prefix <= length && suffix >= 0, "a value's length is wrong");
      length = (long) prefix + suffix;
      suffixBytes += suffix;
      Faults.check(fixedWidth == 0 || length == fixedWidth, "a value's length is wrong");
      Faults.check(suffixBytes <= page.remaining(), "a value runs past its page");
      total += headerBytes + length;
    }
    byte[] out = output.ensure(total);
    int previous = 0;
    int position = 0;
    for (int i = 0; i < count; i++) {
      int prefix = lengthAt(prefixes, i);
      int suffix = lengthAt(suffixes, i);
      LittleEndian.putInt(out, position, prefix + suffix);
      position += headerBytes;
      System.arraycopy(out, previous, out, position, prefix);
      System.arraycopy(page.data(), page.take(suffix), out, position + prefix, suffix);
      previous = position;
      position += prefix + suffix;
    }
    return new ByteCursor(out, 0, position);
  }

  private static int lengthAt(@Nullable ByteCursor lengths, int index) {
    return lengths == null ? 0 : LittleEndian.getInt(lengths.data(), 4 * index);
  }
}
