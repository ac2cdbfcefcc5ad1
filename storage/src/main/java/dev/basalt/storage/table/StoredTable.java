package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.segment.Statistics;
import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** One version of a table. Versions share the row groups that they have in common. */
public final class StoredTable implements TableSnapshot {
  /** Shared by all tables, so that one made under a dropped table's name repeats no version. */
  private static final AtomicLong VERSIONS = new AtomicLong();

  private final Identity identity;
  private final List<StoredGroup> groups;

  // A row's id is its position. Deleted rows keep theirs until none is left and a new era begins.
  private final RowIdSet deleted;
  private final long era;

  private final long dataVersion = VERSIONS.incrementAndGet();
  private final long rowCount;
  private final AtomicReferenceArray<@Nullable ColumnStatistics> statistics;
  private volatile @Nullable List<RowGroup> rowGroups;

  /** What all versions of one table have in common. */
  private static final class Identity {
    final QualifiedName name;
    final List<ColumnDefinition> columns;
    final List<DataType> types;
    final Space space;
    final MemoryAccount account;
    final MemoryAccount.Reservation heap;

    Identity(QualifiedName name, List<ColumnDefinition> columns, Space space) {
      this.name = name;
      this.columns = List.copyOf(columns);
      this.types = columns.stream().map(ColumnDefinition::type).toList();
      this.space = space;
      this.account = space.budget().openAccount();
      this.heap = account.reserve("table \"" + name + "\"");
    }
  }

  private StoredTable(Identity identity, List<StoredGroup> groups, RowIdSet deleted, long era) {
    this.deleted = deleted;
    this.era = era;
    this.identity = identity;
    this.groups = groups;
    this.rowCount = groups.stream().mapToLong(StoredGroup::rowCount).sum() - deleted.size();
    this.statistics = new AtomicReferenceArray<>(identity.columns.size());
  }

  public static StoredTable empty(QualifiedName name, List<ColumnDefinition> columns, Space space) {
    return new StoredTable(new Identity(name, columns, space), List.of(), RowIdSet.EMPTY, 0);
  }

  /** The same object for every version of one table. Its writers lock it to take turns. */
  public Object identity() {
    return identity;
  }

  public Load startLoad() {
    return new Load(this, identity.space, identity.space.heapAllowance());
  }

  /**
   * The next version, with more rows. The budget is charged for it in place of this one, which must
   * be the latest; if that or anything else fails, nothing has changed.
   */
  public StoredTable plus(List<StoredGroup> added) {
    if (added.isEmpty()) {
      return this;
    }
    List<StoredGroup> next = new ArrayList<>(groups);
    next.addAll(added);
    Compaction.mergeTail(next, this);
    Compaction.evict(next, this, identity.space);
    return new StoredTable(identity, next, deleted, era).charged();
  }

  /** As {@link #plus}, without some rows that were found in an earlier version. */
  public StoredTable minus(RowIdSet rows, StoredTable foundIn) {
    RowIdSet all = deleted.union(rows);
    if (foundIn.era != era || all.size() < deleted.size() + rows.size()) {
      throw ErrorCode.SERIALIZATION_FAILURE.exception(
          "Another statement deleted some of the same rows of \"%s\" first, so this one changed nothing; run it again"
              .formatted(name()));
    }
    return rows.size() == rowCount
        ? new StoredTable(identity, List.of(), RowIdSet.EMPTY, era + 1).charged()
        : new StoredTable(identity, groups, all, era).charged();
  }

  private StoredTable charged() {
    identity.heap.resize(
        deleted.bytes()
            + groups.stream()
                .mapToLong(group -> group.heapBufferBytes() + group.overheadBytes())
                .sum());
    return this;
  }

  /** Stops charging the budget for the table, for good. Every version stays readable. */
  public void release() {
    identity.account.close();
  }

  List<DataType> types() {
    return identity.types;
  }

  @Nullable StoredGroup lastGroup() {
    return groups.isEmpty() ? null : groups.get(groups.size() - 1);
  }

  @Override
  public QualifiedName name() {
    return identity.name;
  }

  @Override
  public List<ColumnDefinition> columns() {
    return identity.columns;
  }

  @Override
  public long dataVersion() {
    return dataVersion;
  }

  @Override
  public long rowCount() {
    return rowCount;
  }

  @Override
  public List<RowGroup> rowGroups() {
    List<RowGroup> known = rowGroups;
    if (known == null) {
      List<RowGroup> numbered = new ArrayList<>();
      long firstRowId = 0;
      for (StoredGroup group : groups) {
        numbered.add(
            new RowGroup(
                firstRowId,
                group.rowCount(),
                List.copyOf(group.segments()),
                deleted.slice(firstRowId, group.rowCount())));
        firstRowId += group.rowCount();
      }
      known = List.copyOf(numbered);
      rowGroups = known;
    }
    return known;
  }

  @Override
  public ColumnStatistics statistics(int column) {
    ColumnStatistics known = statistics.get(column);
    if (known == null) {
      known =
          Statistics.of(
              identity.types.get(column),
              groups.stream().map(group -> group.segments().get(column)).toList());
      statistics.set(column, known);
    }
    return known;
  }

  @Override
  public long bytes() {
    return groups.stream()
        .flatMap(group -> group.segments().stream())
        .mapToLong(StoredSegment::bytes)
        .sum();
  }
}
