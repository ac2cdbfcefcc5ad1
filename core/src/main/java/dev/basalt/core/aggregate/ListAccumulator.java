package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Lists each group's values, NULLs included. */
final class ListAccumulator extends CollectingAccumulator {
  ListAccumulator(DataType element) {
    super(List.of(element), false);
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    ListVector lists = (ListVector) result;
    finishEach(
        groups,
        count,
        result,
        (rows, from, size) -> {
          lists.elements().appendRows(columns()[0], rows, from, size);
          lists.finishRow();
        });
  }
}
