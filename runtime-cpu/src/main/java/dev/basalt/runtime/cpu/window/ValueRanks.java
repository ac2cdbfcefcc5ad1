package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.sort.RowOrder;
import dev.basalt.runtime.cpu.sort.RowSorter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers the distinct arguments of an aggregate from 0, in ascending order. */
final class ValueRanks {
  private final int[] rankOfRow;
  private final int[] rowOfRank;
  private final int count;

  ValueRanks(FramedRows input) {
    int size = input.kept().size();
    input.rows().reserve((long) RowSorter.BYTES_PER_ROW * size);
    List<Expr> arguments = input.measure().arguments();
    int[] positions =
        IntStream.range(0, arguments.size())
            .filter(i -> i == 0 || !(arguments.get(i) instanceof Literal))
            .toArray();
    List<Sort.Key> keys =
        Arrays.stream(positions)
            .mapToObj(
                i -> new Sort.Key(new Column(i, "value", arguments.get(i).type()), false, false))
            .toList();
    RowOrder order = new RowOrder(keys, positions);
    Batch table = new Batch(input.inputs(), size, 0);
    int[] sorted = new int[size];
    Arrays.setAll(sorted, row -> row);
    RowSorter.sort(order, table, sorted);
    input.rows().reserve((2L * Integer.BYTES - RowSorter.BYTES_PER_ROW) * size);
    rankOfRow = new int[size];
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      int row = sorted[i];
      if (distinct == 0 || order.compare(table, row, table, sorted[distinct - 1]) != 0) {
        sorted[distinct++] = row;
      }
      rankOfRow[row] = distinct - 1;
    }
    rowOfRank = sorted;
    count = distinct;
  }

  int count() {
    return count;
  }

  int of(int keptRow) {
    return rankOfRow[keptRow];
  }

  /** A kept row that has the value of this rank. */
  int row(int rank) {
    return rowOfRank[rank];
  }
}
