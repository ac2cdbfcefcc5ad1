package dev.basalt.storage.catalog;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.Index;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.storage.table.StoredTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Checks a table's definition, and fills in what it implies. */
public final class TableRules {
  private TableRules() {}

  /**
   * The definition with its schema's own spelling, a name for every index, and NOT NULL on the
   * primary key's columns. It will take the place of any table of its name in the catalog.
   */
  public static TableDefinition complete(TableDefinition table, Catalog catalog) {
    QualifiedName name = Schemas.place(catalog, table.name());
    checkColumns(name, table.columns());
    List<ColumnDefinition> columns = new ArrayList<>(table.columns());
    List<Index> primaryKeys =
        table.indexes().stream().filter(index -> index.kind() == Index.Kind.PRIMARY_KEY).toList();
    if (primaryKeys.size() > 1) {
      throw ErrorCode.INVALID_TABLE_DEFINITION.exception(
          "Table \"%s\" can have only one primary key; make the others UNIQUE".formatted(name));
    }
    for (Index key : primaryKeys) {
      for (int position : key.columns()) {
        ColumnDefinition column = columns.get(position);
        columns.set(
            position,
            new ColumnDefinition(column.name(), column.type(), false, column.defaultSql()));
      }
    }
    return new TableDefinition(name, columns, namedIndexes(table, catalog));
  }

  public static void checkColumns(QualifiedName name, List<ColumnDefinition> columns) {
    if (columns.isEmpty()) {
      throw ErrorCode.SYNTAX_ERROR.exception("\"%s\" needs at least one column".formatted(name));
    }
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (ColumnDefinition column : columns) {
      if (!seen.add(column.name())) {
        throw ErrorCode.DUPLICATE_COLUMN.exception(
            "Column \"%s\" appears twice in \"%s\"; give each column a name of its own"
                .formatted(column.name(), name));
      }
    }
  }

  private static List<Index> namedIndexes(TableDefinition table, Catalog catalog) {
    if (table.indexes().isEmpty()) {
      return List.of();
    }
    Set<String> taken = rivalNames(table, catalog);
    for (Index index : table.indexes()) {
      if (!index.name().isEmpty() && !taken.add(index.name())) {
        throw ErrorCode.DUPLICATE_TABLE.exception(
            "An index or key named \"%s\" already exists in schema \"%s\"; choose another name"
                .formatted(index.name(), table.name().schema()));
      }
    }
    List<Index> named = new ArrayList<>();
    for (Index index : table.indexes()) {
      String name = index.name().isEmpty() ? freeName(stem(table, index), taken) : index.name();
      named.add(new Index(name, index.kind(), index.columns().stream().distinct().toList()));
    }
    return named;
  }

  /** The names of other tables' indexes that begin as one of this table's will. */
  private static Set<String> rivalNames(TableDefinition table, Catalog catalog) {
    List<String> stems =
        table.indexes().stream()
            .map(index -> index.name().isEmpty() ? stem(table, index) : index.name())
            .toList();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (Relation relation : catalog.relations()) {
      if (relation instanceof StoredTable other
          && other.name().schema().equalsIgnoreCase(table.name().schema())
          && !other.name().equals(table.name())) {
        for (Index index : other.indexes()) {
          for (String stem : stems) {
            if (index.name().regionMatches(true, 0, stem, 0, stem.length())) {
              names.add(index.name());
            }
          }
        }
      }
    }
    return names;
  }

  /** PostgreSQL's names. */
  private static String stem(TableDefinition table, Index index) {
    if (index.kind() == Index.Kind.PRIMARY_KEY) {
      return table.name().name() + "_pkey";
    }
    return index.columns().stream()
        .map(column -> table.columns().get(column).name())
        .collect(
            Collectors.joining(
                "_", table.name().name() + "_", index.isConstraint() ? "_key" : "_idx"));
  }

  private static String freeName(String stem, Set<String> taken) {
    String name = stem;
    for (int suffix = 1; !taken.add(name); suffix++) {
      name = stem + suffix;
    }
    return name;
  }
}
