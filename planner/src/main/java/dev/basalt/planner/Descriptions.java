package dev.basalt.planner;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.InformationSchema;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.TableName;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.SearchPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.jspecify.annotations.Nullable;

/** Reads and plans DESCRIBE and SHOW TABLES, whose columns are DuckDB's. */
final class Descriptions {
  private static final List<ColumnDefinition> COLUMNS =
      List.of(
          text("column_name", false),
          text("column_type", false),
          text("null", false),
          text("key", true),
          text("default", true),
          text("extra", true));

  private final Tokens tokens;
  private final QueryBinder binder;
  private final SearchPath path;

  Descriptions(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.binder = binder;
    this.path = binder.path();
  }

  /** Reads what follows DESCRIBE: a table, a view, a query or any other item of FROM. */
  Plan describe() {
    CalciteStartup.await();
    if (!tokens.at("table", "(")) {
      tokens.accept("table");
    }
    boolean isQuery = tokens.atQuery();
    SqlNode query = isQuery ? tokens.query() : tokens.allRows();
    tokens.expectEnd();
    if (!isQuery
        && ((SqlSelect) query).getFrom() instanceof SqlIdentifier name
        && name.names.size() <= 2
        && path.lookUp(TableName.of(name)).orElse(null) instanceof TableSnapshot table) {
      return binder.constants(COLUMNS, rows(table.columns(), table.indexes()), List.of());
    }
    Plan plan = binder.bind(tokens, query, List.of());
    return binder.constants(COLUMNS, rows(columnsOf(plan), List.of()), plan.parameters());
  }

  /** As in DuckDB, only a table's own column is said to hold no NULL. */
  private static List<ColumnDefinition> columnsOf(Plan query) {
    List<Optional<QualifiedName>> tables = ColumnOrigins.of(query);
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Plan.Output output : query.outputs()) {
      boolean nullable = output.nullable() || tables.get(columns.size()).isEmpty();
      columns.add(new ColumnDefinition(output.name(), output.column().type(), nullable));
    }
    return columns;
  }

  private static List<List<Expr>> rows(List<ColumnDefinition> columns, List<Index> indexes) {
    List<List<Expr>> rows = new ArrayList<>();
    for (ColumnDefinition column : columns) {
      rows.add(
          List.of(
              Literal.text(column.name()),
              Literal.text(column.type().toString()),
              Literal.text(column.nullable() ? "YES" : "NO"),
              new Literal(DataType.VARCHAR, key(rows.size(), indexes)),
              new Literal(DataType.VARCHAR, column.defaultSql()),
              Literal.nullOf(DataType.VARCHAR)));
    }
    return rows;
  }

  private static @Nullable String key(int column, List<Index> indexes) {
    List<Index.Kind> kinds =
        indexes.stream()
            .filter(index -> index.columns().contains(column))
            .map(Index::kind)
            .toList();
    if (kinds.contains(Index.Kind.PRIMARY_KEY)) {
      return "PRI";
    }
    return kinds.contains(Index.Kind.UNIQUE_CONSTRAINT) ? "UNI" : null;
  }

  /** Reads what follows SHOW TABLES. Lists the tables and views of a schema, or of the path. */
  Plan tables() {
    String schema =
        tokens.accept("from") || tokens.accept("in")
            ? path.schema(tokens.name(), tokens.source())
            : null;
    tokens.expectEnd();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String searched : path.schemas(schema)) {
      Stream.concat(path.catalog().relations().stream(), InformationSchema.views().stream())
          .map(Relation::name)
          .filter(name -> name.schema().equalsIgnoreCase(searched))
          .forEach(name -> names.add(name.name()));
    }
    return binder.constants(
        List.of(text("name", false)),
        names.stream().map(name -> List.<Expr>of(Literal.text(name))).toList(),
        List.of());
  }

  private static ColumnDefinition text(String name, boolean nullable) {
    return new ColumnDefinition(name, DataType.VARCHAR, nullable);
  }
}
