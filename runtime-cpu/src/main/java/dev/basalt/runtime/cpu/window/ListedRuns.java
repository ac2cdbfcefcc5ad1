package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Truth;
import dev.basalt.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of rows in memory, with each row's run and each run's start in an array. */
final class ListedRuns implements Runs {
  static final int BYTES_PER_ROW = 8;

  private final int[] runOfRow;
  private final int[] starts;

  /** Starts a run where any of the keys changes, and wherever one of the outer runs starts. */
  ListedRuns(List<Vector> keys, int size, @Nullable Runs outer) {
    // Each row first holds 1 if it starts a run, and then the sum of those so far.
    runOfRow = new int[size];
    for (int run = 1; outer != null && run < outer.count(); run++) {
      runOfRow[outer.start(run)] = 1;
    }
    keys.forEach(this::markChanges);
    for (int row = 1; row < size; row++) {
      runOfRow[row] += runOfRow[row - 1];
    }
    starts = new int[size == 0 ? 1 : runOfRow[size - 1] + 2];
    for (int row = 0; row < size; row++) {
      starts[runOfRow[row] + 1] = row + 1;
    }
  }

  private void markChanges(Vector key) {
    if (key instanceof LongVector longs && !longs.isWide() && !longs.mayHaveNulls()) {
      long[] values = longs.values();
      for (int row = 1; row < runOfRow.length; row++) {
        runOfRow[row] |= (int) Truth.differ(values[row], values[row - 1]);
      }
      return;
    }
    for (int row = 1; row < runOfRow.length; row++) {
      if (runOfRow[row] == 0 && !key.same(row, key, row - 1)) {
        runOfRow[row] = 1;
      }
    }
  }

  @Override
  public int count() {
    return starts.length - 1;
  }

  @Override
  public int of(int row) {
    return runOfRow[row];
  }

  @Override
  public int start(int run) {
    return starts[run];
  }

  @Override
  public int startAt(int row) {
    return starts[runOfRow[row]];
  }

  @Override
  public int endAt(int row) {
    return starts[runOfRow[row] + 1];
  }
}
