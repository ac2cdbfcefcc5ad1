package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** The order of a sort, on the columns at the given positions. */
public record RowOrder(List<Sort.Key> keys, int[] positions) {
  public static RowOrder of(List<Sort.Key> keys, List<Column> layout) {
    return new RowOrder(
        keys, keys.stream().mapToInt(key -> layout.indexOf(key.column())).toArray());
  }

  public int compare(Batch left, int leftRow, Batch right, int rightRow) {
    for (int i = 0; i < positions.length; i++) {
      Vector lefts = left.column(positions[i]);
      Vector rights = right.column(positions[i]);
      int order = lefts.compare(leftRow, rights, rightRow);
      if (order != 0) {
        Sort.Key key = keys.get(i);
        boolean reversed =
            (lefts.isNull(leftRow) || rights.isNull(rightRow))
                ? key.nullsFirst()
                : key.descending();
        return reversed ? -order : order;
      }
    }
    return 0;
  }
}
