package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Sink;

/**
 * Groups one thread's rows, and empties its table when that outgrows the cache or the memory. After
 * a table that hardly reduced its rows, the next few take theirs with no search for equal keys.
 */
final class GroupingSink implements Sink {
  /** A table is emptied when it has this many batches' worth of groups. */
  private static final int MAX_BATCHES = 128;

  private static final double USELESS_GROUPS_PER_ROW = 0.95;
  private static final int TABLES_BETWEEN_TRIALS = 7;

  private final Aggregation owner;
  private final LocalTable table;
  private final int maxGroups;
  private long rows;
  private int unmatchedTablesLeft;

  GroupingSink(Aggregation owner, LocalTable table, int batchRows) {
    this.owner = owner;
    this.table = table;
    this.maxGroups = MAX_BATCHES * batchRows;
  }

  @Override
  public void write(Batch batch) {
    table.updater().add(batch);
    rows += batch.size();
    int groups = table.groups().size();
    if (!table.tryMakeRoom()) {
      table.evict();
      startNextTable(groups);
    } else if (groups > maxGroups) {
      owner.partition(table.groups());
      table.clear();
      startNextTable(groups);
    }
  }

  private void startNextTable(int groups) {
    if (unmatchedTablesLeft > 0) {
      unmatchedTablesLeft--;
    } else if (groups > USELESS_GROUPS_PER_ROW * (double) rows) {
      unmatchedTablesLeft = TABLES_BETWEEN_TRIALS;
    }
    table.updater().setMatchesKeys(unmatchedTablesLeft == 0);
    rows = 0;
  }
}
