package dev.basalt.planner;

import dev.basalt.core.ir.Plan;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A statement with its names resolved and its plans optimised. Whether the thing to create or drop
 * exists is left to whoever runs it, since that may change in between.
 */
public sealed interface Command
    permits Command.Query,
        Command.Explain,
        Command.Insert,
        Command.Delete,
        Command.Change,
        Command.Truncate,
        Command.Sequence,
        Command.SetSetting,
        Command.ResetSetting,
        Command.ShowSettings,
        Command.ShowStorage,
        Command.Begin,
        Command.SetTransaction,
        Command.Commit,
        Command.Rollback,
        Command.Savepoint,
        Command.RollbackTo,
        Command.Release,
        Command.Checkpoint,
        Command.Backup,
        Command.Shutdown,
        Copy,
        Definition {
  /** The plan that the command runs, if any. Only a command that has one is cached. */
  default @Nullable Plan plan() {
    return null;
  }

  /** The type of each {@code ?}. */
  default List<DataType> parameters() {
    Plan plan = plan();
    return plan == null ? List.of() : plan.parameters();
  }

  /**
   * A statement that returns a plan's rows.
   *
   * @param tables for each output, the table from which it comes unchanged
   */
  record Query(Plan plan, List<Optional<QualifiedName>> tables) implements Command {
    public Query {
      tables = List.copyOf(tables);
    }

    public Query(Plan plan) {
      this(plan, Collections.nCopies(plan.outputs().size(), Optional.empty()));
    }
  }

  /** EXPLAIN, with the plan already written out in the format asked for. */
  record Explain(String text, List<DataType> parameters) implements Command {}

  /** The source's outputs are all the table's columns, in order and of their types. */
  record Insert(QualifiedName table, Plan source) implements Command {
    @Override
    public Plan plan() {
      return source;
    }
  }

  /** The plan's one output is the id of each row to remove. */
  record Delete(QualifiedName table, Plan rowIds) implements Command {
    @Override
    public Plan plan() {
      return rowIds;
    }
  }

  /**
   * UPDATE or MERGE. The plan's outputs are the id of a row to remove or NULL, whether a row is
   * added, and then all the table's columns.
   *
   * @param failOnRepeat whether it is an error to change a row twice; otherwise one change counts
   */
  record Change(QualifiedName table, Plan plan, boolean failOnRepeat) implements Command {}

  /** TRUNCATE. */
  record Truncate(QualifiedName table) implements Command {}

  /** Changes that are made in order, all or none. None has parameters. */
  record Sequence(List<Command> steps) implements Command {
    static final Command NOTHING = new Sequence(List.of());

    public Sequence {
      steps = List.copyOf(steps);
    }

    static Command of(List<Command> steps) {
      return steps.size() == 1 ? steps.get(0) : new Sequence(steps);
    }
  }

  /** SET. The name is in lower case, and the value has lost its quotes. */
  record SetSetting(String name, String value) implements Command {}

  /** RESET, or SET to DEFAULT. The name is in lower case. */
  record ResetSetting(String name) implements Command {}

  /** SHOW SETTINGS. */
  record ShowSettings() implements Command {}

  /** SHOW STORAGE. */
  record ShowStorage() implements Command {}

  /** BEGIN or START TRANSACTION. */
  record Begin(boolean readOnly) implements Command {}

  /**
   * SET TRANSACTION.
   *
   * @param readOnly null if only an isolation level is given
   */
  record SetTransaction(@Nullable Boolean readOnly) implements Command {}

  /** COMMIT or END. */
  record Commit() implements Command {}

  /** ROLLBACK or ABORT. */
  record Rollback() implements Command {}

  /** SAVEPOINT. Here and below, the name is in lower case. */
  record Savepoint(String name) implements Command {}

  /** ROLLBACK TO SAVEPOINT. */
  record RollbackTo(String name) implements Command {}

  /** RELEASE SAVEPOINT. */
  record Release(String name) implements Command {}

  /** CHECKPOINT or VACUUM. */
  record Checkpoint() implements Command {}

  /** BACKUP TO a folder. */
  record Backup(String path) implements Command {}

  /** SHUTDOWN. */
  record Shutdown() implements Command {}
}
