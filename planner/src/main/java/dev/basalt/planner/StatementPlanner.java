package dev.basalt.planner;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.json.PlanJson;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.planner.optimizer.Optimizer;
import dev.basalt.planner.parser.ChangeReader;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Reads one statement and plans it. */
final class StatementPlanner {
  private static final String[] LATER_STATEMENTS = {
    "analyze", "call", "grant", "revoke", "comment"
  };

  private static final String SCHEMA = "schema";

  private final Tokens tokens;
  private final Source source;
  private final CatalogSnapshot catalog;
  private final QueryBinder binder;

  StatementPlanner(String sql, CatalogSnapshot catalog, PlanOptions options) {
    this.source = new Source(sql, null, options.cancellation());
    this.tokens = new Tokens(source);
    this.catalog = catalog;
    this.binder = new QueryBinder(catalog, options);
  }

  Command plan() {
    if (ChangeReader.isNext(tokens)) {
      return new ChangePlanner(tokens, binder).plan();
    }
    if (tokens.atQuery()) {
      return query();
    }
    if (tokens.accept("describe") || tokens.accept("desc")) {
      return new Command.Query(new Descriptions(tokens, binder).describe());
    }
    if (tokens.accept("show", "tables")) {
      return new Command.Query(new Descriptions(tokens, binder).tables());
    }
    if (tokens.accept("explain")) {
      return explain();
    }
    if (tokens.accept("create")) {
      return new DefinitionPlanner(tokens, binder).create();
    }
    if (tokens.accept("drop")) {
      return new DefinitionPlanner(tokens, binder).drop();
    }
    if (tokens.accept("alter")) {
      return new AlterPlanner(tokens, binder).plan();
    }
    if (tokens.accept("copy")) {
      return new CopyPlanner(tokens, binder).plan();
    }
    Command command = simpleStatement();
    tokens.expectEnd();
    return command;
  }

  private Command simpleStatement() {
    if (tokens.accept("truncate")) {
      return truncate();
    }
    if (tokens.accept("use")) {
      return use(List.of(tokens.name()));
    }
    if (tokens.accept("set")) {
      return set();
    }
    if (tokens.accept("reset")) {
      return new Command.ResetSetting(settingName());
    }
    if (tokens.accept("show")) {
      return show();
    }
    if (tokens.accept("shutdown")) {
      return new Command.Shutdown();
    }
    Command control = new TransactionStatements(tokens, binder).read();
    if (control != null) {
      return control;
    }
    tokens.refuseAny(LATER_STATEMENTS);
    throw tokens.expected("a statement, such as SELECT, INSERT or CREATE");
  }

  private Command query() {
    Plan bound = binder.bind(tokens, QueryBinder.read(tokens), List.of());
    return new Command.Query(binder.optimize(bound), ColumnOrigins.of(bound));
  }

  private Command truncate() {
    tokens.accept("table");
    List<QualifiedName> tables = tokens.list(this::truncated);
    // With no identity columns and no foreign keys, these words change nothing.
    if (!tokens.accept("restart", "identity")) {
      tokens.accept("continue", "identity");
    }
    DependentViews.Policy.read(tokens);
    return Command.Sequence.of(tables.stream().<Command>map(Command.Truncate::new).toList());
  }

  private QualifiedName truncated() {
    tokens.skipOnly("restart", "continue", "cascade", "restrict");
    return binder.table(tokens).name();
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
    Command command =
        ChangeReader.isNext(tokens) ? new ChangePlanner(tokens, binder).plan() : query();
    Plan plan = requireNonNull(command.plan());
    return new Command.Explain(
        json ? PlanJson.write(plan) : Optimizer.explain(plan, catalog), plan.parameters());
  }

  private Command set() {
    if (tokens.accept("transaction")) {
      return new TransactionStatements(tokens, binder).set();
    }
    boolean timeZone = tokens.accept("time", "zone");
    String name = timeZone ? "time_zone" : settingName();
    boolean isSchema = name.equals(SCHEMA);
    if (!timeZone && !tokens.accept("to") && !tokens.accept("=") && !isSchema) {
      throw tokens.expected("\"=\"");
    }
    if (tokens.accept("default")) {
      return new Command.ResetSetting(name);
    }
    if (isSchema) {
      return use(tokens.list(this::schemaNames).stream().flatMap(List::stream).toList());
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
    throw tokens.expected("SETTINGS, STORAGE or TABLES");
  }

  private String settingName() {
    String name = tokens.label().text().toLowerCase(Locale.ROOT);
    return switch (name) {
      case "search_path" -> SCHEMA;
      case "timezone" -> "time_zone";
      default -> name;
    };
  }

  /** A schema's name, or a text that lists several. */
  private List<Name> schemaNames() {
    int offset = tokens.offset();
    String value = tokens.value();
    return binder.path().catalog().schemas().stream().anyMatch(value::equalsIgnoreCase)
        ? List.of(new Name(value, offset))
        : Stream.of(value.split(",", -1)).map(part -> new Name(part.strip(), offset)).toList();
  }

  private Command use(List<Name> schemas) {
    String current = binder.path().schema(schemas.get(0), source);
    for (Name other : schemas.subList(1, schemas.size())) {
      if (!other.text().equalsIgnoreCase(QualifiedName.DEFAULT_SCHEMA)) {
        throw source.unsupported(
            other.offset(), "A search path of more than one schema and then main");
      }
    }
    return new Command.SetSetting(SCHEMA, current);
  }
}
