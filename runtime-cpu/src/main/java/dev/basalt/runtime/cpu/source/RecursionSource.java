package dev.basalt.runtime.cpu.source;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.Source;
import org.jspecify.annotations.Nullable;

/**
 * A recursive query, as one morsel. A round runs only when the rows of the one before have been
 * read, so a LIMIT can end a recursion that never would.
 */
public final class RecursionSource implements Source, Source.Reader {
  /** Makes the flow of one round, within that round's own execution. */
  public interface Step {
    Flow flow(RoundRows previous, Execution round);
  }

  private final Execution execution;
  private final Step step;
  private final @Nullable SeenRows seen;
  private RoundRows current;
  private int nextBatch;

  public RecursionSource(Recursion recursion, Flow anchor, Step step, Execution execution) {
    this.execution = execution;
    this.step = step;
    this.seen =
        recursion.distinct()
            ? new SeenRows(
                Exprs.types(recursion.outputs()),
                "the recursive query " + recursion.name(),
                execution)
            : null;
    this.current = unseen(collect(anchor, execution));
  }

  @Override
  public int start() {
    return 1;
  }

  @Override
  public Reader newReader() {
    return this;
  }

  @Override
  public void seek(int morsel) {}

  @Override
  public @Nullable Batch next() {
    if (nextBatch < current.batchCount()) {
      Batch batch = current.read(nextBatch++);
      return new Batch(batch.columns(), batch.size(), 0);
    }
    if (current.batchCount() == 0) {
      if (seen != null) {
        seen.release();
      }
      return null;
    }
    RoundRows produced = execution.inRound(round -> collect(step.flow(current, round), round));
    current.discard();
    current = unseen(produced);
    nextBatch = 0;
    return NO_ROWS;
  }

  /** The rows outlive the round, so they go to the recursion's own store. */
  private RoundRows collect(Flow flow, Execution round) {
    RoundRows.Builder rows = new RoundRows.Builder(execution);
    Sink keep = batch -> rows.add(batch.detached().copy());
    round.drain(flow, () -> keep);
    return rows.build();
  }

  private RoundRows unseen(RoundRows rows) {
    return seen == null ? rows : seen.addAll(rows);
  }
}
