package dev.basalt.storage.table;

import dev.basalt.core.segment.Segment;
import dev.basalt.core.segment.Statistics;
import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.FileHolder;
import dev.basalt.storage.chunk.SegmentFile;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One version of a table. Versions share the row groups that they have in common. */
public final class StoredTable implements TableSnapshot, FileHolder {
  /** Shared by all tables, so that one made under a dropped table's name repeats no version. */
  private static final AtomicLong VERSIONS = new AtomicLong();

  private final Shape shape;
  private final List<StoredGroup> groups;
  private final RowIdSet deleted;
  private final Numbering numbering;
  // Unlike the data version, it stays the same when rows are only stored differently.
  private final long revision;
  private final long dataVersion = VERSIONS.incrementAndGet();
  private final long storedRows;
  private final long heapBytes;
  private final Set<SegmentFile> files = new HashSet<>();
  private final AtomicReferenceArray<@Nullable ColumnStatistics> statistics;
  private volatile @Nullable List<RowGroup> rowGroups;

  /** What the versions have in common that only DML divides. */
  private record Shape(long id, TableDefinition definition, List<DataType> types) {}

  private StoredTable(
      Shape shape, List<StoredGroup> groups, RowIdSet deleted, Numbering numbering, long revision) {
    this.shape = shape;
    this.groups = List.copyOf(groups);
    this.deleted = deleted;
    this.numbering = numbering;
    this.revision = revision;
    this.statistics = new AtomicReferenceArray<>(shape.types().size());
    long rows = 0;
    long heap = deleted.bytes();
    for (StoredGroup group : groups) {
      rows += group.rowCount();
      heap += group.heapBytes();
      files.addAll(group.files());
    }
    this.storedRows = rows;
    this.heapBytes = heap;
  }

  /** A table that is new, or newly defined. */
  public static StoredTable of(
      TableDefinition definition, List<StoredGroup> groups, RowIdSet deleted) {
    long id = VERSIONS.incrementAndGet();
    return new StoredTable(
        new Shape(id, definition, definition.types()), groups, deleted, new Numbering(), id);
  }

  /** The next version, with more groups and fewer rows. Ids keep their meaning. */
  StoredTable with(List<StoredGroup> added, RowIdSet alsoDeleted) {
    List<StoredGroup> all = new ArrayList<>(groups);
    all.addAll(added);
    return new StoredTable(
        shape, all, deleted.union(alsoDeleted), numbering, VERSIONS.incrementAndGet());
  }

  /** The same rows in the same order, in groups that leave out some of the deleted ones. */
  StoredTable rearranged(List<StoredGroup> newGroups, RowIdSet removed) {
    RowIdSet stillStored = removed.size() == 0 ? deleted : deleted.minus(removed).closedUp(removed);
    return new StoredTable(shape, newGroups, stillStored, numbering.without(removed), revision);
  }

  /** Whether only DML divides the two. */
  public boolean hasShapeOf(StoredTable other) {
    return shape.id() == other.shape.id();
  }

  /** Whether no statement divides the two, though a checkpoint may. */
  public boolean hasRevisionOf(StoredTable other) {
    return revision == other.revision;
  }

  public TableDefinition definition() {
    return shape.definition();
  }

  public List<StoredGroup> groups() {
    return groups;
  }

  public RowIdSet deleted() {
    return deleted;
  }

  /** What the table keeps on the heap, and is charged for. */
  public long heapBytes() {
    return heapBytes;
  }

  Numbering numbering() {
    return numbering;
  }

  /** The rows in the groups, deleted ones included. */
  long storedRows() {
    return storedRows;
  }

  List<DataType> types() {
    return shape.types();
  }

  @Nullable StoredGroup groupBefore(int position) {
    return position == 0 ? null : groups.get(position - 1);
  }

  StoredSegment segment(int group, int column) {
    return groups.get(group).segment(column, types().get(column), groupBefore(group));
  }

  /** Precedes each round of reading. */
  void noticeChanges() {
    files.forEach(SegmentFile::noticeChanges);
  }

  /** Checks the columns of some groups, whose rows are about to be stored anew. */
  void verifyColumns(int firstGroup, int endGroup) {
    for (StoredGroup group : groups.subList(firstGroup, endGroup)) {
      group.chunks().subList(0, types().size()).forEach(Chunk::verify);
    }
  }

  @Override
  public void addFilesTo(Set<SegmentFile> all) {
    all.addAll(files);
  }

  @Override
  public QualifiedName name() {
    return definition().name();
  }

  @Override
  public List<ColumnDefinition> columns() {
    return definition().columns();
  }

  @Override
  public List<Index> indexes() {
    return definition().indexes();
  }

  @Override
  public long dataVersion() {
    return dataVersion;
  }

  @Override
  public long rowCount() {
    return storedRows - deleted.size();
  }

  @Override
  public List<RowGroup> rowGroups() {
    noticeChanges();
    List<RowGroup> known = rowGroups;
    if (known == null) {
      List<RowGroup> numbered = new ArrayList<>();
      long firstRowId = 0;
      for (StoredGroup group : groups) {
        int rows = group.rowCount();
        numbered.add(
            new RowGroup(
                firstRowId,
                rows,
                new Segments(numbered.size()),
                deleted.slice(firstRowId, rows),
                group.variableBytes()));
        firstRowId += rows;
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
      noticeChanges();
      known =
          Statistics.of(
              types().get(column),
              IntStream.range(0, groups.size()).mapToObj(group -> segment(group, column)).toList());
      statistics.set(column, known);
    }
    return known;
  }

  @Override
  public long bytes() {
    return groups.stream().mapToLong(StoredGroup::bytes).sum();
  }

  /** Opens, and so checks, only the columns that are asked for. */
  private final class Segments extends AbstractList<Segment> {
    private final int group;

    Segments(int group) {
      this.group = group;
    }

    @Override
    public Segment get(int column) {
      return segment(group, column);
    }

    @Override
    public int size() {
      return types().size();
    }
  }
}
