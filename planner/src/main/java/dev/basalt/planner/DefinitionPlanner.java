package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.Resolution;
import dev.basalt.planner.scalar.Parameters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlNode;

/** Reads and plans CREATE and DROP. */
final class DefinitionPlanner {
  private static final String[] LATER_OBJECTS = {
    "schema", "index", "unique", "sequence", "type", "function", "macro", "database", "materialized"
  };

  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;

  DefinitionPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
  }

  Command drop() {
    Command.Drop.Kind kind = kind();
    boolean ifExists = tokens.accept("if", "exists");
    QualifiedName name = tokens.qualifiedName();
    if (tokens.at(",")) {
      throw source.unsupported(tokens.offset(), "Dropping several names in one statement");
    }
    tokens.refuseAny("cascade", "restrict");
    return new Command.Drop(kind, name, ifExists);
  }

  Command create() {
    boolean orReplace = tokens.accept("or", "replace");
    if (tokens.at("temp") || tokens.at("temporary") || tokens.at("local") || tokens.at("global")) {
      throw source.unsupported(tokens.offset(), "A temporary table or view");
    }
    Command.Drop.Kind kind = kind();
    int offset = tokens.offset();
    boolean ifNotExists = tokens.accept("if", "not", "exists");
    if (ifNotExists && orReplace) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR, offset, "OR REPLACE and IF NOT EXISTS cannot go together");
    }
    QualifiedName name = tokens.qualifiedName();
    if (kind == Command.Drop.Kind.VIEW) {
      return new Command.CreateView(view(name, orReplace), ifNotExists, orReplace);
    }
    if (tokens.at("as") || tokens.atNames()) {
      Plan rows = rows();
      return new Command.CreateTable(name, definitions(rows), ifNotExists, orReplace, rows);
    }
    return new Command.CreateTable(name, columns(), ifNotExists, orReplace, null);
  }

  private Command.Drop.Kind kind() {
    tokens.refuseAny(LATER_OBJECTS);
    if (tokens.accept("view")) {
      return Command.Drop.Kind.VIEW;
    }
    if (!tokens.accept("table")) {
      throw tokens.expected("TABLE or VIEW");
    }
    return Command.Drop.Kind.TABLE;
  }

  private List<ColumnDefinition> columns() {
    List<Name> names = new ArrayList<>();
    List<ColumnDefinition> columns = new ArrayList<>();
    tokens.expect("(");
    do {
      refuseTableConstraints();
      Name name = tokens.name();
      names.add(name);
      SizeLimit.COLUMNS.check(names.size());
      columns.add(new ColumnDefinition(name.text(), tokens.type(), isNullable()));
    } while (tokens.accept(","));
    tokens.expect(")");
    if (tokens.at("as")) {
      throw source.unsupported(tokens.offset(), "Giving types in CREATE TABLE ... AS");
    }
    tokens.expectEnd();
    checkDistinct(names, source);
    return columns;
  }

  private void refuseTableConstraints() {
    if (tokens.at("primary", "key") || tokens.at("foreign", "key")) {
      throw source.unsupported(
          tokens.offset(), tokens.at("primary") ? "PRIMARY KEY" : "FOREIGN KEY");
    }
    if (tokens.at("unique", "(") || tokens.at("check", "(")) {
      tokens.refuseAny("unique", "check");
    }
    tokens.refuseAny("constraint", "like");
  }

  private boolean isNullable() {
    boolean notNull = tokens.accept("not", "null");
    if (!notNull) {
      tokens.accept("null");
    }
    refuseTableConstraints();
    tokens.refuseAny(
        "unique",
        "default",
        "references",
        "generated",
        "as",
        "collate",
        "auto_increment",
        "identity");
    return !notNull;
  }

  private Plan rows() {
    List<Name> names = tokens.names();
    tokens.expect("as");
    int offset = tokens.offset();
    Plan query = binder.bind(tokens, QueryBinder.read(tokens), List.of());
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (ColumnDefinition column : renamed(query, names, offset)) {
      // A column must have a type that holds values, and PostgreSQL makes a bare NULL text.
      DataType type = column.type().equals(DataType.NULL) ? DataType.VARCHAR : column.type();
      values.add(Casts.assignment(query.outputs().get(columns.size()).column(), type));
      columns.add(new ColumnDefinition(column.name(), type, true));
    }
    return binder.optimize(binder.project(query, columns, values));
  }

  private View view(QualifiedName name, boolean replaces) {
    List<Name> names = tokens.names();
    tokens.expect("as");
    int start = tokens.offset();
    SqlNode query = QueryBinder.read(tokens);
    if (tokens.parameterCount() > 0) {
      throw source.error(ErrorCode.SYNTAX_ERROR, start, "A view cannot have parameters");
    }
    Resolution resolution = binder.resolution(new Parameters(List.of()));
    if (replaces) {
      resolution.forbid(name);
    }
    String text = resolution.viewText(source, query, start, tokens.queryEnd());
    List<ColumnDefinition> columns = renamed(binder.bind(tokens, query, List.of()), names, start);
    // What is stored must bind too: a column of a star may have no name that reaches it.
    Tokens stored = new Tokens(new Source(text, name));
    binder.bind(stored, stored.query(), List.of());
    return new View(name, columns, text);
  }

  private List<ColumnDefinition> renamed(Plan query, List<Name> given, int offset) {
    List<ColumnDefinition> columns = definitions(query);
    if (given.size() > columns.size()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          given.get(columns.size()).offset(),
          "There are " + given.size() + " names for " + columns.size() + " columns");
    }
    List<Name> names = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      ColumnDefinition column = columns.get(i);
      names.add(i < given.size() ? given.get(i) : new Name(column.name(), offset));
      columns.set(i, new ColumnDefinition(names.get(i).text(), column.type(), column.nullable()));
    }
    checkDistinct(names, source);
    return columns;
  }

  private static List<ColumnDefinition> definitions(Plan plan) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (Plan.Output output : plan.outputs()) {
      columns.add(new ColumnDefinition(output.name(), output.column().type(), output.nullable()));
    }
    return columns;
  }

  static void checkDistinct(List<Name> columns, Source source) {
    Set<String> seen = new HashSet<>();
    for (Name column : columns) {
      if (!seen.add(Name.key(column.text()))) {
        throw source.error(
            ErrorCode.DUPLICATE_COLUMN,
            column.offset(),
            "Column " + Source.quote(column.text()) + " is named twice");
      }
    }
  }
}
