package dev.basalt.driver.session;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Command;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of the statements that describe the database or a plan, and run no query. */
final class Reports {
  private static final List<ColumnDefinition> PLAN = List.of(text("plan"));
  private static final List<ColumnDefinition> SETTINGS =
      List.of(text("name"), text("value"), text("default"), text("description"));
  private static final List<ColumnDefinition> STORAGE =
      List.of(text("table_name"), number("row_count"), number("bytes"));

  private Reports() {}

  /** The columns of any command's result, or null if it gives a count. */
  static @Nullable List<ColumnDefinition> columnsOf(Command command) {
    if (command instanceof Command.Query query) {
      return columnsOf(query.plan());
    }
    if (command instanceof Command.Explain) {
      return PLAN;
    }
    if (command instanceof Command.ShowSettings) {
      return SETTINGS;
    }
    return command instanceof Command.ShowStorage ? STORAGE : null;
  }

  static List<ColumnDefinition> columnsOf(Plan plan) {
    return plan.outputs().stream()
        .map(out -> new ColumnDefinition(out.name(), out.column().type(), out.nullable()))
        .toList();
  }

  static Cursor plan(String text) {
    return Cursor.of(PLAN, List.of(List.of(text)));
  }

  static Cursor settings(SessionSettings values) {
    return Cursor.of(
        SETTINGS,
        Settings.ALL.stream()
            .map(each -> List.of(each.name(), values.text(each), each.defaultText(), each.help()))
            .toList());
  }

  static Cursor storage(CatalogSnapshot catalog) {
    return Cursor.of(
        STORAGE,
        catalog.relations().stream()
            .filter(TableSnapshot.class::isInstance)
            .map(TableSnapshot.class::cast)
            .sorted(
                Comparator.comparing(
                    table -> table.name().toString(), String.CASE_INSENSITIVE_ORDER))
            .map(table -> List.<Object>of(table.name().toString(), table.rowCount(), table.bytes()))
            .toList());
  }

  private static ColumnDefinition text(String name) {
    return new ColumnDefinition(name, DataType.VARCHAR, false);
  }

  private static ColumnDefinition number(String name) {
    return new ColumnDefinition(name, DataType.BIGINT, false);
  }
}
