package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.resolve.ColumnValues;
import dev.basalt.planner.resolve.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** A table's definition while a statement builds or alters it. */
final class TableDraft {
  /** A column, which keeps its identity while others come and go. */
  static final class Slot {
    private ColumnDefinition definition;
    private int source;
    private ColumnValues.@Nullable Fresh fresh;

    private Slot(ColumnDefinition definition, int source) {
      this.definition = definition;
      this.source = source;
    }

    ColumnDefinition definition() {
      return definition;
    }

    void setDefault(@Nullable String sql) {
      definition =
          new ColumnDefinition(definition.name(), definition.type(), definition.nullable(), sql);
    }

    private void setNullable(boolean nullable) {
      definition =
          new ColumnDefinition(
              definition.name(), definition.type(), nullable, definition.defaultSql());
    }
  }

  private record Key(String name, Index.Kind kind, List<Slot> columns) {}

  private final QualifiedName name;
  private final Source source;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<String, Slot> byName = new HashMap<>();
  private final List<Key> keys = new ArrayList<>();

  TableDraft(QualifiedName name, Source source) {
    this.name = name;
    this.source = source;
  }

  TableDraft(TableSnapshot table, Source source) {
    this(table.name(), source);
    table.columns().forEach(column -> append(new Slot(column, slots.size())));
    for (Index index : table.indexes()) {
      keys.add(
          new Key(index.name(), index.kind(), index.columns().stream().map(slots::get).toList()));
    }
  }

  private void append(Slot slot) {
    slots.add(slot);
    byName.put(Name.key(slot.definition.name()), slot);
  }

  boolean has(Name column) {
    return byName.containsKey(Name.key(column.text()));
  }

  Slot column(Name column) {
    return columns(List.of(column)).get(0);
  }

  private List<Slot> columns(List<Name> names) {
    return Columns.positions(names, name, definitions(), source).stream().map(slots::get).toList();
  }

  /** The rows that the table has get the column's default. */
  void add(ColumnDefinition column, int offset) {
    checkFree(new Name(column.name(), offset));
    SizeLimit.COLUMNS.check(slots.size() + 1);
    Slot slot = new Slot(column, Definition.AlterTable.FRESH);
    slot.fresh = new ColumnValues.Fresh(column, null);
    append(slot);
  }

  private void checkFree(Name column) {
    if (has(column)) {
      throw source.error(
          ErrorCode.DUPLICATE_COLUMN,
          column.offset(),
          "%s has a column %s already".formatted(quotedName(), Source.quote(column.text())));
    }
  }

  /** Also drops the keys and indexes that hold the column. */
  void drop(Name column) {
    Slot slot = column(column);
    slots.remove(slot);
    byName.remove(Name.key(column.text()));
    keys.removeIf(key -> key.columns().contains(slot));
  }

  void rename(Name column, Name newName) {
    Slot slot = column(column);
    byName.remove(Name.key(column.text()));
    checkFree(newName);
    ColumnDefinition old = slot.definition;
    slot.definition =
        new ColumnDefinition(newName.text(), old.type(), old.nullable(), old.defaultSql());
    byName.put(Name.key(newName.text()), slot);
  }

  /** The value is an expression of the columns as they were before the statement. */
  void retype(Name column, DataType type, SqlNode value) {
    Slot slot = column(column);
    if (slot.fresh != null) {
      throw source.unsupported(column.offset(), "Giving a column two types in one statement");
    }
    ColumnDefinition old = slot.definition;
    slot.definition = new ColumnDefinition(old.name(), type, old.nullable(), old.defaultSql());
    slot.source = Definition.AlterTable.FRESH;
    slot.fresh = new ColumnValues.Fresh(slot.definition, value);
  }

  void setNullable(Name column, boolean nullable) {
    Slot slot = column(column);
    if (nullable && primaryKey().filter(key -> key.columns().contains(slot)).isPresent()) {
      throw source.error(
          ErrorCode.INVALID_TABLE_DEFINITION,
          column.offset(),
          Source.quote(column.text())
              + " is in the primary key, which holds no NULL. Drop the key first");
    }
    slot.setNullable(nullable);
  }

  /** Storage names a key or index whose name is empty. */
  void addKey(Name key, Index.Kind kind, List<Name> columns) {
    List<Slot> members = columns(columns);
    if (kind == Index.Kind.PRIMARY_KEY) {
      if (primaryKey().isPresent()) {
        throw source.error(
            ErrorCode.INVALID_TABLE_DEFINITION,
            key.offset(),
            quotedName() + " has a primary key already. Use UNIQUE for another key");
      }
      members.forEach(slot -> slot.setNullable(false));
    }
    keys.add(new Key(key.text(), kind, members));
  }

  private Optional<Key> primaryKey() {
    return keys.stream().filter(key -> key.kind() == Index.Kind.PRIMARY_KEY).findFirst();
  }

  boolean hasConstraint(Name key) {
    return constraints().stream().anyMatch(key.text()::equalsIgnoreCase);
  }

  private List<String> constraints() {
    return definition().indexes().stream().filter(Index::isConstraint).map(Index::name).toList();
  }

  void dropConstraint(Name key) {
    checkConstraint(key);
    dropIndex(key.text());
  }

  void renameConstraint(Name old, Name newName) {
    checkConstraint(old);
    keys.replaceAll(
        key ->
            key.name().equalsIgnoreCase(old.text())
                ? new Key(newName.text(), key.kind(), key.columns())
                : key);
  }

  private void checkConstraint(Name key) {
    if (!hasConstraint(key)) {
      throw source.error(
          ErrorCode.UNDEFINED_OBJECT,
          key.offset(),
          "%s has no constraint %s%s"
              .formatted(
                  quotedName(), Source.quote(key.text()), Name.suggest(key.text(), constraints())));
    }
  }

  void dropIndex(String index) {
    keys.removeIf(key -> key.name().equalsIgnoreCase(index));
  }

  TableDefinition definition() {
    return new TableDefinition(
        name,
        definitions(),
        keys.stream()
            .map(
                key ->
                    new Index(
                        key.name(),
                        key.kind(),
                        key.columns().stream().map(slots::indexOf).toList()))
            .toList());
  }

  private List<ColumnDefinition> definitions() {
    return slots.stream().map(Slot::definition).toList();
  }

  /** The command that makes the table, from which this was drafted, what the draft is now. */
  Definition.AlterTable alter(QueryBinder binder) {
    TableSnapshot table = (TableSnapshot) binder.path().catalog().find(name).orElseThrow();
    List<ColumnValues.Fresh> fresh =
        slots.stream().map(slot -> slot.fresh).filter(Objects::nonNull).toList();
    Plan values =
        fresh.isEmpty()
            ? null
            : binder.optimize(
                binder.bind(
                    0, resolution -> new ColumnValues(resolution, source).fresh(table, fresh)));
    return new Definition.AlterTable(
        definition(), slots.stream().map(slot -> slot.source).toList(), values);
  }

  private String quotedName() {
    return Source.quote(name.toString());
  }
}
