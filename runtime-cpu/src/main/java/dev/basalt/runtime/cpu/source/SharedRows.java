package dev.basalt.runtime.cpu.source;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Sink;
import dev.basalt.runtime.cpu.pipeline.StoredRows;

/** Stores the rows of a WITH query, for all that read it. */
public final class SharedRows {
  /** A dictionary is worth keeping up to this fraction of the allowance. */
  private static final int DICTIONARY_SHARE = 16;

  private SharedRows() {}

  /**
   * Runs the flow to its end. Text keeps its codes, unless they would pin much unreserved memory.
   */
  public static StoredRows store(Flow flow, Execution execution) {
    long affordable = execution.allowance() / DICTIONARY_SHARE;
    StoredRows.Builder rows = new StoredRows.Builder(execution.store());
    Sink keep = batch -> rows.add((pinsMore(batch, affordable) ? batch.detached() : batch).copy());
    execution.drain(flow, () -> keep);
    return rows.build();
  }

  private static boolean pinsMore(Batch batch, long bytes) {
    for (Vector column : batch.columns()) {
      if (column instanceof BytesVector text
          && text.dictionary() != null
          && text.dictionary().bytes() > bytes) {
        return true;
      }
    }
    return false;
  }
}
