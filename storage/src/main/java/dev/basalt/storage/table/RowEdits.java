package dev.basalt.storage.table;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import java.util.List;
import java.util.function.Consumer;

/**
 * A statement's changes to the rows of one table, within a transaction.
 *
 * @param floor how many of the table's groups are from before the transaction, and must stay apart
 *     from its own so that the commit can tell what it added
 */
public record RowEdits(StoredTable table, int floor, Space space) {
  /** The table afterwards, and the rows that the statement counts. */
  public record Result(StoredTable table, long count) {}

  public Result append(BatchStream rows) {
    return load(load -> drain(rows, load));
  }

  public Result load(Consumer<Load> fill) {
    StoredTable next = apply(encode(fill), RowIdSet.EMPTY);
    return new Result(next, next.rowCount() - table.rowCount());
  }

  public Result delete(BatchStream rowIds) {
    RowIdSet.Builder ids = new RowIdSet.Builder();
    for (Batch batch = rowIds.next(); batch != null; batch = rowIds.next()) {
      LongVector column = (LongVector) batch.column(0);
      for (int row = 0; row < batch.size(); row++) {
        ids.add(column.get(row));
      }
    }
    RowIdSet deleted = ids.build();
    return new Result(apply(List.of(), deleted), deleted.size());
  }

  public Result truncate() {
    RowIdSet live = RowIdSet.below(table.storedRows()).minus(table.deleted());
    return new Result(apply(List.of(), live), live.size());
  }

  public Result change(BatchStream changes, boolean failOnRepeat) {
    NewRows rows = new NewRows(table, changes, failOnRepeat);
    List<StoredGroup> added = encode(load -> drain(rows, load));
    return new Result(apply(added, rows.replaced()), rows.count());
  }

  private void drain(BatchStream rows, Load load) {
    Appender.drain(rows, load, space.workers(), space.cancellation());
  }

  private List<StoredGroup> encode(Consumer<Load> fill) {
    try (Load load = new Load(table, space, space.loadAllowance())) {
      fill.accept(load);
      return load.finish(table.groupBefore(table.groups().size()));
    }
  }

  private StoredTable apply(List<StoredGroup> added, RowIdSet deleted) {
    if (added.isEmpty()) {
      return deleted.size() == 0 ? table : table.with(added, deleted);
    }
    StoredTable next = table.with(added, deleted);
    KeyCheck.verify(next, table.groups().size(), space.cancellation());
    return Compaction.tidy(next, floor, space);
  }
}
