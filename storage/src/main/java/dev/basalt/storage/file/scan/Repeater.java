package dev.basalt.storage.file.scan;

import dev.basalt.core.vector.Vector;

/** Gives one value any number of times. Text comes coded, so that it is not copied. */
public final class Repeater {
  private final Vector value;
  private final Vector repeated;
  private int[] zeros = {};

  public Repeater(Vector values, int row) {
    this.value = values.newEmpty();
    this.repeated = values.newEmpty();
    value.appendRange(values, row, 1);
    value.freeze();
  }

  /** Valid until the next call. */
  public Vector times(int count) {
    if (repeated.size() != count) {
      zeros = zeros.length < count ? new int[count] : zeros;
      repeated.gather(value, zeros, count);
    }
    return repeated;
  }
}
