package dev.basalt.runtime.cpu.source;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.hash.KeyTable;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recursive query, as one morsel. A round runs only when the rows of the one before have been
 * read, so a LIMIT can end a recursion that never would.
 */
public final class RecursionSource implements Source, Source.Reader {
  /** Makes the flow of one round, within that round's own execution. */
  public interface Step {
    Flow flow(List<Batch> previous, Execution round);
  }

  private final Execution execution;
  private final Step step;
  private final @Nullable KeyTable seen;
  private final MemoryAccount.Reservation seenMemory;
  private final String holder;
  private MemoryAccount.Reservation memory;
  private List<Batch> current;
  private int nextBatch;

  public RecursionSource(Recursion recursion, Flow anchor, Step step, Execution execution) {
    this.execution = execution;
    this.step = step;
    this.holder = "the recursive query " + recursion.name();
    this.seen =
        recursion.distinct()
            ? new KeyTable(Exprs.types(recursion.outputs()), execution.context().tuning())
            : null;
    this.seenMemory = execution.reserve(holder);
    this.memory = execution.reserve(holder);
    this.current = unseen(execution.collect(anchor, memory));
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
    if (nextBatch < current.size()) {
      Batch batch = current.get(nextBatch++);
      return new Batch(batch.columns(), batch.size(), 0);
    }
    if (current.isEmpty()) {
      seenMemory.release();
      return null;
    }
    MemoryAccount.Reservation previousMemory = memory;
    memory = execution.reserve(holder);
    current = unseen(execution.inRound(round -> round.collect(step.flow(current, round), memory)));
    previousMemory.release();
    nextBatch = 0;
    return NO_ROWS;
  }

  private List<Batch> unseen(List<Batch> batches) {
    if (seen == null) {
      return batches;
    }
    int first = seen.size();
    for (Batch batch : batches) {
      seen.number(batch.columns(), batch.size(), new int[batch.size()]);
      seenMemory.resize(seen.bytes());
    }
    List<Batch> added = new ArrayList<>();
    for (int from = first; from < seen.size(); from += execution.batchRows()) {
      added.add(
          new Batch(seen.keys(), seen.size(), 0)
              .copy(from, Math.min(execution.batchRows(), seen.size() - from)));
    }
    return added;
  }
}
