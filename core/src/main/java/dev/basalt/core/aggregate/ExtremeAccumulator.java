package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** MIN, MAX or ANY_VALUE of any type. A better value is appended, and beaten ones are swept out. */
final class ExtremeAccumulator implements Accumulator {
  private static final int SLACK = 1024;

  private final int direction;
  private Vector values;

  // For each group, the position of its value, or -1.
  private int[] positions = {};

  /** The direction is -1 for the least value, 1 for the greatest and 0 for the first. */
  ExtremeAccumulator(DataType type, int direction) {
    this.direction = direction;
    this.values = Vector.of(type);
  }

  @Override
  public void grow(int groups) {
    int before = positions.length;
    if (groups > before) {
      positions = Arrays.copyOf(positions, Vector.grownLength(before, groups));
      Arrays.fill(positions, before, positions.length, -1);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(positions, -1);
    values.clear();
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    for (int row = 0; row < count; row++) {
      int position = positions[groups[row]];
      if (!partial.isNull(row) && (position < 0 || beats(partial, row, position))) {
        positions[groups[row]] = values.size();
        values.appendRange(partial, row, 1);
      }
    }
    if (values.size() > 2L * positions.length + SLACK) {
      sweep();
    }
  }

  private boolean beats(Vector candidates, int row, int position) {
    return direction != 0 && Integer.signum(candidates.compare(row, values, position)) == direction;
  }

  private void sweep() {
    Vector kept = values.newEmpty();
    for (int group = 0; group < positions.length; group++) {
      if (positions[group] >= 0) {
        kept.appendRange(values, positions[group], 1);
        positions[group] = kept.size() - 1;
      }
    }
    values = kept;
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    Vector borrowed = values.newEmpty();
    finish(Arrays.copyOfRange(groups, from, from + count), count, borrowed);
    Vector state = values.newEmpty();
    state.appendRange(borrowed, 0, count);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    int[] rows = new int[count];
    for (int i = 0; i < count; i++) {
      rows[i] = positions[groups[i]];
    }
    result.gatherOrNull(values, rows, count);
  }

  @Override
  public long bytes() {
    return 4L * positions.length + values.bytes();
  }
}
