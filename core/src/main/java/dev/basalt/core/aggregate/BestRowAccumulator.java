package dev.basalt.core.aggregate;

import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first column of the row that comes first, or last, by the other columns and then by arrival.
 * A batch's winners are appended together, and beaten rows are swept out.
 */
final class BestRowAccumulator implements Accumulator {
  private static final int SLACK = 1024;
  private static final int NONE = -1;

  private final List<Sort.Key> order;
  private final int required;
  private final boolean last;
  private StructVector kept;

  // For each group: its row in kept, NONE, or during a call NONE - 1 - its row in the batch.
  private int[] positions = {};

  /**
   * Takes a value and then a column for each key.
   *
   * @param required a row counts only if this many of its first columns are not NULL
   */
  BestRowAccumulator(DataType type, List<Sort.Key> order, int required, boolean last) {
    this.order = order;
    this.required = required;
    this.last = last;
    List<DataType> types = new ArrayList<>(List.of(type));
    order.forEach(key -> types.add(key.column().type()));
    kept = (StructVector) Vector.of(States.struct(types));
  }

  @Override
  public void grow(int groups) {
    if (groups > positions.length) {
      int before = positions.length;
      positions = Arrays.copyOf(positions, Vector.grownLength(before, groups));
      Arrays.fill(positions, before, positions.length, NONE);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(positions, NONE);
    kept.clear();
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    take(groups, arguments, Arrays.copyOf(arguments, required), count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    take(groups, States.children(partial), new Vector[] {partial}, count);
  }

  private void take(int[] groups, Vector[] columns, Vector[] notNull, int count) {
    Vector[] keptColumns = States.children(kept);
    for (int row = 0; row < count; row++) {
      int position = positions[groups[row]];
      if (!anyNull(notNull, row)
          && (position == NONE
              || (position < NONE
                  ? beats(columns, row, columns, NONE - 1 - position)
                  : beats(columns, row, keptColumns, position)))) {
        positions[groups[row]] = NONE - 1 - row;
      }
    }
    int[] winners = new int[count];
    int winnerCount = 0;
    for (int row = 0; row < count; row++) {
      if (positions[groups[row]] == NONE - 1 - row) {
        positions[groups[row]] = kept.size() + winnerCount;
        winners[winnerCount++] = row;
      }
    }
    for (int i = 0; i < keptColumns.length && winnerCount > 0; i++) {
      keptColumns[i].appendRows(columns[i], winners, 0, winnerCount);
    }
    kept.finishRows(winnerCount);
    if (kept.size() > 2L * positions.length + SLACK) {
      sweep();
    }
  }

  private static boolean anyNull(Vector[] columns, int row) {
    for (Vector column : columns) {
      if (column.isNull(row)) {
        return true;
      }
    }
    return false;
  }

  private boolean beats(Vector[] columns, int row, Vector[] others, int otherRow) {
    for (int i = 1; i <= order.size(); i++) {
      int comparison = columns[i].compare(row, others[i], otherRow);
      if (comparison != 0) {
        Sort.Key key = order.get(i - 1);
        boolean hasNull = columns[i].isNull(row) || others[i].isNull(otherRow);
        boolean comesLater = (comparison > 0) != (hasNull ? key.nullsFirst() : key.descending());
        return comesLater == last;
      }
    }
    return last;
  }

  private void sweep() {
    kept = partial(IntStream.range(0, positions.length).toArray(), 0, positions.length);
    Arrays.setAll(positions, group -> positions[group] == NONE ? NONE : group);
  }

  private int[] rowsOf(int[] groups, int from, int count) {
    int[] rows = new int[count];
    Arrays.setAll(rows, i -> positions[groups[from + i]]);
    return rows;
  }

  @Override
  public StructVector partial(int[] groups, int from, int count) {
    StructVector borrowed = kept.newEmpty();
    borrowed.gatherOrNull(kept, rowsOf(groups, from, count), count);
    StructVector state = kept.newEmpty();
    state.appendRange(borrowed, 0, count);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    result.gatherOrNull(kept.child(0), rowsOf(groups, 0, count), count);
  }

  @Override
  public long bytes() {
    return 4L * positions.length + kept.bytes();
  }
}
