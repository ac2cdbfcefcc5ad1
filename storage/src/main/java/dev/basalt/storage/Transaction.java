package dev.basalt.storage;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.catalog.Snapshot;
import dev.basalt.storage.chunk.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot, and what has been made of it. It locks nothing: its states are immutable, so undoing
 * is going back to an earlier one. One thread at a time may change it.
 */
final class Transaction implements AutoCloseable {
  private final Pin snapshotPin;
  private final Pin newFiles;
  private final MemoryAccount account;
  private final MemoryAccount.Reservation heap;
  private final List<Mark> marks = new ArrayList<>();
  private final Supplier<Snapshot> latest;
  // Both null until the first statement.
  private volatile @Nullable Snapshot base;
  private volatile @Nullable Snapshot state;
  private volatile boolean readOnly;
  private long baseBytes;
  // How many of the new files were written by statements that still stand.
  private int filesKept;

  /** The state is null if the transaction had none yet. */
  private record Mark(Savepoint savepoint, @Nullable Snapshot state, int filesKept) {}

  Transaction(Storage storage, Supplier<Snapshot> latest, boolean readOnly) {
    this.snapshotPin = storage.registry().pin();
    this.newFiles = storage.registry().pin();
    this.account = storage.budget().openAccount();
    this.heap = account.reserve("a transaction's changes");
    this.latest = latest;
    this.readOnly = readOnly;
  }

  /** Takes the snapshot, unless that has been done. Any thread may. */
  synchronized Transaction start() {
    if (base == null) {
      Snapshot snapshot = snapshotPin.hold(latest);
      baseBytes = snapshot.heapBytes();
      base = snapshot;
      state = snapshot;
    }
    return this;
  }

  Snapshot base() {
    return requireNonNull(base);
  }

  /** The latest committed state, until it has started. */
  Snapshot state() {
    Snapshot own = state;
    return own == null ? latest.get() : own;
  }

  boolean hasChanges() {
    Snapshot own = state;
    return own != null && !own.equals(base);
  }

  /** Holds the files that it writes. */
  Pin pin() {
    return newFiles;
  }

  /** As in PostgreSQL, READ ONLY can be lifted only before the snapshot is taken. */
  synchronized void setReadOnly(boolean newReadOnly) {
    if (readOnly && !newReadOnly && base != null) {
      throw ErrorCode.ACTIVE_TRANSACTION.exception(
          "The transaction is READ ONLY and has run a statement; end it, and begin one that may write");
    }
    readOnly = newReadOnly;
  }

  void requireWritable() {
    if (readOnly) {
      throw ErrorCode.READ_ONLY.exception(
          "The transaction is READ ONLY; end it, and begin one that may write");
    }
  }

  void advanceTo(Snapshot next) {
    heap.resize(Math.max(0, next.heapBytes() - baseBytes));
    state = next;
    filesKept = newFiles.size();
  }

  /** Frees the files of work that failed or was undone, which may be what has filled the disk. */
  void dropUnusedFiles() {
    newFiles.shrinkTo(filesKept);
  }

  /** Stops paying for the changes, which the database is about to pay for. */
  void releaseMemory() {
    account.close();
  }

  Savepoint mark(@Nullable String name) {
    Savepoint savepoint = new Savepoint(name);
    marks.add(new Mark(savepoint, state, filesKept));
    return savepoint;
  }

  /** The newest savepoint of the name. */
  Savepoint find(String name) {
    for (int i = marks.size() - 1; i >= 0; i--) {
      if (name.equalsIgnoreCase(marks.get(i).savepoint().name)) {
        return marks.get(i).savepoint();
      }
    }
    throw ErrorCode.INVALID_SAVEPOINT.exception(
        "This transaction has no savepoint named \"%s\"; check the name".formatted(name));
  }

  /** Undoes what followed the savepoint, later savepoints included. It stays itself. */
  void rollBackTo(Savepoint savepoint) {
    int position = positionOf(savepoint);
    Snapshot marked = marks.get(position).state();
    marks.subList(position + 1, marks.size()).clear();
    if (state != null) {
      state = marked == null ? base : marked;
      // Undoing a DROP may need more than was charged, but must not fail.
      heap.resize(Math.min(heap.bytes(), Math.max(0, state().heapBytes() - baseBytes)));
      filesKept = marks.get(position).filesKept();
      dropUnusedFiles();
    }
  }

  /** Forgets the savepoint and those after it. */
  void release(Savepoint savepoint) {
    marks.subList(positionOf(savepoint), marks.size()).clear();
  }

  private int positionOf(Savepoint savepoint) {
    for (int i = marks.size() - 1; i >= 0; i--) {
      if (marks.get(i).savepoint() == savepoint) {
        return i;
      }
    }
    throw savepointIsGone();
  }

  static BasaltException savepointIsGone() {
    return ErrorCode.INVALID_SAVEPOINT.exception(
        "The savepoint is gone: it was released or rolled past, or its transaction has ended");
  }

  @Override
  public void close() {
    account.close();
    newFiles.close();
    snapshotPin.close();
  }
}
