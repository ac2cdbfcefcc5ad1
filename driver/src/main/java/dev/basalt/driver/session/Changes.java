package dev.basalt.driver.session;

import dev.basalt.planner.Command;
import dev.basalt.storage.Edit;
import dev.basalt.storage.OnConflict;

import dev.basalt.core.runtime.BatchStream;
import java.util.function.Function;
import java.util.List;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.TableDefinition;

/** Carries out the commands that change tables, views and schemas. */
final class Changes {
  private final Edit edit;
  private final Function<Plan, BatchStream> plans;

  /** The function starts a plan on the edit's present state, and ends the one before. */
  Changes(Edit edit, Function<Plan, BatchStream> plans) {
    this.edit = edit;
    this.plans = plans;
  }

  /** Returns the number of rows that the command counts. */
  long run(Command command) {
    if (command instanceof Command.Insert insert) {
      return edit.append(insert.table(), plans.apply(insert.source()));
    } else if (command instanceof Command.Delete delete) {
      return edit.delete(delete.table(), plans.apply(delete.rowIds()));
    } else if (command instanceof Command.CreateTable create) {
      return createTable(create);
    } else if (command instanceof Command.CreateView create) {
      edit.createView(create.view(), onConflict(create.ifNotExists(), create.orReplace()));
    } else if (command instanceof Command.Drop drop) {
      switch (drop.kind()) {
        case TABLE -> edit.dropTable(drop.name(), drop.ifExists());
        case VIEW -> edit.dropView(drop.name(), drop.ifExists());
      }
    } else {
      throw new IllegalStateException("No way to run " + command.getClass().getSimpleName());
    }
    return 0;
  }

  private long createTable(Command.CreateTable create) {
    OnConflict conflict = onConflict(create.ifNotExists(), create.orReplace());
    Plan source = create.source();
    // Started first, since it may read the table that is being replaced.
    BatchStream rows =
        source == null || (create.ifNotExists() && edit.catalog().find(create.name()).isPresent())
            ? null
            : plans.apply(source);
    edit.createTable(new TableDefinition(create.name(), create.columns(), List.of()), conflict);
    return rows == null ? 0 : edit.append(create.name(), rows);
  }

  private static OnConflict onConflict(boolean ifNotExists, boolean orReplace) {
    if (orReplace) {
      return OnConflict.REPLACE;
    }
    return ifNotExists ? OnConflict.IGNORE : OnConflict.FAIL;
  }
}
