package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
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

  @Override
  public GroupFold fold(long rowCount, Vector result) {
    ListVector lists = (ListVector) result;
    return new GroupFold() {
      @Override
      public void add(Batch rows) {
        lists.elements().appendRange(rows.column(0), 0, rows.size());
      }

      @Override
      public void finish() {
        lists.finishRow();
      }
    };
  }
}
