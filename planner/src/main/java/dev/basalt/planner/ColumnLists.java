package dev.basalt.planner;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the columns of a table that a statement names. */
final class ColumnLists {
  private ColumnLists() {}

  /** Reads a list of the table's columns, if there is one. */
  static List<ColumnDefinition> read(Tokens tokens, TableSnapshot table) {
    Source source = tokens.source();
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
}
