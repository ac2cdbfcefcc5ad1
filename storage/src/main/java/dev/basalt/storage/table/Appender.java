package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.vector.Batch;

/** Moves a stream's rows into a load. */
public final class Appender {
  private Appender() {}

  public static void drain(
      BatchStream rows, Load load, WorkerPool workers, Cancellation cancellation) {
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      cancellation.check();
      for (int column = 0; column < load.columns.size(); column++) {
        for (int row = 0; row < batch.size() && !load.columns.get(column).nullable(); row++) {
          if (batch.column(column).isNull(row)) {
            throw ErrorCode.NOT_NULL_VIOLATION.exception(
                "Column \"%s\" is NOT NULL".formatted(load.columns.get(column).name()));
          }
        }
      }
      load.batches.add(batch.copy());
    }
  }
}
