package dev.basalt.storage.file.scan;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts together what several files claim of one column. The result serves estimates alone. */
final class UnitedClaims {
  private UnitedClaims() {}

  /** Whether a file's claims about a column of the first type hold as they are for the second. */
  static boolean carryOver(DataType own, DataType wanted) {
    return own.equals(wanted) || (own.isInteger() && wanted.isInteger());
  }

  static ColumnClaims of(DataType.Field column, List<InspectedFile> files) {
    DataType type = column.type();
    Vector lows = Vector.of(type);
    Vector highs = Vector.of(type);
    long nulls = 0;
    double distinctSum = 0;
    long mostDistinct = ColumnClaims.UNKNOWN;
    boolean allDiffer = true;
    for (InspectedFile file : files) {
      int position = file.find(column.name());
      if (position < 0) {
        nulls += file.estimatedRows();
      } else if (carryOver(file.columns().get(position).type(), type)) {
        ColumnClaims claims = file.layout().claims(position);
        nulls += Math.max(0, Math.min(file.estimatedRows(), claims.nullCount()));
        distinctSum += Math.max(0, claims.distinct());
        mostDistinct = Math.max(mostDistinct, claims.distinct());
        allDiffer &= claims.distinct() >= file.estimatedRows() / 2;
        if (claims.minimum() != null && claims.maximum() != null) {
          Values.append(type, claims.minimum(), lows);
          Values.append(type, claims.maximum(), highs);
        }
      }
    }
    // Files share their values, unless each has a range of its own or hardly repeats a value.
    boolean adds = mostDistinct >= 0 && (allDiffer || followOneAnother(lows, highs));
    return new ColumnClaims(
        nulls,
        adds ? (long) distinctSum : mostDistinct,
        extreme(type, lows, -1),
        extreme(type, highs, 1));
  }

  /** The claims of a column that has just these values. */
  static ColumnClaims ofValues(DataType type, Vector values) {
    long distinct =
        IntStream.range(0, values.size())
            .mapToObj(row -> Values.get(type, values, row))
            .distinct()
            .count();
    return new ColumnClaims(
        ColumnClaims.UNKNOWN, distinct, extreme(type, values, -1), extreme(type, values, 1));
  }

  private static boolean followOneAnother(Vector lows, Vector highs) {
    int[] order =
        IntStream.range(0, lows.size())
            .boxed()
            .sorted((first, second) -> lows.compare(first, lows, second))
            .mapToInt(Integer::intValue)
            .toArray();
    return order.length > 1
        && IntStream.range(1, order.length)
            .allMatch(i -> highs.compare(order[i - 1], lows, order[i]) <= 0);
  }

  private static @Nullable Object extreme(DataType type, Vector values, int sign) {
    int best = -1;
    for (int row = 0; row < values.size(); row++) {
      if (!values.isNull(row) && (best < 0 || sign * values.compare(row, values, best) > 0)) {
        best = row;
      }
    }
    return best < 0 ? null : Values.get(type, values, best);
  }
}
