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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.apache.calcite.sql.SqlNode;

/** Reads one statement and plans it. */
final class StatementPlanner {
  private static final String[] LATER_STATEMENTS = {
    "update", "merge", "truncate", "alter", "describe", "analyze", "call", "grant", "revoke", "comment"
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
    if (tokens.accept("copy")) {
      return new CopyPlanner(tokens, binder).plan();
    }
    Command command = simpleStatement();
    tokens.expectEnd();
    return command;
  }

  private Command simpleStatement() {
    if (tokens.accept("drop")) {
      return new DefinitionPlanner(tokens, binder).drop();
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
    Command control = new TransactionStatements(tokens).read();
    if (control != null) {
      return control;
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
    TableSnapshot table = binder.table(tokens);
    List<ColumnDefinition> columns = table.columns();
    List<ColumnDefinition> listed = tokens.atQuery() ? List.of() : ColumnLists.read(tokens, table);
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
    QualifiedName table = binder.table(tokens).name();
    return new Command.Delete(table, binder.optimize(binder.bindRowIds(tokens, table, offset)));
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
