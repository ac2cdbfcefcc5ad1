package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.RangeSource;
import java.util.List;

/** One thread's batches of sorted rows, with each call's values beside them. */
final class WindowReader implements RangeSource.RangeReader {
  private final List<Vector> passed;
  private final List<Computation.Evaluation> evaluations;
  private final Vector[] columns;

  WindowReader(SortedRows rows, List<Computation> computations) {
    passed = rows.shape().passed().stream().map(rows::column).toList();
    evaluations = computations.stream().map(Computation::newEvaluation).toList();
    columns = Vector.of(Exprs.types(rows.shape().outputs()));
  }

  @Override
  public Batch read(long from, int count, int morsel) {
    for (int i = 0; i < passed.size(); i++) {
      columns[i].clear();
      columns[i].appendRange(passed.get(i), (int) from, count);
    }
    for (int i = 0; i < evaluations.size(); i++) {
      evaluations.get(i).compute((int) from, count, columns[passed.size() + i]);
    }
    return new Batch(columns, count, morsel);
  }
}
