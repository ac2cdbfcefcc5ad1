package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers the rows of a single morsel as they pass, in one or more added columns. */
final class RowNumberer implements Cursor {
  private final Cursor input;
  private final int added;
  private final LongVector numbers = new LongVector();
  private long last;

  RowNumberer(Cursor input, int added) {
    this.input = input;
    this.added = added;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null || batch.size() == 0) {
      return batch;
    }
    numbers.reset(batch.size());
    long[] out = numbers.values();
    for (int row = 0; row < batch.size(); row++) {
      out[row] = ++last;
    }
    Vector[] columns = Arrays.copyOf(batch.columns(), batch.columns().length + added);
    Arrays.fill(columns, batch.columns().length, columns.length, numbers);
    return new Batch(columns, batch.size(), batch.sequence());
  }
}
