package dev.basalt.storage.table;

import dev.basalt.core.segment.Scratch;
import dev.basalt.core.segment.Segment;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table's rows at one moment, as plain vectors. */
public record StoredTable(
    Object identity,
    QualifiedName name,
    List<ColumnDefinition> columns,
    List<RowGroup> rowGroups,
    long rowCount)
    implements TableSnapshot {
  public static StoredTable empty(QualifiedName name, List<ColumnDefinition> columns, Space space) {
    return new StoredTable(new Object(), name, List.copyOf(columns), List.of(), 0);
  }

  public Load startLoad() {
    return new Load(columns);
  }

  public StoredTable plus(List<Batch> batches) {
    List<RowGroup> groups = new ArrayList<>(rowGroups);
    long rows = rowCount;
    for (Batch batch : batches) {
      List<Segment> segments = Arrays.stream(batch.columns()).<Segment>map(Plain::new).toList();
      groups.add(new RowGroup(rows, batch.size(), segments, null));
      rows += batch.size();
    }
    return new StoredTable(identity, name, columns, groups, rows);
  }

  public void release() {}

  @Override
  public long dataVersion() {
    return rowCount;
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return new ColumnStatistics(rowCount, (double) rowCount, null, null, false);
  }

  @Override
  public long bytes() {
    return rowGroups.stream().flatMap(g -> g.segments().stream()).mapToLong(Segment::bytes).sum();
  }

  private record Plain(Vector values) implements Segment {
    @Override
    public ColumnStatistics statistics() {
      return new ColumnStatistics(values.size(), values.size(), null, null, false);
    }

    @Override
    public long bytes() {
      return values.bytes();
    }

    @Override
    public void read(int from, int count, Vector into, Scratch scratch) {
      into.clear();
      into.appendRange(values, from, count);
    }

    @Override
    public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
      into.clear();
      for (int i = 0; i < count; i++) {
        into.appendRange(values, from + rows[i], 1);
      }
    }
  }
}
