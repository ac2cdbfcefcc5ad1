package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.Name;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The table that a statement changes, as an item of FROM.
 *
 * @param rowId no name reaches it
 */
record Target(TableSnapshot table, FromResolver.From from, Field rowId) {
  private static final String ROW_ID = "row_id";

  static Target of(
      QueryResolver queries, TableSnapshot table, @Nullable Name alias, SqlParserPos position) {
    String name = alias == null ? table.name().name() : alias.text();
    String schema = alias == null ? table.name().schema() : null;
    List<String> columns = new ArrayList<>(Columns.names(table.columns()));
    columns.add(ROW_ID);
    FromResolver.From rows =
        new FromResolver(queries, Context.TOP)
            .leaf(new RowSource.RowsWithIds(table), columns, schema, name, position);
    List<Field> fields = rows.namespace().fields();
    int width = table.columns().size();
    Namespace namespace =
        Namespace.of(new Namespace.Item(schema, name, fields.subList(0, width), true));
    return new Target(table, new FromResolver.From(rows.node(), namespace), fields.get(width));
  }

  Namespace namespace() {
    return from.namespace();
  }

  /** The same table, in a query that passes its fields on. */
  Target through(Map<Field, Field> passed, FromResolver.From query) {
    return new Target(
        table,
        new FromResolver.From(query.node(), namespace().replace(passed)),
        requireNonNull(passed.get(rowId)));
  }

  /** The names of a stream of changes: the row to remove, whether one is added, and that row. */
  List<String> changeColumns() {
    List<String> names = new ArrayList<>(List.of(ROW_ID, "adds_row"));
    names.addAll(Columns.names(table.columns()));
    return names;
  }

  /** The change that gives the row these values, and keeps its others. */
  List<Term> update(Map<ColumnDefinition, Term> values, SqlParserPos position) {
    List<Term> row = new ArrayList<>();
    for (Field old : namespace().fields()) {
      row.add(values.getOrDefault(table.columns().get(row.size()), old.term(position)));
    }
    return change(rowId.term(position), Literal.TRUE, row, position);
  }

  List<Term> delete(SqlParserPos position) {
    List<Term> nulls =
        table.columns().stream()
            .<Term>map(column -> new Term.Constant(Literal.nullOf(column.type()), position))
            .toList();
    return change(rowId.term(position), Literal.FALSE, nulls, position);
  }

  static List<Term> insert(List<Term> row, SqlParserPos position) {
    return change(
        new Term.Constant(Literal.nullOf(DataType.BIGINT), position), Literal.TRUE, row, position);
  }

  private static List<Term> change(
      Term rowId, Literal adds, List<Term> row, SqlParserPos position) {
    List<Term> change = new ArrayList<>(List.of(rowId, new Term.Constant(adds, position)));
    change.addAll(row);
    return change;
  }
}
