package dev.basalt.storage.table;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.vector.Batch;
import java.util.ArrayList;
import java.util.List;

/** Rows on their way into a table. */
public final class Load implements AutoCloseable {
  final List<ColumnDefinition> columns;
  final List<Batch> batches = new ArrayList<>();

  Load(List<ColumnDefinition> columns) {
    this.columns = columns;
  }

  public List<Batch> finish() {
    return batches;
  }

  @Override
  public void close() {}
}
