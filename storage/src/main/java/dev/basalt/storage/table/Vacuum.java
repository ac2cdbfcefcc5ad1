package dev.basalt.storage.table;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.RowGroup;
import java.util.ArrayList;
import java.util.List;

/** Rewrites a table's groups without their deleted rows, and joins short neighbours. */
public final class Vacuum {
  /** Unless asked to be thorough, it leaves a group in which fewer than one row in five is dead. */
  private static final int ROWS_PER_DEAD_ROW = 5;

  private static final int MIN_DEAD_ROWS = 4096;
  private static final long MIN_TABLE_BYTES = 1 << 20;

  /** Long enough that, when nearly all of it is dead, some group in it is worth rewriting. */
  private static final int TAIL_ROWS = GroupLimits.MAX_ROWS / 2;

  private static final int MIN_DEAD_TAIL_ROWS = TAIL_ROWS / 8 * 7;

  private Vacuum() {}

  /** Whether so much of the table is dead that it should not wait for the next checkpoint. */
  public static boolean isDue(StoredTable table) {
    long dead = table.deleted().size();
    if (2 * dead > table.rowCount()) {
      return dead >= MIN_DEAD_ROWS || table.bytes() >= MIN_TABLE_BYTES;
    }
    // The old versions of a row that is often updated gather at the end, and slow each next update.
    return dead >= MIN_DEAD_TAIL_ROWS
        && table.deleted().countFrom(table.storedRows() - TAIL_ROWS) >= MIN_DEAD_TAIL_ROWS;
  }

  /** Renumbers the rows, so only for a table's latest version, under the writers' lock. */
  public static StoredTable run(StoredTable table, boolean thorough, Space space) {
    GroupLimits limits = GroupLimits.of(table.types(), space.budget());
    List<RowGroup> groups = table.rowGroups();
    List<StoredGroup> next = new ArrayList<>();
    RowIdSet.Builder rewritten = new RowIdSet.Builder();
    for (int first = 0, end; first < groups.size(); first = end) {
      end = first;
      while (end < groups.size()
          && (isDirty(groups.get(end), thorough) || isShort(table.groups().get(end), limits))) {
        end++;
      }
      if (end - first < 2 && !isDirty(groups.get(first), thorough)) {
        next.add(table.groups().get(first));
        end = first + 1;
      } else {
        RowGroup last = groups.get(end - 1);
        rewritten.addRange(groups.get(first).firstRowId(), last.firstRowId() + last.rowCount());
        table.verifyColumns(first, end);
        next.addAll(rewrite(table, groups.subList(first, end), space));
      }
    }
    RowIdSet rows = rewritten.build();
    if (rows.size() == 0) {
      return table;
    }
    RowIdSet removed = table.deleted().minus(table.deleted().minus(rows));
    return Compaction.evict(table.rearranged(next, removed), 0, space);
  }

  private static boolean isDirty(RowGroup group, boolean thorough) {
    int dead = group.rowCount() - LiveRows.count(group);
    return dead > 0 && (thorough || dead * ROWS_PER_DEAD_ROW >= group.rowCount());
  }

  private static boolean isShort(StoredGroup group, GroupLimits limits) {
    return 4 * group.rowCount() <= 3 * limits.rows()
        && 2 * group.variableBytes() <= limits.variableBytes();
  }

  private static List<StoredGroup> rewrite(StoredTable table, List<RowGroup> groups, Space space) {
    try (Load load = new Load(table, space, space.loadAllowance());
        BatchStream rows = new LiveRows(table.types(), groups)) {
      Appender.drain(rows, load, space.workers(), space.cancellation());
      return load.finish(null);
    }
  }
}
