package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.planner.parser.ChangeSyntax;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the columns of a table that a statement names. */
public final class Columns {
  private Columns() {}

  /** The position of each name among the columns. Fails if one is unknown or comes twice. */
  public static List<Integer> positions(
      List<Name> names, QualifiedName table, List<ColumnDefinition> columns, Source source) {
    checkDistinct(names, source);
    Map<String, Integer> known = new HashMap<>();
    columns.forEach(column -> known.put(Name.key(column.name()), known.size()));
    List<Integer> positions = new ArrayList<>();
    for (Name name : names) {
      Integer position = known.get(Name.key(name.text()));
      if (position == null) {
        throw source.error(
            ErrorCode.UNDEFINED_COLUMN,
            name.offset(),
            "There is no column %s in %s%s"
                .formatted(
                    Source.quote(name.text()),
                    Source.quote(table.toString()),
                    Name.suggest(name.text(), names(columns))));
      }
      positions.add(position);
    }
    return positions;
  }

  public static List<ColumnDefinition> named(List<Name> names, Relation table, Source source) {
    return positions(names, table.name(), table.columns(), source).stream()
        .map(table.columns()::get)
        .toList();
  }

  public static List<String> names(List<ColumnDefinition> columns) {
    return columns.stream().map(ColumnDefinition::name).toList();
  }

  /** The columns that an INSERT fills, where that is known before its query is resolved. */
  public static List<ColumnDefinition> targets(
      ChangeSyntax.Insert insert, Relation table, Source source) {
    return switch (insert.mapping()) {
      case BY_NAME -> List.of();
      case DEFAULTS -> table.columns().subList(0, 1);
      case BY_POSITION -> listedOrAll(insert.columns(), table, source);
    };
  }

  static List<ColumnDefinition> listedOrAll(List<Name> names, Relation table, Source source) {
    return names.isEmpty() ? table.columns() : named(names, table, source);
  }

  /** The column that each of a query's fills: the targets, or with none, the one of its name. */
  public static List<ColumnDefinition> filled(
      List<ColumnDefinition> targets,
      List<String> given,
      Relation table,
      Source source,
      int offset) {
    if (targets.isEmpty()) {
      return named(given.stream().map(name -> new Name(name, offset)).toList(), table, source);
    }
    if (given.size() != targets.size()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          offset,
          "The query has %s columns where the statement fills %s"
              .formatted(given.size(), targets.size()));
    }
    return targets;
  }

  public static void checkDistinct(List<Name> columns, Source source) {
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
