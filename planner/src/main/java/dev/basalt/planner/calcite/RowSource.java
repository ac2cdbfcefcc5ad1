package dev.basalt.planner.calcite;

import dev.basalt.core.file.FileSource;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A leaf of a FROM clause. Calcite knows its columns and nothing of where its rows come from. */
public sealed interface RowSource {
  List<DataType> types();

  /** A stored table. */
  record Table(TableSnapshot table) implements RowSource {
    @Override
    public List<DataType> types() {
      return table.columns().stream().map(ColumnDefinition::type).toList();
    }
  }

  /** A stored table whose rows are to change, with each row's id as a last column. */
  record RowsWithIds(TableSnapshot table) implements RowSource {
    @Override
    public List<DataType> types() {
      return Stream.concat(new Table(table).types().stream(), Stream.of(DataType.BIGINT)).toList();
    }
  }

  /** Files, and the columns that they have now. */
  record FileColumns(FileSource source, List<DataType.Field> columns) implements RowSource {
    @Override
    public List<DataType> types() {
      return columns.stream().map(DataType.Field::type).toList();
    }
  }

  /** VALUES that read no column. There is at least one row, and a column is all of one type. */
  record ConstantRows(List<List<Expr>> rows) implements RowSource {
    @Override
    public List<DataType> types() {
      return Exprs.types(rows.get(0));
    }
  }

  /** A call of generate_series, whose start, stop and step are the query's one row. */
  record GeneratedSeries(ClosedQuery bounds) implements RowSource {
    @Override
    public List<DataType> types() {
      return bounds.types().subList(0, 1);
    }
  }

  /** A recursive WITH query, whose columns have the anchor's types. */
  record Recursive(String name, ClosedQuery anchor, ClosedQuery step, boolean distinct)
      implements RowSource {
    @Override
    public List<DataType> types() {
      return anchor.types();
    }
  }

  /** What the step of the recursion with this anchor reads of itself. */
  record LastRound(ClosedQuery anchor) implements RowSource {
    @Override
    public List<DataType> types() {
      return anchor.types();
    }
  }

  /** Whether a WITH query is evaluated once, or at each use. */
  enum Sharing {
    ALWAYS,
    IF_VOLATILE,
    NEVER
  }

  /**
   * A view or a WITH query.
   *
   * @param sharing is known when all names are resolved
   */
  record Named(String name, ClosedQuery query, Supplier<Sharing> sharing) implements RowSource {
    @Override
    public List<DataType> types() {
      return query.types();
    }
  }
}
