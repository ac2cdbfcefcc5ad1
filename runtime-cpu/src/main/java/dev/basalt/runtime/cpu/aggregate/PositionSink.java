package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Sink;
import java.util.Arrays;

/** Adds a last column that ascends in the flow's order, whichever thread a row reaches. */
final class PositionSink implements Sink {
  private final Sink next;
  private final LongVector positions = new LongVector();
  private long sequence = -1;
  private long position;

  PositionSink(Sink next) {
    this.next = next;
  }

  @Override
  public void write(Batch batch) {
    if (batch.sequence() != sequence) {
      sequence = batch.sequence();
      position = sequence << Integer.SIZE;
    }
    positions.reset(batch.size());
    long[] out = positions.values();
    for (int row = 0; row < batch.size(); row++) {
      out[row] = position++;
    }
    Vector[] columns = Arrays.copyOf(batch.columns(), batch.columns().length + 1);
    columns[columns.length - 1] = positions;
    next.write(new Batch(columns, batch.size(), sequence));
  }
}
