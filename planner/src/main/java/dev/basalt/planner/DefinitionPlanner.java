package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.InformationSchema;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.TableName;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.Columns;
import dev.basalt.planner.resolve.Resolution;
import dev.basalt.planner.resolve.SearchPath;
import dev.basalt.planner.resolve.ViewText;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlNode;

/** Reads and plans CREATE and DROP. */
final class DefinitionPlanner {
  private static final String[] LATER_OBJECTS = {
    "sequence", "type", "function", "macro", "database", "materialized", "trigger"
  };
  private static final String OBJECTS = "TABLE, VIEW, SCHEMA or INDEX";

  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;
  private final SearchPath path;

  DefinitionPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
    this.path = binder.path();
  }

  Command drop() {
    if (tokens.accept("index")) {
      return new IndexPlanner(tokens, binder).drop();
    }
    if (tokens.accept("schema")) {
      return dropSchemas();
    }
    Definition.Drop.Kind kind = kind(tokens, OBJECTS);
    boolean ifExists = tokens.accept("if", "exists");
    DependentViews views = new DependentViews(binder, source, tokens.offset());
    Set<QualifiedName> names = new LinkedHashSet<>(tokens.list(this::dropped));
    DependentViews.Policy policy = DependentViews.Policy.read(tokens);
    tokens.expectEnd();
    List<Command> steps = new ArrayList<>();
    names.forEach(name -> steps.add(new Definition.Drop(kind, name, ifExists)));
    steps.addAll(views.ofDropped(names, policy));
    return Command.Sequence.of(steps);
  }

  private QualifiedName dropped() {
    TableName written = tokens.tableName();
    QualifiedName name = path.lookUp(written).map(Relation::name).orElse(path.qualify(written));
    checkChangeable(name, source, written.offset());
    return name;
  }

  private Command dropSchemas() {
    boolean ifExists = tokens.accept("if", "exists");
    DependentViews views = new DependentViews(binder, source, tokens.offset());
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    tokens.list(tokens::name).forEach(name -> names.add(name.text()));
    DependentViews.Policy policy = DependentViews.Policy.read(tokens);
    tokens.expectEnd();
    boolean cascade = policy == DependentViews.Policy.CASCADE;
    List<Command> steps = new ArrayList<>();
    names.forEach(name -> steps.add(new Definition.DropSchema(name, ifExists, cascade)));
    if (cascade) {
      steps.addAll(
          views.ofDropped(
              path.catalog().relations().stream()
                  .map(Relation::name)
                  .filter(name -> names.contains(name.schema()))
                  .toList(),
              policy));
    }
    return Command.Sequence.of(steps);
  }

  Command create() {
    boolean unique = tokens.accept("unique", "index");
    if (unique || tokens.accept("index")) {
      return new IndexPlanner(tokens, binder).create(unique);
    }
    if (tokens.accept("schema")) {
      boolean ifNotExists = tokens.accept("if", "not", "exists");
      Name name = tokens.name();
      tokens.refuseAny("authorization");
      tokens.expectEnd();
      return new Definition.CreateSchema(name.text(), ifNotExists);
    }
    boolean orReplace = tokens.accept("or", "replace");
    boolean temporary = isTemporary();
    Definition.Drop.Kind kind = kind(tokens, orReplace || temporary ? "TABLE or VIEW" : OBJECTS);
    int offset = tokens.offset();
    boolean ifNotExists = tokens.accept("if", "not", "exists");
    if (ifNotExists && orReplace) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR, offset, "OR REPLACE and IF NOT EXISTS cannot go together");
    }
    QualifiedName name = created(temporary);
    if (kind == Definition.Drop.Kind.VIEW) {
      return new Definition.CreateView(view(name, orReplace), ifNotExists, orReplace);
    }
    if (tokens.at("as") || tokens.at("on", "commit") || tokens.atNames()) {
      Plan rows = rows(name);
      return new Definition.CreateTable(
          name, QueryBinder.columnsOf(rows), List.of(), ifNotExists, orReplace, rows);
    }
    TableDefinition table = new TableElements(tokens, binder).table(name);
    onCommit(name);
    if (tokens.at("as")) {
      throw source.unsupported(tokens.offset(), "Giving types in CREATE TABLE ... AS");
    }
    tokens.expectEnd();
    return new Definition.CreateTable(
        name, table.columns(), table.indexes(), ifNotExists, orReplace, null);
  }

  private boolean isTemporary() {
    boolean scoped = tokens.accept("local") || tokens.accept("global");
    boolean temporary = tokens.accept("temporary") || tokens.accept("temp");
    if (scoped && !temporary) {
      throw tokens.expected("TEMPORARY");
    }
    return temporary;
  }

  static Definition.Drop.Kind kind(Tokens tokens, String expected) {
    tokens.refuseAny(LATER_OBJECTS);
    if (tokens.accept("view")) {
      return Definition.Drop.Kind.VIEW;
    }
    if (!tokens.accept("table")) {
      throw tokens.expected(expected);
    }
    return Definition.Drop.Kind.TABLE;
  }

  private QualifiedName created(boolean temporary) {
    TableName written = tokens.tableName();
    QualifiedName name =
        temporary && written.schema() == null
            ? new QualifiedName(QualifiedName.TEMPORARY_SCHEMA, written.name())
            : path.qualify(written);
    if (temporary && !name.isTemporary()) {
      throw source.error(
          ErrorCode.INVALID_TABLE_DEFINITION,
          written.offset(),
          "What is temporary belongs to the schema temp. Leave the schema out");
    }
    checkChangeable(name, source, written.offset());
    return name;
  }

  static void checkChangeable(QualifiedName name, Source source, int offset) {
    if (InformationSchema.holds(name)) {
      throw source.error(
          ErrorCode.INSUFFICIENT_PRIVILEGE,
          offset,
          "information_schema cannot be changed. Use another schema");
    }
  }

  private void onCommit(QualifiedName table) {
    int offset = tokens.offset();
    if (!tokens.accept("on", "commit")) {
      return;
    }
    if (!table.isTemporary()) {
      throw source.error(
          ErrorCode.INVALID_TABLE_DEFINITION, offset, "Only a temporary table takes ON COMMIT");
    }
    if (tokens.at("drop") || tokens.at("delete")) {
      throw source.unsupported(
          offset, tokens.at("drop") ? "ON COMMIT DROP" : "ON COMMIT DELETE ROWS");
    }
    tokens.expect("preserve");
    tokens.expect("rows");
  }

  private Plan rows(QualifiedName table) {
    List<Name> names = tokens.names();
    onCommit(table);
    tokens.expect("as");
    int offset = tokens.offset();
    CalciteStartup.await();
    SqlNode written = tokens.query();
    boolean withData = tokens.accept("with", "data") || !tokens.accept("with", "no", "data");
    onCommit(table);
    tokens.expectEnd();
    Plan query = binder.bind(tokens, written, List.of());
    List<ColumnDefinition> columns = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    for (ColumnDefinition column : renamed(query, names, offset)) {
      // A column must have a type that holds values, and PostgreSQL makes a bare NULL text.
      DataType type = column.type().equals(DataType.NULL) ? DataType.VARCHAR : column.type();
      values.add(Casts.assignment(query.outputs().get(columns.size()).column(), type));
      columns.add(new ColumnDefinition(column.name(), type, true));
    }
    return withData
        ? binder.optimize(binder.project(query, columns, values))
        : binder.constants(columns, List.of(), query.parameters());
  }

  private View view(QualifiedName name, boolean replaces) {
    List<Name> names = tokens.names();
    tokens.expect("as");
    int start = tokens.offset();
    SqlNode query = QueryBinder.read(tokens);
    if (tokens.parameterCount() > 0) {
      throw source.error(ErrorCode.SYNTAX_ERROR, start, "A view cannot have parameters");
    }
    Resolution resolution = binder.resolution();
    if (replaces) {
      resolution.forbid(name);
    }
    ViewText written = new ViewText(resolution, source, query);
    written.resolve();
    List<ColumnDefinition> columns = renamed(binder.bind(tokens, query, List.of()), names, start);
    ViewText qualified =
        ViewText.of(resolution, name, written.withSchemas(name, start, tokens.queryEnd()));
    qualified.resolve();
    String text = qualified.withoutStars();
    // What is stored must bind too: a column of a star may have no name that reaches it.
    binder.bind(0, fresh -> ViewText.of(fresh, name, text).resolve());
    return new View(name, columns, text);
  }

  private List<ColumnDefinition> renamed(Plan query, List<Name> given, int offset) {
    List<ColumnDefinition> columns = new ArrayList<>(QueryBinder.columnsOf(query));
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
    Columns.checkDistinct(names, source);
    return columns;
  }
}
