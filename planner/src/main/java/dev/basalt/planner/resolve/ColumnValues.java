package dev.basalt.planner.resolve;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Source;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions in a table's definition. */
public final class ColumnValues {
  /** What fills a column that ALTER TABLE adds or retypes: an expression, or else its default. */
  public record Fresh(ColumnDefinition column, @Nullable SqlNode value) {}

  private final QueryResolver queries;

  public ColumnValues(Resolution resolution, Source source) {
    this.queries = new QueryResolver(resolution, source);
  }

  /** Fails unless the expression can be the column's default. */
  public void checkDefault(SqlNode value, ColumnDefinition column) {
    Cells.ofDefaults(queries).resolveWithoutQueries(value, column);
  }

  /** One row of the columns' defaults. */
  public NamedQuery defaults(List<ColumnDefinition> columns) {
    Cells cells = Cells.ofDefaults(queries);
    SqlParserPos position = Source.position(0);
    List<Term> values = columns.stream().map(column -> cells.defaultOf(column, position)).toList();
    return queries.close(
        Layers.query(queries.terms(), null, null, Columns.names(columns), values, position));
  }

  /** The columns' values for each row of the table. With no join, they keep the rows' order. */
  public NamedQuery fresh(TableSnapshot table, List<Fresh> columns) {
    SqlParserPos position = Source.position(0);
    FromResolver.From rows = Target.of(queries, table, null, position).from();
    Cells cells = new Cells(queries, new Scope(rows.namespace(), Context.TOP), "USING");
    List<String> names = new ArrayList<>();
    List<Term> values = new ArrayList<>();
    for (Fresh fresh : columns) {
      SqlNode value = fresh.value();
      names.add(fresh.column().name());
      values.add(
          value == null
              ? cells.defaultOf(fresh.column(), position)
              : cells.resolveWithoutQueries(value, fresh.column()));
    }
    return queries.close(Layers.query(queries.terms(), rows.node(), null, names, values, position));
  }
}
