package dev.basalt.storage;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Rebase;
import dev.basalt.storage.catalog.Snapshot;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One connection's dealings with a database: its transaction and its temporary tables. Thread-safe.
 * Within a transaction, statements that write take turns, and those that read never wait.
 */
public final class Workspace implements AutoCloseable {
  private final Storage storage;
  private final Branch temporary;
  private final Turn turn = new Turn();
  private volatile @Nullable Transaction open;
  private volatile boolean closed;

  Workspace(Storage storage) {
    this.storage = storage;
    this.temporary = new Branch(Catalog.EMPTY_TEMPORARY, storage.budget());
    storage.registry().addRoot(temporary);
  }

  private Snapshot latest() {
    return new Snapshot(storage.latest(), temporary.latest());
  }

  private Snapshot present() {
    Transaction transaction = open;
    return transaction == null ? latest() : transaction.state();
  }

  /**
   * What the next statement would see. Without a lease, only definitions and counts may be read.
   */
  public CatalogSnapshot catalog() {
    return present();
  }

  /** As {@link #catalog}, with its rows. */
  public Lease peek() {
    return new Lease(storage.registry(), this::present);
  }

  /** What a statement sees. The first in a transaction fixes the snapshot for the others. */
  public Lease read() {
    Transaction transaction = open;
    if (transaction != null) {
      transaction.start();
    }
    return peek();
  }

  public boolean inTransaction() {
    return open != null;
  }

  /** Changes the mode of the open transaction, if there is one. */
  public void setReadOnly(boolean readOnly) {
    Transaction transaction = open;
    if (transaction != null) {
      transaction.setReadOnly(readOnly);
    }
  }

  /** Returns false, having done nothing, if a transaction is open already. */
  public synchronized boolean begin(boolean readOnly) {
    requireOpen();
    if (open != null) {
      return false;
    }
    open = new Transaction(storage, this::latest, readOnly);
    return true;
  }

  /**
   * Runs a statement, in the open transaction or else in one of its own.
   *
   * @param requireWritable throws unless more than temporary tables may be changed
   * @param repeatable whether a statement on its own that meets a conflict may be run again, which
   *     is then done while other writers wait, and so cannot meet another
   */
  public long write(
      Work work, Runnable requireWritable, boolean repeatable, ToLongFunction<Edit> statement) {
    requireOpen();
    if (open != null) {
      Long count =
          turn.call(work.cancellation(), () -> writeInOpen(work, requireWritable, statement));
      if (count != null) {
        return count;
      }
    }
    try {
      return writeAlone(work, requireWritable, statement);
    } catch (BasaltException e) {
      if (!repeatable || e.code() != ErrorCode.SERIALIZATION_FAILURE) {
        throw e;
      }
      return storage
          .writers()
          .call(work.cancellation(), () -> writeAlone(work, requireWritable, statement));
    }
  }

  /** Null if another thread has just ended the transaction. */
  private @Nullable Long writeInOpen(
      Work work, Runnable requireWritable, ToLongFunction<Edit> statement) {
    Transaction transaction = open;
    if (transaction == null) {
      return null;
    }
    Edit edit = new Edit(storage, transaction.start(), work, requireWritable);
    try {
      long count = statement.applyAsLong(edit);
      // A conflict with what is already committed need not wait for COMMIT to be found.
      Catalog base = transaction.base().shared();
      Catalog latest = storage.latest();
      if (latest != base) {
        new Rebase(base, edit.state().shared(), latest).delta();
      }
      transaction.advanceTo(edit.state());
      return count;
    } finally {
      transaction.dropUnusedFiles();
    }
  }

  private long writeAlone(Work work, Runnable requireWritable, ToLongFunction<Edit> statement) {
    long count;
    try (Transaction transaction = new Transaction(storage, this::latest, false).start()) {
      Edit edit = new Edit(storage, transaction, work, requireWritable);
      count = statement.applyAsLong(edit);
      transaction.advanceTo(edit.state());
      storage.commit(transaction, temporary, work);
    }
    storage.tidy(temporary, work);
    return count;
  }

  /** Ends the transaction, if there is one. If it cannot be committed, it is rolled back. */
  public void commit(Work work) {
    Transaction ending = open;
    if (ending == null) {
      return;
    }
    try {
      turn.run(
          work.cancellation(),
          () -> {
            Transaction transaction = open;
            try {
              if (transaction != null) {
                storage.commit(transaction, temporary, work);
              }
            } finally {
              end();
            }
          });
    } catch (RuntimeException e) {
      rollBack();
      throw e;
    }
    // A checkpoint takes the writers' lock, for which a reader must not wait.
    if (ending.hasChanges()) {
      storage.tidy(temporary, work);
    }
  }

  public void rollBack() {
    turn.runRegardless(this::end);
  }

  private void end() {
    Transaction transaction = open;
    // Before its pin goes, so that no new lease is taken on its state.
    open = null;
    if (transaction != null) {
      transaction.close();
    }
  }

  public Savepoint savepoint(@Nullable String name, Cancellation cancellation) {
    return turn.call(cancellation, () -> requireTransaction().mark(name));
  }

  public Savepoint findSavepoint(String name, Cancellation cancellation) {
    return turn.call(cancellation, () -> requireTransaction().find(name));
  }

  public void rollBackTo(Savepoint savepoint) {
    turn.runRegardless(() -> ownerOfSavepoints().rollBackTo(savepoint));
  }

  public void release(Savepoint savepoint) {
    turn.runRegardless(() -> ownerOfSavepoints().release(savepoint));
  }

  private Transaction ownerOfSavepoints() {
    Transaction transaction = open;
    if (transaction == null) {
      throw Transaction.savepointIsGone();
    }
    return transaction;
  }

  private Transaction requireTransaction() {
    Transaction transaction = open;
    if (transaction == null) {
      throw ErrorCode.NO_ACTIVE_TRANSACTION.exception(
          "Savepoints exist only in a transaction; BEGIN one, or turn auto-commit off");
    }
    return transaction;
  }

  /** Checkpoints what is committed, and tidies the temporary tables too. */
  public void checkpoint(Work work) {
    storage.checkpoint(temporary, work);
  }

  private void requireOpen() {
    if (closed) {
      throw Storage.closedError();
    }
  }

  /** Rolls back, and drops the temporary tables. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    rollBack();
    temporary.close();
    storage.registry().removeRoot(temporary);
    storage.forget(this);
  }
}
