package dev.basalt.planner.optimizer;

import dev.basalt.core.segment.Scratch;
import dev.basalt.core.segment.Segment;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** A catalog of tables held in plain vectors, whose rows a test can also read directly. */
final class Tables implements CatalogSnapshot {
  private final Map<QualifiedName, Table> tables = new LinkedHashMap<>();

  record Table(
      QualifiedName name,
      List<ColumnDefinition> columns,
      List<List<Object>> rows,
      List<Segment> segments)
      implements TableSnapshot {
    @Override
    public long dataVersion() {
      return 0;
    }

    @Override
    public long rowCount() {
      return rows.size();
    }

    @Override
    public List<RowGroup> rowGroups() {
      return rows.isEmpty() ? List.of() : List.of(new RowGroup(0, rows.size(), segments, null));
    }

    @Override
    public ColumnStatistics statistics(int column) {
      return segments.get(column).statistics();
    }

    @Override
    public long bytes() {
      return 0;
    }
  }

  private record PlainSegment(Vector values, ColumnStatistics statistics) implements Segment {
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
      into.gather(values, Arrays.stream(rows).map(row -> from + row).toArray(), count);
    }
  }

  /** Adds a table of INTEGER columns. A column whose name ends in "!" is declared NOT NULL. */
  Tables add(String name, List<String> columnNames, int rowCount, IntFunction<List<Long>> row) {
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < rowCount; i++) {
      rows.add(new ArrayList<>(row.apply(i)));
    }
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Segment> segments = new ArrayList<>();
    for (String column : columnNames) {
      segments.add(segment(rows, columns.size()));
      columns.add(
          new ColumnDefinition(column.replace("!", ""), DataType.INTEGER, !column.endsWith("!")));
    }
    tables.put(QualifiedName.of(name), new Table(QualifiedName.of(name), columns, rows, segments));
    return this;
  }

  private static Segment segment(List<List<Object>> rows, int column) {
    Vector vector = Vector.of(DataType.INTEGER);
    TreeSet<Long> values = new TreeSet<>();
    int nulls = 0;
    for (List<Object> row : rows) {
      Values.append(DataType.INTEGER, row.get(column), vector);
      if (row.get(column) instanceof Long value) {
        values.add(value);
      } else {
        nulls++;
      }
    }
    Long least = values.ceiling(Long.MIN_VALUE);
    Long greatest = values.floor(Long.MAX_VALUE);
    return new PlainSegment(
        vector, new ColumnStatistics(nulls, values.size(), least, greatest, false));
  }

  Table get(QualifiedName name) {
    return tables.get(name);
  }

  @Override
  public long schemaVersion() {
    return 0;
  }

  @Override
  public Optional<Relation> find(QualifiedName name) {
    return Optional.ofNullable(tables.get(name));
  }

  @Override
  public List<Relation> relations() {
    return List.copyOf(tables.values());
  }
}
