package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import org.jspecify.annotations.Nullable;

/** A segment with one packed integer for each row, which a scan can filter without decoding. */
public interface PackedSegment extends Segment {
  /** The values, or their codes if there is a dictionary. A NULL row holds some valid one. */
  PackedIntegers integers();

  /** The frozen entries that the codes stand for, or null when the integers are the values. */
  @Nullable BytesVector dictionary();

  /**
   * Removes the NULL rows from {@code rows}, whose first {@code count} entries are relative to
   * {@code from}, and returns how many remain.
   */
  int dropNulls(int from, int[] rows, int count);
}
