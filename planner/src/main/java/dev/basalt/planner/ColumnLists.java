package dev.basalt.planner;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.planner.parser.Tokens;
import dev.basalt.planner.resolve.Columns;
import java.util.List;

/** Finds the columns of a table that a statement names. */
final class ColumnLists {
  private ColumnLists() {}

  /** Reads a list of the table's columns, if there is one. */
  static List<ColumnDefinition> read(Tokens tokens, TableSnapshot table) {
    return Columns.named(tokens.names(), table, tokens.source());
  }
}
