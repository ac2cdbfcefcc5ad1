package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.Command;
import dev.basalt.storage.Work;
import dev.basalt.storage.Workspace;
import java.time.Instant;

/** When a session's transactions begin and end. Thread-safe. */
final class Transactions {
  private final Workspace workspace;
  private volatile boolean manual;
  private volatile Instant began = Instant.EPOCH;

  Transactions(Workspace workspace) {
    this.workspace = workspace;
  }

  boolean autoCommit() {
    return !manual && !workspace.inTransaction();
  }

  void setManual(boolean newManual) {
    manual = newManual;
  }

  /** Begins a transaction if auto-commit is off and none is open. Returns whether one is now. */
  boolean join() {
    if (manual && !workspace.inTransaction()) {
      begin(false);
    }
    return workspace.inTransaction();
  }

  private synchronized boolean begin(boolean readOnly) {
    if (!workspace.inTransaction()) {
      began = Instant.now();
    }
    return workspace.begin(readOnly);
  }

  /** What {@code now()} gives: as in PostgreSQL, it stands still during a transaction. */
  Instant now() {
    return workspace.inTransaction() ? began : Instant.now();
  }

  /** Runs a command that controls transactions, or returns false for any other. */
  boolean run(Command command, Work work) {
    if (command instanceof Command.Begin begin) {
      if (!begin(begin.readOnly())) {
        refuseSecondBegin(begin, work);
      }
    } else if (command instanceof Command.SetTransaction set) {
      warnIfNone(work);
      if (set.readOnly() != null && join()) {
        workspace.setReadOnly(set.readOnly());
      }
    } else if (command instanceof Command.Commit) {
      warnIfNone(work);
      workspace.commit(work);
    } else if (command instanceof Command.Rollback) {
      warnIfNone(work);
      workspace.rollBack();
    } else if (command instanceof Command.Savepoint savepoint) {
      join();
      workspace.savepoint(savepoint.name(), work.cancellation());
    } else if (command instanceof Command.RollbackTo rollback) {
      workspace.rollBackTo(workspace.findSavepoint(rollback.name(), work.cancellation()));
    } else if (command instanceof Command.Release release) {
      workspace.release(workspace.findSavepoint(release.name(), work.cancellation()));
    } else {
      return false;
    }
    return true;
  }

  private static void refuseSecondBegin(Command.Begin begin, Work work) {
    if (begin.readOnly()) {
      throw ErrorCode.ACTIVE_TRANSACTION.exception(
          "A transaction is already open, and cannot become READ ONLY; end it first");
    }
    work.warnings().accept("A transaction is already open, so BEGIN did nothing");
  }

  private void warnIfNone(Work work) {
    if (autoCommit()) {
      work.warnings().accept("No transaction is open: each statement has committed by itself");
    }
  }
}
