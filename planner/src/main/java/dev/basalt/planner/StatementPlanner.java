package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.json.PlanJson;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.optimizer.Optimizer;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.Resolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.calcite.sql.SqlNode;

/** Reads one statement and plans it. */
final class StatementPlanner {
  private static final String[] LATER_STATEMENTS = {
    "update",
    "merge",
    "truncate",
    "alter",
    "begin",
    "start",
    "commit",
    "rollback",
    "savepoint",
    "describe",
    "checkpoint",
    "analyze",
    "vacuum",
    "call",
    "grant",
    "revoke",
    "comment"
  };

  private final Tokens tokens;
  private final Source source;
  private final CatalogSnapshot catalog;
  private final QueryBinder binder;

  StatementPlanner(String sql, CatalogSnapshot catalog, PlanOptions options) {
    this.source = new Source(sql, null);
    this.tokens = new Tokens(source);
    this.catalog = catalog;
    this.binder = new QueryBinder(catalog, options);
  }

  Command plan() {
    if (tokens.atQuery()) {
      return new Command.Query(query());
    }
    if (tokens.accept("insert")) {
      return insert();
    }
    if (tokens.accept("delete")) {
      return delete();
    }
    if (tokens.accept("explain")) {
      return explain();
    }
    if (tokens.accept("create")) {
      return new DefinitionPlanner(tokens, binder).create();
    }
    Command command = simpleStatement();
    tokens.expectEnd();
    return command;
  }

  private Command simpleStatement() {
    if (tokens.accept("drop")) {
      return new DefinitionPlanner(tokens, binder).drop();
    }
    if (tokens.accept("copy")) {
      return copy();
    }
    if (tokens.accept("set")) {
      return set();
    }
    if (tokens.accept("reset")) {
      return new Command.ResetSetting(lowerCase(tokens.label()));
    }
    if (tokens.accept("show")) {
      return show();
    }
    if (tokens.accept("shutdown")) {
      return new Command.Shutdown();
    }
    tokens.refuseAny(LATER_STATEMENTS);
    throw tokens.expected("a statement, such as SELECT, INSERT or CREATE");
  }

  private Plan query() {
    return binder.optimize(binder.bind(tokens, QueryBinder.read(tokens), List.of()));
  }

  private Command.Insert insert() {
    tokens.refuseAny("or");
    tokens.expect("into");
    TableSnapshot table = table();
    List<ColumnDefinition> columns = table.columns();
    List<ColumnDefinition> listed = tokens.atQuery() ? List.of() : columns(table);
    List<ColumnDefinition> targets = listed.isEmpty() ? columns : listed;
    tokens.refuseAny("default", "by");
    int offset = tokens.offset();
    SqlNode query = QueryBinder.read(tokens);
    Plan rows = binder.bind(tokens, query, targets.stream().map(ColumnDefinition::type).toList());
    if (rows.outputs().size() != targets.size()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          offset,
          "The query has "
              + rows.outputs().size()
              + " columns where the INSERT has "
              + targets.size());
    }
    List<Expr> values = new ArrayList<>();
    for (ColumnDefinition column : columns) {
      int given = targets.indexOf(column);
      Expr value = given < 0 ? Literal.nullOf(column.type()) : rows.outputs().get(given).column();
      values.add(source.at(offset, () -> Casts.assignment(value, column.type())));
    }
    return new Command.Insert(table.name(), binder.optimize(binder.project(rows, columns, values)));
  }

  private Command.Delete delete() {
    tokens.expect("from");
    int offset = tokens.offset();
    QualifiedName table = table().name();
    return new Command.Delete(table, binder.optimize(binder.bindRowIds(tokens, table, offset)));
  }

  private TableSnapshot table() {
    int offset = tokens.offset();
    QualifiedName name = tokens.qualifiedName();
    if (Resolution.find(catalog, name, List.of(), source, offset) instanceof TableSnapshot table) {
      return table;
    }
    throw source.error(
        ErrorCode.WRONG_OBJECT_TYPE,
        offset,
        Source.quote(name.toString()) + " is a view, and only a table's rows can be changed");
  }

  /** Reads a list of the table's columns, if there is one. */
  private List<ColumnDefinition> columns(TableSnapshot table) {
    Map<String, ColumnDefinition> known = new HashMap<>();
    table.columns().forEach(column -> known.put(Name.key(column.name()), column));
    List<Name> names = tokens.names();
    DefinitionPlanner.checkDistinct(names, source);
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Name name : names) {
      ColumnDefinition column = known.get(Name.key(name.text()));
      if (column == null) {
        throw source.error(
            ErrorCode.UNDEFINED_COLUMN,
            name.offset(),
            "There is no column "
                + Source.quote(name.text())
                + " in "
                + Source.quote(table.name().toString())
                + Name.suggest(
                    name.text(), table.columns().stream().map(ColumnDefinition::name).toList()));
      }
      columns.add(column);
    }
    return columns;
  }

  private Command explain() {
    tokens.refuseAny("analyze", "verbose");
    boolean json = false;
    if (!tokens.atQuery() && tokens.accept("(")) {
      do {
        tokens.refuseAny("analyze", "verbose");
        tokens.expect("format");
        tokens.refuseAny("dot", "html");
        json = tokens.accept("json");
        if (!json && !tokens.accept("text")) {
          throw tokens.expected("TEXT or JSON");
        }
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    Plan plan = tokens.accept("insert") ? insert().source() : query();
    return new Command.Explain(
        json ? PlanJson.write(plan) : Optimizer.explain(plan, catalog), plan.parameters());
  }

  private Command copy() {
    if (tokens.atQuery()) {
      throw source.unsupported(tokens.offset(), "COPY ... TO");
    }
    TableSnapshot table = table();
    List<String> columns = columns(table).stream().map(ColumnDefinition::name).toList();
    if (tokens.at("to")) {
      throw source.unsupported(tokens.offset(), "COPY ... TO");
    }
    tokens.expect("from");
    String path = tokens.string();
    Map<String, String> options = new LinkedHashMap<>();
    if (tokens.accept("(") || tokens.accept("with", "(")) {
      do {
        Name option = tokens.label();
        tokens.accept("=");
        String value = tokens.at(",") || tokens.at(")") ? "true" : tokens.value();
        if (options.put(lowerCase(option), value) != null) {
          throw source.error(
              ErrorCode.SYNTAX_ERROR,
              option.offset(),
              "The option " + Source.quote(option.text()) + " is given twice");
        }
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    return new Command.CopyFrom(table.name(), columns, path, options);
  }

  private Command set() {
    boolean timeZone = tokens.accept("time", "zone");
    String name = timeZone ? "time_zone" : lowerCase(tokens.label());
    if (!timeZone && !tokens.accept("to")) {
      tokens.expect("=");
    }
    if (tokens.accept("default")) {
      return new Command.ResetSetting(name);
    }
    StringJoiner value = new StringJoiner(",");
    do {
      value.add(tokens.value());
    } while (tokens.accept(","));
    return new Command.SetSetting(name, value.toString());
  }

  private Command show() {
    if (tokens.accept("settings") || tokens.accept("all")) {
      return new Command.ShowSettings();
    }
    if (tokens.accept("storage")) {
      return new Command.ShowStorage();
    }
    throw tokens.expected("SETTINGS or STORAGE");
  }

  private static String lowerCase(Name name) {
    return name.text().toLowerCase(Locale.ROOT);
  }
}
