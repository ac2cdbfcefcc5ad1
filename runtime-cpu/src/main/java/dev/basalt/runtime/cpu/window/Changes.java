package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds, batch after batch, the rows whose keys differ from those of the row before. */
final class Changes {
  private final int[] positions;
  private @Nullable Batch last;

  Changes(int[] positions) {
    this.positions = positions;
  }

  void find(Batch batch, IntConsumer action) {
    Batch keys = new Batch(Flow.columns(batch, positions), batch.size(), 0);
    Batch before = last;
    if (before == null
        || IntStream.range(0, positions.length)
            .anyMatch(key -> !keys.column(key).same(0, before.column(key), 0))) {
      action.accept(0);
    }
    Runs runs = new ListedRuns(List.of(keys.columns()), keys.size(), null);
    for (int run = 1; run < runs.count(); run++) {
      action.accept(runs.start(run));
    }
    last = keys.copy(keys.size() - 1, 1);
  }
}
