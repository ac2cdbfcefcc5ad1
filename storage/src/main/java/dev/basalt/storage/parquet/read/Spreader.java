package dev.basalt.storage.parquet.read;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;

/** Sets NULLs between values. */
final class Spreader {
  private final Vector spread;
  private int[] sources = {};

  Spreader(DataType type) {
    spread = Vector.of(type);
  }

  /** A row for each level: the next value where the level is {@code present}, and NULL if lower. */
  Vector spread(Vector values, int[] levels, int count, int present) {
    if (values.size() == count) {
      return values;
    }
    if (values.size() == 0) {
      spread.fillWithNulls(count);
      return spread;
    }
    if (sources.length < count) {
      sources = new int[count];
    }
    int[] rows = sources;
    int last = values.size() - 1;
    int next = 0;
    for (int i = 0; i < count; i++) {
      rows[i] = Math.min(next, last);
      next += (present - 1 - levels[i]) >>> 31;
    }
    spread.gather(values, rows, count);
    boolean[] nulls = spread.editNulls();
    for (int i = 0; i < count; i++) {
      nulls[i] = levels[i] < present;
    }
    return spread;
  }
}
