package dev.basalt.storage;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.storage.catalog.Catalog;
import dev.basalt.storage.catalog.Delta;
import dev.basalt.storage.catalog.Rebase;
import dev.basalt.storage.catalog.Snapshot;
import dev.basalt.storage.chunk.FileRegistry;
import dev.basalt.storage.chunk.FileSource;
import dev.basalt.storage.chunk.Pin;
import dev.basalt.storage.chunk.TemporaryFiles;
import dev.basalt.storage.disk.Folder;
import dev.basalt.storage.format.Backup;
import dev.basalt.storage.format.Journal;
import dev.basalt.storage.table.Space;
import dev.basalt.storage.table.Vacuum;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One database's committed state, in memory or in a folder. Thread-safe. Commits and checkpoints
 * take turns; readers take an immutable snapshot, and wait for neither.
 */
public final class Storage {
  /** After an automatic checkpoint fails, so many commits pass before the next is tried. */
  private static final int COMMITS_BETWEEN_ATTEMPTS = 256;

  private final MemoryBudget budget;
  private final TemporaryFiles temporaryFiles;
  private final @Nullable Journal journal;
  private final FileRegistry registry = new FileRegistry();
  private final Branch shared;
  private final Turn writers = new Turn();
  private final Set<Workspace> workspaces = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean closed = new AtomicBoolean();
  // Written under the writers' lock.
  private volatile int commitsBeforeTidying;

  private Storage(MemoryBudget budget, Path tempDirectory, @Nullable Journal journal) {
    this.budget = budget;
    this.temporaryFiles = new TemporaryFiles(tempDirectory);
    this.journal = journal;
    this.shared = new Branch(Catalog.EMPTY, budget);
    registry.addRoot(shared);
  }

  public static Storage inMemory(MemoryBudget budget, Path tempDirectory) {
    return new Storage(budget, tempDirectory, null);
  }

  /** Opens the database in a folder, or creates one if the folder is empty and may be written. */
  public static Storage open(
      Folder folder, boolean readOnly, MemoryBudget budget, Path tempDirectory, Work work) {
    Journal journal = Journal.open(folder, readOnly);
    Storage storage = new Storage(budget, tempDirectory, journal);
    try (Pin pin = storage.registry.pin()) {
      storage.shared.publish(
          journal.recover(storage.space(true, pin, work), storage.shared::charge));
      storage.shared.settle();
      if (!readOnly) {
        journal.makeWritable();
      }
    } catch (RuntimeException | Error e) {
      storage.release();
      throw e;
    }
    return storage;
  }

  /** Chooses where later statements put their temporary files. */
  public void setTempDirectory(Path tempDirectory) {
    temporaryFiles.setDirectory(tempDirectory);
  }

  public Workspace connect() {
    if (journal != null) {
      journal.requireFolder();
    }
    Workspace workspace = new Workspace(this);
    workspaces.add(workspace);
    if (closed.get()) {
      workspace.close();
      throw closedError();
    }
    return workspace;
  }

  /** Takes a folder that was opened read-only for this process alone, or fails with 55006. */
  public void makeWritable() {
    if (journal != null && !journal.isWritable()) {
      writers.runRegardless(
          () -> {
            requireOpen();
            if (!journal.isWritable()) {
              journal.makeWritable();
            }
          });
    }
  }

  /** Copies what is committed now to an empty folder. Writers go on meanwhile. */
  public void backUp(Folder target, Work work) {
    try (Pin pin = registry.pin()) {
      Catalog catalog = pin.hold(shared::latest);
      requireOpen();
      Backup.write(catalog, target, budget, work.workers(), work.cancellation());
    }
  }

  /** Rolls every transaction back, checkpoints, and gives up the folder and the memory. */
  public void close(Work work) {
    // A second checkpoint would store the emptied catalog.
    if (closed.getAndSet(true)) {
      return;
    }
    workspaces.forEach(Workspace::close);
    writers.runRegardless(
        () -> {
          try {
            if (journal != null && journal.isWritable() && journal.hasWork()) {
              attempt(() -> checkpoint(shared, false, work), work);
            }
          } finally {
            release();
          }
        });
  }

  private void release() {
    try {
      if (journal != null) {
        journal.close();
      }
    } finally {
      shared.close();
      registry.sweep();
    }
  }

  Catalog latest() {
    return shared.latest();
  }

  FileRegistry registry() {
    return registry;
  }

