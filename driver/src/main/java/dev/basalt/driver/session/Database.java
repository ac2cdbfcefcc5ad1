package dev.basalt.driver.session;

import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.driver.settings.ConnectionUrl;
import dev.basalt.driver.settings.Setting;
import dev.basalt.driver.settings.SettingValues;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Planner;
import dev.basalt.storage.Storage;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What the sessions on one database share. Thread-safe. */
public final class Database {
  private static final Map<String, Database> SHARED = new ConcurrentHashMap<>();
  private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

  private final @Nullable String sharedName;
  private final SettingValues initialSettings;
  private final SettingValues settings;
  private final MemoryBudget memory;
  private final WorkerPool workers;
  private final Storage storage;
  private final OpenExecutions executions = new OpenExecutions();
  private final AtomicBoolean shutDown = new AtomicBoolean();
  private final Planner planner = new Planner();

  private Database(@Nullable String sharedName, SettingValues settings) {
    this.sharedName = sharedName;
    this.initialSettings = settings.copy();
    this.settings = settings.copy();
    this.memory = new MemoryBudget(settings.get(Settings.MEMORY_LIMIT));
    this.workers = new WorkerPool(settings.get(Settings.THREADS));
    this.storage = new Storage(memory, settings.get(Settings.TEMP_DIRECTORY));
  }

  /** The database that the URL names, created if there is none. */
  static Database open(ConnectionUrl url) {
    warmUpOnce();
    String name = url.sharedName();
    return name == null
        ? new Database(null, url.settings())
        : SHARED.computeIfAbsent(name, unused -> new Database(name, url.settings()));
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
    workers.setParallelism(settings.get(Settings.THREADS));
    storage.setTempDirectory(settings.get(Settings.TEMP_DIRECTORY));
  }

  boolean isShutDown() {
    return shutDown.get();
  }

  /** Ends a session's work, and with it a private database. */
  void detach(Session session) {
    executions.close(execution -> execution.session() == session, "The connection was closed");
    if (sharedName == null) {
      shutDown();
    }
  }

  /** Stops every statement and drops the data. The name is then free for a new database. */
  void shutDown() {
    if (sharedName != null) {
      SHARED.remove(sharedName, this);
    }
    if (shutDown.compareAndSet(false, true)) {
      executions.close(execution -> true, "The database was shut down");
      storage.close();
      workers.close();
    }
  }
}
