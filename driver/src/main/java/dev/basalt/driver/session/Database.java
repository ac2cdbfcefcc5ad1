package dev.basalt.driver.session;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.memory.SharedHeap;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Setting;
import dev.basalt.driver.settings.SettingValues;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Planner;
import dev.basalt.storage.Storage;
import dev.basalt.storage.Work;
import dev.basalt.storage.disk.LocalFolder;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What the sessions on one database share. Thread-safe. */
public final class Database {
  private static final Map<String, Database> SHARED = new ConcurrentHashMap<>();
  private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

  private final @Nullable String sharedName;
  private final @Nullable Path folder;
  private final @Nullable FolderSlot slot;
  private final SettingValues initialSettings;
  private final SettingValues settings;
  private final MemoryBudget memory;
  private final WorkerPool workers;
  private final Storage storage;
  private final OpenExecutions executions = new OpenExecutions();
  private final AtomicBoolean shutDown = new AtomicBoolean();
  private final Planner planner = new Planner();

  private Database(ConnectionUrl url, @Nullable LocalFolder files, @Nullable FolderSlot slot) {
    this.sharedName = url.sharedName();
    this.folder = files == null ? null : files.path();
    this.slot = slot;
    this.initialSettings = url.settings().copy();
    this.settings = url.settings().copy();
    this.memory = new MemoryBudget(settings.get(Settings.MEMORY_LIMIT), SharedHeap.OF_THIS_JVM);
    this.workers = new WorkerPool(settings.get(Settings.THREADS));
    Path temporary = settings.get(Settings.TEMP_DIRECTORY);
    memory.setSpillDirectory(temporary);
    this.storage =
        files == null
            ? Storage.inMemory(memory, temporary)
            : Storage.open(
                files, settings.get(Settings.READ_ONLY), memory, temporary, ownWork(workers));
  }

  /** For work that no statement asks for, and so none can cancel or be warned of. */
  private static Work ownWork(WorkerPool workers) {
    return new Work(workers, new Cancellation(), warning -> {});
  }

  /** The database that the URL names, created if there is none. {@link #detach} must follow. */
  static Database open(ConnectionUrl url) {
    warmUpOnce();
    Path path = url.folder();
    if (path != null) {
      LocalFolder files = LocalFolder.of(path, !url.settings().get(Settings.READ_ONLY));
      return FolderSlot.enter(files.path(), slot -> new Database(url, files, slot));
    }
    String name = url.sharedName();
    return name == null
        ? new Database(url, null, null)
        : SHARED.computeIfAbsent(name, unused -> new Database(url, null, null));
  }

  private static void warmUpOnce() {
    if (WARMED_UP.compareAndSet(false, true)) {
      Thread thread = new Thread(Planner::warmUp, "basalt-warm-up");
      thread.setDaemon(true);
      thread.setContextClassLoader(Database.class.getClassLoader());
      // The driver prints nothing. A statement that meets the same failure reports it.
      thread.setUncaughtExceptionHandler((unused, failure) -> {});
      thread.start();
    }
  }

  public MemoryBudget memory() {
    return memory;
  }

  public WorkerPool workers() {
    return workers;
  }

  /** The real path of a database on disk, or null for one in memory. */
  public @Nullable Path folder() {
    return folder;
  }

  Storage storage() {
    return storage;
  }

  Planner planner() {
    return planner;
  }

  OpenExecutions executions() {
    return executions;
  }

  SettingValues settings() {
    return settings;
  }

  SettingValues initialSettings() {
    return initialSettings;
  }

  synchronized <T> void set(Setting<T> setting, T value) {
    settings.put(setting, value);
    memory.setLimit(settings.get(Settings.MEMORY_LIMIT));
    memory.setSpillDirectory(settings.get(Settings.TEMP_DIRECTORY));
    workers.setParallelism(settings.get(Settings.THREADS));
    storage.setTempDirectory(settings.get(Settings.TEMP_DIRECTORY));
  }

  boolean isShutDown() {
    return shutDown.get();
  }

  /**
   * Counts a session out. A private database ends with its session, and one on disk with its last.
   */
  void detach() {
    if (slot == null ? sharedName == null : slot.leave()) {
      shutDown();
    }
  }

  /**
   * Stops every statement, and drops the data or gives up its folder. It can then be opened anew.
   */
  void shutDown() {
    if (sharedName != null) {
      SHARED.remove(sharedName, this);
    }
    if (slot != null) {
      slot.refuseSessions();
    }
    if (shutDown.compareAndSet(false, true)) {
      try {
        executions.close(execution -> true, "The database was shut down");
        storage.close(ownWork(workers));
      } finally {
        workers.close();
        if (slot != null) {
          slot.vacate();
        }
      }
    }
  }
}
