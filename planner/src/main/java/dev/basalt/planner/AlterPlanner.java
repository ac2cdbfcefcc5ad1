package dev.basalt.planner;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.TableName;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.ColumnValues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;

/** Reads and plans what follows the word ALTER. */
final class AlterPlanner {
  private final Tokens tokens;
  private final Source source;
  private final QueryBinder binder;
  private final TableElements elements;
  private DependentViews.Policy policy = DependentViews.Policy.LEAVE;

  AlterPlanner(Tokens tokens, QueryBinder binder) {
    this.tokens = tokens;
    this.source = tokens.source();
    this.binder = binder;
    this.elements = new TableElements(tokens, binder);
  }

  Command plan() {
    tokens.refuseAny("schema", "index");
    boolean isView = DefinitionPlanner.kind(tokens, "TABLE or VIEW") == Definition.Drop.Kind.VIEW;
    boolean ifExists = tokens.accept("if", "exists");
    tokens.skipOnly("add", "drop", "alter", "rename");
    TableName name = tokens.tableName();
    // The whole statement is read first, so that IF EXISTS does not hide bad syntax.
    Name newName = null;
    List<Consumer<TableDraft>> actions = List.of();
    if (tokens.accept("rename", "to")) {
      newName = tokens.name();
    } else if (isView) {
      throw tokens.expected("RENAME TO");
    } else {
      actions = tokens.accept("rename") ? List.of(rename()) : tokens.list(this::action);
    }
    tokens.expectEnd();
    if (ifExists && binder.path().lookUp(name).isEmpty()) {
      return Command.Sequence.NOTHING;
    }
    if (newName == null) {
      return alter(name, actions);
    }
    QualifiedName old = (isView ? view(name) : binder.path().table(name, source)).name();
    return new Definition.Rename(old, new QualifiedName(old.schema(), newName.text()));
  }

  private Relation view(TableName name) {
    Relation view = binder.path().find(name, List.of(), source);
    if (!(view instanceof View)) {
      throw source.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          name.offset(),
          Source.quote(name.toString()) + " is a table. Use ALTER TABLE");
    }
    DefinitionPlanner.checkChangeable(view.name(), source, name.offset());
    return view;
  }

  private Command alter(TableName name, List<Consumer<TableDraft>> actions) {
    TableSnapshot table = binder.path().table(name, source);
    TableDraft draft = new TableDraft(table, source);
    actions.forEach(action -> action.accept(draft));
    Definition.AlterTable alter = draft.alter(binder);
    List<ColumnDefinition> columns = alter.altered().columns();
    if (columns.isEmpty()) {
      throw source.error(
          ErrorCode.INVALID_TABLE_DEFINITION,
          name.offset(),
          "A table needs a column. To drop them all, use DROP TABLE");
    }
    for (int i = 0; i < columns.size(); i++) {
      if (alter.sources().get(i) == Definition.AlterTable.FRESH) {
        checkDefault(columns.get(i), name.offset());
      }
    }
    List<Command> steps = new ArrayList<>(List.of(alter));
    steps.addAll(
        new DependentViews(binder, source, name.offset()).ofAltered(table, columns, policy));
    return Command.Sequence.of(steps);
  }

  /** A column's default must suit its new type. */
  private void checkDefault(ColumnDefinition column, int offset) {
    String sql = column.defaultSql();
    if (sql == null) {
      return;
    }
    Source text = new Source(sql, null);
    try {
      new ColumnValues(binder.resolution(), text)
          .checkDefault(new Tokens(text).expression(), column);
    } catch (BasaltException e) {
      throw source.error(
          e.code(),
          offset,
          "The default of %s, %s, cannot be %s. Drop or change it too"
              .formatted(Source.quote(column.name()), Source.quote(sql), column.type()));
    }
  }

  private Consumer<TableDraft> rename() {
    boolean isConstraint = tokens.accept("constraint");
    Name old = isConstraint ? tokens.name() : columnName();
    tokens.expect("to");
    Name newName = tokens.name();
    return isConstraint
        ? table -> table.renameConstraint(old, newName)
        : table -> table.rename(old, newName);
  }

  private Name columnName() {
    tokens.accept("column");
    return tokens.name();
  }

  private Consumer<TableDraft> action() {
    if (tokens.accept("add")) {
      return elements.atConstraint() ? elements.constraint()::addTo : addColumn();
    }
    if (tokens.accept("drop")) {
      return drop();
    }
    if (tokens.accept("alter")) {
      return alterColumn(columnName());
    }
    if (tokens.at("set", "schema") || tokens.at("owner", "to")) {
      throw source.unsupported(tokens.offset(), tokens.at("set") ? "SET SCHEMA" : "OWNER TO");
    }
    throw tokens.expected("ADD, DROP, ALTER or RENAME");
  }

  private Consumer<TableDraft> addColumn() {
    tokens.accept("column");
    boolean ifNotExists = tokens.accept("if", "not", "exists");
    TableElements.Declared column = elements.column();
    return table -> {
      if (!ifNotExists || !table.has(column.name())) {
        table.add(column.definition(), column.name().offset());
        column.keys().forEach(key -> key.addTo(table));
      }
    };
  }

  private Consumer<TableDraft> drop() {
    boolean isConstraint = tokens.accept("constraint");
    if (!isConstraint) {
      tokens.accept("column");
    }
    boolean ifExists = tokens.accept("if", "exists");
    Name name = tokens.name();
    DependentViews.Policy given = DependentViews.Policy.read(tokens);
    if (isConstraint) {
      return table -> {
        if (!ifExists || table.hasConstraint(name)) {
          table.dropConstraint(name);
        }
      };
    }
    // Where the columns' words differ, no view is lost.
    if (given != DependentViews.Policy.LEAVE && policy != DependentViews.Policy.RESTRICT) {
      policy = given;
    }
    return table -> {
      if (!ifExists || table.has(name)) {
        table.drop(name);
      }
    };
  }

  private Consumer<TableDraft> alterColumn(Name column) {
    if (tokens.accept("set", "not", "null")) {
      return table -> table.setNullable(column, false);
    }
    if (tokens.accept("drop", "not", "null")) {
      return table -> table.setNullable(column, true);
    }
    if (tokens.accept("drop", "default")) {
      return table -> table.column(column).setDefault(null);
    }
    if (tokens.accept("set", "default")) {
      TableElements.Default value = elements.defaultValue();
      return table ->
          table
              .column(column)
              .setDefault(elements.checked(value, table.column(column).definition()));
    }
    if (!(tokens.accept("type")
        || tokens.accept("set", "type")
        || tokens.accept("set", "data", "type"))) {
      throw tokens.expected("TYPE, SET DEFAULT, DROP DEFAULT, SET NOT NULL or DROP NOT NULL");
    }
    DataType type = tokens.type();
    tokens.refuseAny("collate");
    if (tokens.accept("using")) {
      SqlNode value = elements.expression("USING");
      return table -> table.retype(column, type, value);
    }
    CalciteStartup.await();
    return table -> {
      checkCast(column, table.column(column).definition().type(), type);
      table.retype(
          column, type, new SqlIdentifier(column.text(), Source.position(column.offset())));
    };
  }

  private void checkCast(Name column, DataType from, DataType to) {
    try {
      Casts.assignment(Literal.nullOf(from), to);
    } catch (BasaltException e) {
      throw source.error(
          e.code(),
          column.offset(),
          "%s is %s, which has no cast to %s. Compute the new values with USING"
              .formatted(Source.quote(column.text()), from, to));
    }
  }
}
