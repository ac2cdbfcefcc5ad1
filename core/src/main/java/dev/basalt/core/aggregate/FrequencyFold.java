package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;

/** A mode or histogram, from ascending values and their counts. A value may come several times. */
final class FrequencyFold implements GroupFold {
  private final FrequencyAccumulator.Result kind;
  private final Vector result;
  private final Vector current;
  private final Vector best;
  private long count;
  private long bestCount;

  FrequencyFold(DataType type, FrequencyAccumulator.Result kind, Vector result) {
    this.kind = kind;
    this.result = result;
    this.current = Vector.of(type);
    this.best = Vector.of(type);
  }

  @Override
  public void add(Batch rows) {
    for (int row = 0; row < rows.size(); row++) {
      if (count > 0 && !current.same(0, rows.column(0), row)) {
        endValue();
      }
      if (count == 0) {
        current.clear();
        current.appendRange(rows.column(0), row, 1);
      }
      count += ((LongVector) rows.column(1)).get(row);
    }
  }

  private void endValue() {
    if (kind == FrequencyAccumulator.Result.HISTOGRAM) {
      StructVector entries = (StructVector) ((ListVector) result).elements();
      entries.child(0).appendRange(current, 0, 1);
      ((LongVector) entries.child(1)).append(count);
      entries.finishRows(1);
    } else if (count > bestCount
        || (count == bestCount && kind == FrequencyAccumulator.Result.GREATEST_MODE)) {
      best.clear();
      best.appendRange(current, 0, 1);
      bestCount = count;
    }
    count = 0;
  }

  @Override
  public void finish() {
    endValue();
    if (kind == FrequencyAccumulator.Result.HISTOGRAM) {
      ((ListVector) result).finishRow();
    } else {
      result.appendRange(best, 0, 1);
    }
  }
}
