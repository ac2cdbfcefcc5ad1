package dev.basalt.core.segment;

import dev.basalt.core.vector.Truth;

/** A set of integers from a narrow range, as a bitmap. Its tests give 0 or 1, with no branch. */
public final class IntegerSet {
  /** The range must hold fewer values than this. */
  public static final int MAX_SPAN = 1 << 30;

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

  private int bit(int offset) {
    return (int) (words[offset >>> 6] >>> offset) & 1;
  }
}