  MemoryBudget budget() {
    return budget;
  }

  Turn writers() {
    return writers;
  }

  void forget(Workspace workspace) {
    workspaces.remove(workspace);
  }

  Space space(boolean temporary, Pin pin, Work work) {
    FileSource files = temporary || journal == null ? temporaryFiles : journal.files();
    return new Space(budget, files, pin, work.workers(), work.cancellation());
  }

  /** Publishes a transaction's changes once they are durable, or changes nothing. */
  void commit(Transaction transaction, Branch temporary, Work work) {
    if (!transaction.hasChanges()) {
      return;
    }
    writers.run(
        work.cancellation(),
        () -> {
          requireOpen();
          Snapshot base = transaction.base();
          Snapshot own = transaction.state();
          Delta delta = rebase(base.shared(), own.shared(), shared, work);
          Catalog next = delta.applyTo(shared.latest(), space(false, transaction.pin(), work));
          Catalog nextTemporary =
              rebase(base.temporary(), own.temporary(), temporary, work)
                  .applyTo(temporary.latest(), space(true, transaction.pin(), work));
          transaction.releaseMemory();
          try {
            shared.prepare(next);
            temporary.prepare(nextTemporary);
            work.cancellation().check();
            if (journal != null && !delta.isEmpty()) {
              journal.append(delta);
            }
            shared.publish(next);
            temporary.publish(nextTemporary);
          } finally {
            shared.settle();
            temporary.settle();
          }
          commitsBeforeTidying = Math.max(0, commitsBeforeTidying - 1);
        });
    registry.sweep();
  }

  private static Delta rebase(Catalog base, Catalog own, Branch branch, Work work) {
    Rebase rebase = new Rebase(base, own, branch.latest());
    Delta delta = rebase.delta();
    rebase.checkKeys(delta, work.cancellation());
    return delta;
  }

  /** Checkpoints if that is due. It follows a commit, so it never fails. */
  void tidy(Branch temporary, Work work) {
    for (Branch branch : List.of(shared, temporary)) {
      if (isDue(branch)) {
        attempt(
            () ->
                writers.run(
                    work.cancellation(),
                    () -> {
                      if (!closed.get() && isDue(branch)) {
                        commitsBeforeTidying = COMMITS_BETWEEN_ATTEMPTS;
                        checkpoint(branch, false, work);
                        // A table may have been passed over.
                        commitsBeforeTidying = needsTidying(branch) ? COMMITS_BETWEEN_ATTEMPTS : 0;
                      }
                    }),
            work);
      }
    }
  }

  private boolean isDue(Branch branch) {
    return commitsBeforeTidying == 0 && needsTidying(branch);
  }

  private boolean needsTidying(Branch branch) {
    if (branch == shared && journal != null) {
      if (!journal.isWritable()) {
        return false;
      }
      if (journal.wantsCheckpoint()) {
        return true;
      }
    }
    return branch.latest().tables().anyMatch(Vacuum::isDue);
  }

  private static void attempt(Runnable checkpoint, Work work) {
    try {
      checkpoint.run();
    } catch (RuntimeException | VirtualMachineError e) {
      work.warnings()
          .accept(
              "All that was committed is safe, but the checkpoint after it failed: "
                  + (e instanceof BasaltException ? e.getMessage() : e));
    }
  }

  void checkpoint(Branch temporary, Work work) {
    makeWritable();
    writers.run(
        work.cancellation(),
        () -> {
          requireOpen();
          checkpoint(shared, true, work);
          checkpoint(temporary, true, work);
          commitsBeforeTidying = 0;
        });
  }

  private void checkpoint(Branch branch, boolean thorough, Work work) {
    Journal durable = branch == shared ? journal : null;
    try (Pin pin = registry.pin()) {
      Catalog before = pin.hold(branch::latest);
      Catalog next = new Checkpoint(space(branch != shared, pin, work), thorough).of(before);
      branch.prepare(next);
      if (durable == null) {
        branch.publish(next);
      } else if (next != before || durable.hasWork()) {
        durable.beginCheckpoint(next);
        branch.publish(next);
        durable.finishCheckpoint();
      }
    } finally {
      branch.settle();
      registry.sweep();
    }
  }

  private void requireOpen() {
    if (closed.get()) {
      throw closedError();
    }
  }

  static BasaltException closedError() {
    return ErrorCode.CONNECTION_CLOSED.exception("The database is closed; connect again");
  }
}
