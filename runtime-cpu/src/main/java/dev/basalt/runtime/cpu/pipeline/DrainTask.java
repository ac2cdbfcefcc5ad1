package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.memory.LargeArrays;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.vector.Batch;

/** One thread's work on a pipeline that ends in a sink. */
record DrainTask(
    MorselCursor cursor,
    long firstSequence,
    Sink sink,
    MemoryAccount account,
    MemoryAccount.Reservation values)
    implements Task {
  private static final int BATCHES_PER_STEP = 16;

  @Override
  public Progress step() {
    return LargeArrays.paidBy(values, this::moveBatches);
  }

  private Progress moveBatches() {
    for (int i = 0; i < BATCHES_PER_STEP && !account.isHeldBack(); i++) {
      if (!cursor.hasMorsel() && !cursor.claimMorsel()) {
        return Progress.DONE;
      }
      Batch batch = cursor.next();
      if (batch != null && batch.size() > 0) {
        sink.write(
            firstSequence == 0
                ? batch
                : new Batch(batch.columns(), batch.size(), firstSequence + batch.sequence()));
      }
    }
    return Progress.MORE;
  }
}
