package dev.basalt.driver.session;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A folder's place among those that this driver has open, so that its connections share one
 * database. It lasts from the first connection until the folder has been given up.
 */
final class FolderSlot {
  private static final Map<Path, FolderSlot> SLOTS = new ConcurrentHashMap<>();

  private final Path folder;
  private final CompletableFuture<Boolean> vacated = new CompletableFuture<>();
  // Guarded by this.
  private @Nullable Database database;
  private int sessions;
  private boolean closing;

  private FolderSlot(Path folder) {
    this.folder = folder;
  }

  /** Counts a session in. Waits for a database that is closing, and then opens it again. */
  static Database enter(Path realPath, Function<FolderSlot, Database> opener) {
    while (true) {
      FolderSlot slot = SLOTS.computeIfAbsent(realPath, FolderSlot::new);
      Database database = slot.tryEnter(opener);
      if (database != null) {
        return database;
      }
      slot.vacated.join();
    }
  }

  private synchronized @Nullable Database tryEnter(Function<FolderSlot, Database> opener) {
    if (closing) {
      return null;
    }
    if (database == null) {
      try {
        database = opener.apply(this);
      } finally {
        if (database == null) {
          refuseSessions();
          vacate();
        }
      }
    }
    sessions++;
    return database;
  }

  /** Counts a session out, and returns whether it was the last. */
  synchronized boolean leave() {
    closing |= --sessions == 0;
    return sessions == 0;
  }

  synchronized void refuseSessions() {
    closing = true;
  }

  void vacate() {
    SLOTS.remove(folder, this);
    vacated.complete(true);
  }
}
