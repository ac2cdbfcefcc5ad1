package dev.basalt.driver.session;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.TableDefinition;
import dev.basalt.planner.Command;
import dev.basalt.planner.Definition;
import dev.basalt.storage.Edit;
import dev.basalt.storage.OnConflict;
import java.util.function.Function;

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
    } else if (command instanceof Command.Change change) {
      return edit.change(change.table(), plans.apply(change.plan()), change.failOnRepeat());
    } else if (command instanceof Command.Truncate truncate) {
      return edit.truncate(truncate.table());
    } else if (command instanceof Command.Sequence sequence) {
      long count = 0;
      for (Command step : sequence.steps()) {
        count += run(step);
      }
      return count;
    } else if (command instanceof Definition.CreateTable create) {
      return createTable(create);
    }
    define(command);
    return 0;
  }

  private void define(Command command) {
    if (command instanceof Definition.CreateView create) {
      edit.createView(create.view(), onConflict(create.ifNotExists(), create.orReplace()));
    } else if (command instanceof Definition.Drop drop) {
      switch (drop.kind()) {
        case TABLE -> edit.dropTable(drop.name(), drop.ifExists());
        case VIEW -> edit.dropView(drop.name(), drop.ifExists());
      }
    } else if (command instanceof Definition.AlterTable alter) {
      Plan fresh = alter.fresh();
      edit.alterTable(alter.altered(), alter.sources(), fresh == null ? null : plans.apply(fresh));
    } else if (command instanceof Definition.Rename rename) {
      edit.rename(rename.relation(), rename.newName());
    } else if (command instanceof Definition.CreateSchema create) {
      edit.createSchema(create.name(), create.ifNotExists());
    } else if (command instanceof Definition.DropSchema drop) {
      edit.dropSchema(drop.name(), drop.ifExists(), drop.cascade());
    } else {
      throw new IllegalStateException("No way to run " + command.getClass().getSimpleName());
    }
  }

  private long createTable(Definition.CreateTable create) {
    OnConflict conflict = onConflict(create.ifNotExists(), create.orReplace());
    Plan source = create.source();
    // Started first, since it may read the table that is being replaced.
    BatchStream rows =
        source == null || (create.ifNotExists() && edit.catalog().find(create.name()).isPresent())
            ? null
            : plans.apply(source);
    edit.createTable(
        new TableDefinition(create.name(), create.columns(), create.indexes()), conflict);
    return rows == null ? 0 : edit.append(create.name(), rows);
  }

  private static OnConflict onConflict(boolean ifNotExists, boolean orReplace) {
    if (orReplace) {
      return OnConflict.REPLACE;
    }
    return ifNotExists ? OnConflict.IGNORE : OnConflict.FAIL;
  }
}
