package dev.basalt.driver.session;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.QueryRuntime;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Command;
import dev.basalt.planner.Copy;
import dev.basalt.storage.OnConflict;
import dev.basalt.storage.Storage;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans and carries out a statement, on the state that the database has when this is made. */
final class Dispatcher {
  private final Execution execution;
  private final Session session;
  private final SessionSettings settings;
  private final Database database;
  private final Storage storage;
  private final CatalogSnapshot catalog;
  private final Binder binder;
  private final ExecutionTime time;

  Dispatcher(Execution execution) {
    this.execution = execution;
    this.session = execution.session();
    this.settings = session.settings();
    this.database = session.database();
    this.storage = database.storage();
    this.catalog = storage.snapshot();
    this.time = new ExecutionTime(Instant.now(), settings.get(Settings.TIME_ZONE));
    this.binder = new Binder(execution, catalog);
  }

  Signature describe(String sql, List<DataType> parameterTypes) {
    Command command = binder.plan(sql, parameterTypes);
    return new Signature(command.parameters(), Reports.columnsOf(command));
  }

  Outcome run(String sql, List<Literal> values, Expectation expectation) {
    Binder.Bound bound = binder.bind(sql, values);
    Command command = bound.command();
    expectation.check(Reports.columnsOf(command) != null);
    execution.cancellation().check();
    if (command instanceof Command.Query query) {
      BatchStream rows = start(query.plan(), bound.parameters());
      return Cursor.of(Reports.columnsOf(query.plan()), rows, execution);
    } else if (command instanceof Command.Explain explain) {
      return Reports.plan(explain.text());
    } else if (command instanceof Command.ShowSettings) {
      return Reports.settings(settings);
    } else if (command instanceof Command.ShowStorage) {
      return Reports.storage(catalog);
    } else if (command instanceof Command.SetSetting set) {
      settings.set(Settings.named(set.name()), set.value());
      return Outcome.Count.NONE;
    } else if (command instanceof Command.ResetSetting reset) {
      settings.reset(Settings.named(reset.name()));
      return Outcome.Count.NONE;
    }
    return new Outcome.Count(change(command, bound.parameters()));
  }

  /** Everything that {@link #run} does not know to be harmless needs the right to write. */
  private long change(Command command, List<Literal> parameters) {
    settings.requireWritable("Changing the database");
    if (command instanceof Command.Insert insert) {
      return append(insert.table(), start(insert.source(), parameters));
    } else if (command instanceof Command.Delete delete) {
      return storage.delete(target(delete.table()), start(delete.rowIds(), parameters));
    } else if (command instanceof Copy.From copy) {
      return copyFrom(copy);
    } else if (command instanceof Command.CreateTable create) {
      return createTable(create, parameters);
    } else if (command instanceof Command.CreateView create) {
      storage.createView(create.view(), onConflict(create.ifNotExists(), create.orReplace()));
    } else if (command instanceof Command.Drop drop) {
      switch (drop.kind()) {
        case TABLE -> storage.dropTable(drop.name(), drop.ifExists());
        case VIEW -> storage.dropView(drop.name(), drop.ifExists());
      }
    } else if (command instanceof Command.Shutdown) {
      database.shutDown();
    } else {
      throw new IllegalStateException("No way to run " + command.getClass().getSimpleName());
    }
    return 0;
  }

  /**
   * Runs an INSERT that reads no table once for each binding, as one append, and returns each one's
   * count. Returns null, having done nothing, for any other statement: its runs must see each
   * other.
   */
  long @Nullable [] insertAll(String sql, List<List<Literal>> bindings) {
    if (!(binder.plan(sql, List.of()) instanceof Command.Insert insert)
        || DeepStream.isDeep(insert.source())
        || readsTable(insert.source().root())) {
      return null;
    }
    settings.requireWritable("Changing the database");
    long[] counts = new long[bindings.size()];
    DirectRows direct = DirectRows.of(time.bind(insert.source()), bindings, time.zone());
    if (direct != null) {
      Arrays.fill(counts, direct.rowsPerBinding());
      append(insert.table(), direct);
    } else {
      append(insert.table(), new ChainedRows(counts, index -> source(sql, bindings.get(index))));
    }
    return counts;
  }

  private BatchStream source(String sql, List<Literal> values) {
    Binder.Bound bound = binder.bind(sql, values);
    return start(((Command.Insert) bound.command()).source(), bound.parameters());
  }

  private static boolean readsTable(PlanNode node) {
    return node instanceof Scan || node.inputs().stream().anyMatch(Dispatcher::readsTable);
  }

  private BatchStream start(Plan cached, List<Literal> parameters) {
    return execution.start(
        memory ->
            DeepStream.isDeep(cached)
                ? new DeepStream(execution, () -> execute(cached, parameters, memory))
                : execute(cached, parameters, memory));
  }

  private BatchStream execute(Plan cached, List<Literal> parameters, MemoryAccount memory) {
    Plan plan = time.bind(cached);
    QueryRuntime runtime =
        Runtimes.INSTALLED.choose(
            plan, settings.get(Settings.ENGINE), settings.get(Settings.FALLBACK), execution::warn);
    return runtime.execute(
        plan,
        new QueryContext(
            catalog,
            parameters,
            memory,
            database.workers(),
            execution.cancellation(),
            session.tuning()));
  }

  private long append(QualifiedName table, BatchStream rows) {
    return storage.append(target(table), rows, database.workers(), execution.cancellation());
  }

  /** The table that was planned for: by now another, with other columns, may have its name. */
  private TableSnapshot target(QualifiedName name) {
    return catalog.find(name).orElse(null) instanceof TableSnapshot table
        ? table
        : storage.table(name);
  }

  private long copyFrom(Copy.From copy) {
    settings.requireFileAccess("COPY");
    Path file;
    try {
      file = Path.of(copy.path());
    } catch (InvalidPathException e) {
      throw ErrorCode.FILE_NOT_FOUND.exception(
          "'%s' cannot be the path of a file here: %s".formatted(copy.path(), e.getReason()), e);
    }
    Map<String, String> options = new HashMap<>(copy.options());
    if (options.keySet().stream().noneMatch("time_zone"::equalsIgnoreCase)) {
      options.put("time_zone", time.zone().getId());
    }
    return storage.copyFrom(
        target(copy.table()),
        copy.columns(),
        file,
        options,
        database.workers(),
        execution.cancellation());
  }

  private long createTable(Command.CreateTable create, List<Literal> parameters) {
    OnConflict conflict = onConflict(create.ifNotExists(), create.orReplace());
    Plan source = create.source();
    if (source == null) {
      storage.createTable(create.name(), create.columns(), conflict);
      return 0;
    }
    // Started by the first read, since IF NOT EXISTS may never ask for a row.
    BatchStream rows = new ChainedRows(new long[1], unused -> start(source, parameters));
    return storage.createTableAs(
        create.name(),
        create.columns(),
        conflict,
        rows,
        database.workers(),
        execution.cancellation());
  }

  private static OnConflict onConflict(boolean ifNotExists, boolean orReplace) {
    if (orReplace) {
      return OnConflict.REPLACE;
    }
    return ifNotExists ? OnConflict.IGNORE : OnConflict.FAIL;
  }
}
