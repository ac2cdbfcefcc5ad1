package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Vector;

/** An aggregate whose frame is the partition, computed once for each. */
final class WholePartitions implements Computation {
  private final SortedRows rows;
  private final Vector results;

  WholePartitions(FramedRows input) {
    rows = input.rows();
    results = input.newResult();
    Runs partitions = rows.partitions();
    Feeder feeder = new Feeder(input);
    Vector some = input.newResult();
    for (int first = 0; first < partitions.count(); first += rows.batchRows()) {
      int count = Math.min(rows.batchRows(), partitions.count() - first);
      feeder.reset(count);
      for (int i = 0; i < count; i++) {
        feeder.add(
            i,
            input.kept().before(partitions.start(first + i)),
            input.kept().before(partitions.start(first + i + 1)));
      }
      feeder.finish(0, count, some);
      results.appendRange(some, 0, count);
    }
    feeder.release();
    results.freeze();
    rows.reserve(results.bytes());
  }

  @Override
  public Evaluation newEvaluation() {
    int[] chosen = new int[rows.batchRows()];
    return (from, count, result) -> {
      for (int i = 0; i < count; i++) {
        chosen[i] = rows.partitions().of(from + i);
      }
      rows.gather(results, chosen, count, result);
    };
  }
}
