package dev.basalt.runtime.cpu.join;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.ir.Column;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a spilled join under a LIMIT with ever longer stretches of its probe side. As in memory,
 * the LIMIT can then end a probe side that never would, or stop short of a row that raises an
 * error.
 */
final class Instalments {
  private static final int FIRST_BATCHES = 16;

  /** Each instalment reads the whole build side, so there must be few. */
  private static final int GROWTH = 16;

  /** Joins some of the probe rows with all the build rows. */
  interface Joiner {
    Flow join(Flow probe, boolean isLast, Execution execution);
  }

  private final List<Column> layout;
  private final BatchStream input;
  private final Joiner joiner;
  private long batches = FIRST_BATCHES;
  private boolean ended;
  private @Nullable BasaltException failure;

  private Instalments(List<Column> layout, BatchStream input, Joiner joiner) {
    this.layout = layout;
    this.input = input;
    this.joiner = joiner;
  }

  static Flow join(Flow probe, Joiner joiner, List<Column> outputs, Execution execution) {
    BatchStream input = execution.stream(StoredInput.detached(probe));
    return execution.parts(outputs, new Instalments(probe.layout(), input, joiner)::joinNext);
  }

  private @Nullable Flow joinNext(Execution part) {
    if (failure != null) {
      throw failure;
    }
    if (ended) {
      return null;
    }
    StoredRows.Builder rows = new StoredRows.Builder(part.store());
    for (long taken = 0; taken < batches && !ended; taken++) {
      Batch batch = nextBatch();
      if (batch == null) {
        ended = true;
      } else {
        rows.add(batch);
      }
    }
    batches *= GROWTH;
    return joiner.join(rows.build().consume(layout, part), ended, part);
  }

  private @Nullable Batch nextBatch() {
    try {
      return input.next();
    } catch (BasaltException e) {
      if (!e.isDataError()) {
        throw e;
      }
      failure = e;
      return null;
    }
  }
}
