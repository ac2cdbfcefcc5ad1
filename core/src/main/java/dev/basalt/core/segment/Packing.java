package dev.basalt.core.segment;

import java.nio.ByteBuffer;

/**
 * How integers are packed: each is the minimum plus the step times an offset. The offset is a field
 * of {@code width} bits, plus its block's base if there are blocks.
 */
record Packing(long minimum, long maximum, long step, int width, boolean blocked) {
  static final int BLOCK_BITS = 7;
  static final int BLOCK_ROWS = 1 << BLOCK_BITS;

  private static final int FLAT_TAG = 1;
  private static final int BLOCKED_TAG = 2;

  /** A step and blocks each add to the work of decoding, so they must save this much a value. */
  private static final int WORTHWHILE_BITS = 5;

  private static final int MIN_STEPPED_ROWS = 64;

  /** Chooses for {@code count} values, of which the bounds are the least and the greatest. */
  static Packing choose(long[] values, int count, long minimum, long maximum) {
    long span = maximum - minimum;
    int width = widthFor(span);
    if (span < 0 || width < WORTHWHILE_BITS || count < MIN_STEPPED_ROWS) {
      return new Packing(minimum, maximum, 1, width, false);
    }
    long step = commonDivisor(values, count, minimum, span);
    if (widthFor(span / step) > width - WORTHWHILE_BITS) {
      step = 1;
    }
    width = widthFor(span / step);
    int blockWidth = widthInBlocks(values, count, step, width - WORTHWHILE_BITS);
    boolean blocked = blockWidth <= width - WORTHWHILE_BITS;
    return new Packing(minimum, maximum, step, blocked ? blockWidth : width, blocked);
  }

  /** Rounds up where whole bytes let a load yield more fields, or any at all. */
  private static int widthFor(long span) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(span);
    if (bits > Bits.LOADED) {
      return Long.SIZE;
    }
    return bits == 15 ? 16 : bits >= 29 && bits < 32 ? 32 : bits;
  }

  private static long commonDivisor(long[] values, int count, long minimum, long span) {
    long divisor = span;
    for (int i = 0; i < count && divisor > 1; i++) {
      long rest = (values[i] - minimum) % divisor;
      while (rest != 0) {
        long next = divisor % rest;
        divisor = rest;
        rest = next;
      }
    }
    return divisor;
  }

  /** The width that the widest block needs, or the first that is found above the limit. */
  private static int widthInBlocks(long[] values, int count, long step, int limit) {
    int width = 0;
    for (int first = 0; first < count && width <= limit; first += BLOCK_ROWS) {
      long least = values[first];
      long most = least;
      for (int i = first + 1, end = Math.min(count, first + BLOCK_ROWS); i < end; i++) {
        least = Math.min(least, values[i]);
        most = Math.max(most, values[i]);
      }
      width = Math.max(width, widthFor((most - least) / step));
    }
    return width;
  }

  static Packing read(SegmentInput in) {
    long minimum = in.word();
    long maximum = in.word();
    if (minimum == maximum) {
      return new Packing(minimum, maximum, 1, 0, false);
    }
    long layout = in.word();
    int tag = (int) layout;
    long width = layout >>> Integer.SIZE;
    if ((tag != FLAT_TAG && tag != BLOCKED_TAG) || (width > Bits.LOADED && width != Long.SIZE)) {
      throw new IllegalArgumentException(
          "No packing of integers has the tag " + tag + " and the width " + width);
    }
    return new Packing(minimum, maximum, in.word(), (int) width, tag == BLOCKED_TAG);
  }

  int baseBytes(int count) {
    return blocked ? ((count + BLOCK_ROWS - 1) >>> BLOCK_BITS) * Long.BYTES : 0;
  }

  /** Includes a spare word, so that a load at any field stays inside. */
  long fieldBytes(int count) {
    return minimum == maximum ? 0 : (((long) count * width + 63) / Long.SIZE + 1) * Long.BYTES;
  }

  /** Writes this description and then the values. */
  void write(long[] values, int count, SegmentOutput out) {
    out.word(minimum);
    out.word(maximum);
    if (minimum == maximum) {
      return;
    }
    out.word((blocked ? BLOCKED_TAG : FLAT_TAG) | ((long) width << Integer.SIZE));
    out.word(step);
    ByteBuffer section = out.section(baseBytes(count) + fieldBytes(count));
    int position = baseBytes(count);
    long word = 0;
    int used = 0;
    for (int first = 0; first < count; first += BLOCK_ROWS) {
      int end = Math.min(count, first + BLOCK_ROWS);
      long least = minimum;
      if (blocked) {
        least = values[first];
        for (int i = first + 1; i < end; i++) {
          least = Math.min(least, values[i]);
        }
        section.putLong((least - minimum) / step);
      }
      for (int i = first; i < end; i++) {
        long field = step == 1 ? values[i] - least : (values[i] - least) / step;
        word |= field << used;
        used += width;
        if (used >= Long.SIZE) {
          section.putLong(position, word);
          position += Long.BYTES;
          used -= Long.SIZE;
          word = used == 0 ? 0 : field >>> (width - used);
        }
      }
    }
    for (; position < section.limit(); position += Long.BYTES, word = 0) {
      section.putLong(position, word);
    }
  }
}
