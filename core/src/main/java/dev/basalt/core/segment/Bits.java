package dev.basalt.core.segment;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Loops over fields of one width that lie end to end, lowest bit first. One unaligned load yields
 * several fields, so an array must go on for seven bytes after its last one.
 */
final class Bits {
  /** What a load still holds once it is shifted to a field that begins within a byte. */
  static final int LOADED = 57;

  private static final VarHandle ARRAY_WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  // Unlike getLong, this stays inlined when heap, mapped and read-only buffers all pass by.
  private static final VarHandle BUFFER_WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bits() {}

  static long word(byte[] bytes, int position) {
    return (long) ARRAY_WORDS.get(bytes, position);
  }

  static long word(ByteBuffer bytes, int position) {
    return (long) BUFFER_WORDS.get(bytes, position);
  }

  /** The word at a position, with zeros for any bytes beyond the array. */
  static long wordOrRest(byte[] bytes, int position) {
    if (position <= bytes.length - Long.BYTES) {
      return word(bytes, position);
    }
    long word = 0;
    for (int i = bytes.length - 1; i >= position; i--) {
      word = (word << Byte.SIZE) | (bytes[i] & 0xFF);
    }
    return word;
  }

  static void putWord(byte[] bytes, int position, long word) {
    ARRAY_WORDS.set(bytes, position, word);
  }

  /** The bits from this one on. */
  static long at(byte[] bytes, long bit) {
    return word(bytes, (int) (bit >>> 3)) >>> ((int) bit & 7);
  }

  static long at(ByteBuffer bytes, long bit) {
    return word(bytes, (int) (bit >>> 3)) >>> ((int) bit & 7);
  }

  static long mask(int width) {
    return width == Long.SIZE ? -1 : (1L << width) - 1;
  }

  /** Whether one load is sure to hold this many fields. */
  static boolean loads(int fields, int width) {
    return fields * width <= (width % Byte.SIZE == 0 ? Long.SIZE : LOADED);
  }

  /** Sets {@code out[first]} up to {@code out[end]} to the base plus the fields from a bit on. */
  static void unpack(byte[] in, long bit, int width, long base, long[] out, int first, int end) {
    long mask = mask(width);
    int i = first;
    if (loads(4, width)) {
      for (; i < end - 3; i += 4, bit += 4L * width) {
        long fields = at(in, bit);
        out[i] = base + (fields & mask);
        out[i + 1] = base + ((fields >>>= width) & mask);
        out[i + 2] = base + ((fields >>>= width) & mask);
        out[i + 3] = base + ((fields >>> width) & mask);
      }
    } else if (loads(2, width)) {
      for (; i < end - 1; i += 2, bit += 2L * width) {
        long fields = at(in, bit);
        out[i] = base + (fields & mask);
        out[i + 1] = base + ((fields >>> width) & mask);
      }
    }
    for (; i < end; i++, bit += width) {
      out[i] = base + (at(in, bit) & mask);
    }
  }

  static void unpack(byte[] in, long bit, int width, int base, int[] out, int first, int end) {
    int mask = (int) mask(width);
    int i = first;
    if (loads(4, width)) {
      for (; i < end - 3; i += 4, bit += 4L * width) {
        long fields = at(in, bit);
        out[i] = base + ((int) fields & mask);
        out[i + 1] = base + ((int) (fields >>>= width) & mask);
        out[i + 2] = base + ((int) (fields >>>= width) & mask);
        out[i + 3] = base + ((int) (fields >>> width) & mask);
      }
    }
    for (; i < end; i++, bit += width) {
      out[i] = base + ((int) at(in, bit) & mask);
    }
  }

  /** Sets {@code out[i]} to the base plus field {@code rows[i]}, counting fields from a bit. */
  static void pick(byte[] in, long bit, int width, long base, int[] rows, int count, long[] out) {
    long mask = mask(width);
    for (int i = 0; i < count; i++) {
      out[i] = base + (at(in, bit + (long) rows[i] * width) & mask);
    }
  }

  static void pick(
      ByteBuffer in, long bit, int width, long base, int[] rows, int count, long[] out) {
    long mask = mask(width);
    for (int i = 0; i < count; i++) {
      out[i] = base + (at(in, bit + (long) rows[i] * width) & mask);
    }
  }

  static void pick(byte[] in, long bit, int width, int base, int[] rows, int count, int[] out) {
    int mask = (int) mask(width);
    for (int i = 0; i < count; i++) {
      out[i] = base + ((int) at(in, bit + (long) rows[i] * width) & mask);
    }
  }
}
