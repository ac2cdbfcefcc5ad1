package dev.basalt.core.segment;

import dev.basalt.core.vector.Truth;

/** A set of integers from a narrow range, as a bitmap. Its tests give 0 or 1, with no branch. */
public final class IntegerSet {
  /** The range must hold fewer values than this. */
  public static final int MAX_SPAN = 1 << 30;

  private static final int MAX_SEARCHED_OFFSETS = 1024;

  private final long minimum;
  private final int span;

  // One bit longer than the span: values outside the range all land on that clear bit.
  private final long[] words;

  public IntegerSet(long minimum, long maximum) {
    this.minimum = minimum;
    this.span = Math.toIntExact(maximum - minimum + 1);
    this.words = new long[(span >>> 6) + 1];
  }

  public long minimum() {
    return minimum;
  }

  public long maximum() {
    return minimum + span - 1;
  }

  /** The bitmap; bit 0 stands for the minimum. */
  public long[] words() {
    return words;
  }

  /**
   * The same members in a range that also takes in these bounds, which makes tests of values
   * between them quicker. It is this set if that range would hold more than {@code maxBits} values.
   */
  public IntegerSet covering(long low, long high, int maxBits) {
    long first = Math.min(low, minimum);
    long last = Math.max(high, maximum());
    if (last - first < span || last - first >= maxBits) {
      return this;
    }
    IntegerSet wider = new IntegerSet(first, last);
    for (int index = 0; index < wider.words.length; index++) {
      wider.words[index] = window((int) (first - minimum) + index * Long.SIZE);
    }
    return wider;
  }

  public void add(long value) {
    int offset = (int) (value - minimum);
    words[offset >>> 6] |= 1L << offset;
  }

  public int has(long value) {
    return bit(offsetOf(value));
  }

  /** The value's bit in the bitmap, which is clear if it is out of range. */
  public int offsetOf(long value) {
    long offset = value - minimum;
    int outside = (int) Truth.differ(offset >>> 30, 0) << 30;
    return Math.min(((int) offset & (MAX_SPAN - 1)) | outside, span);
  }

  /** Tests an offset from the minimum that is above {@code -MAX_SPAN}. */
  int hasOffset(int offset) {
    return bit(Math.min(offset & Integer.MAX_VALUE, span));
  }

  /** The bits of 64 offsets from this one on, which may lie outside the range. */
  long window(int offset) {
    int index = offset >> 6;
    return (word(index) >>> offset) | (word(index + 1) << 1 << ~offset);
  }

  /** False only if no member has one of the {@code count} offsets from the first on. */
  boolean mayHaveOffsets(int first, long count) {
    if (count > MAX_SEARCHED_OFFSETS) {
      return true;
    }
    long found = 0;
    for (int index = first >> 6; index <= (first + count - 1) >> 6; index++) {
      found |= word(index);
    }
    return found != 0;
  }

  private long word(int index) {
    return index >= 0 && index < words.length ? words[index] : 0;
  }

  private int bit(int offset) {
    return (int) (words[offset >>> 6] >>> offset) & 1;
  }
}
