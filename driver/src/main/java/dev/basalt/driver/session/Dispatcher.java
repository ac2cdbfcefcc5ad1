package dev.basalt.driver.session;

import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.QueryRuntime;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.driver.settings.Settings;
import dev.basalt.planner.Command;
import dev.basalt.planner.Copy;
import dev.basalt.storage.Edit;
import dev.basalt.storage.Workspace;
import dev.basalt.storage.disk.LocalFolder;
import dev.basalt.storage.file.scan.StatementFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Plans and carries out one statement. */
final class Dispatcher {
  private final Execution execution;
  private final Session session;
  private final SessionSettings settings;
  private final Database database;
  private final Workspace workspace;
  private final StatementFiles files;
  private CatalogSnapshot catalog;
  private @Nullable ExecutionTime time;

  Dispatcher(Execution execution) {
    this.execution = execution;
    this.session = execution.session();
    this.settings = session.settings();
    this.database = session.database();
    this.workspace = session.workspace();
    this.catalog = execution.hold(workspace.peek());
    this.files = execution.newFiles(now());
  }

  Signature describe(String sql, List<DataType> parameterTypes) {
    Command command = binder().plan(sql, parameterTypes);
    return new Signature(
        command.parameters(),
        Reports.columnsOf(command),
        command instanceof Command.Query query ? query.tables() : List.of());
  }

  Outcome run(String sql, List<Literal> values, Expectation expectation) {
    Prepared<Binder.Bound> statement = new Prepared<>(() -> binder().bind(sql, values));
    Command command = statement.current().command();
    expectation.check(Reports.columnsOf(command) != null);
    execution.cancellation().check();
    if (command instanceof Command.Query) {
      joinAsReader();
      Command.Query query = (Command.Query) statement.current().command();
      BatchStream rows = start(query.plan(), statement.current().parameters(), catalog);
      return Cursor.of(Reports.columnsOf(query.plan()), query.tables(), rows, execution);
    } else if (command instanceof Copy.To) {
      joinAsReader();
      Binder.Bound bound = statement.current();
      Copy.To copy = (Copy.To) bound.command();
      return new Outcome.Count(
          copies(bound).to(copy, () -> start(copy.plan(), bound.parameters(), catalog)));
    } else if (command instanceof Command.Explain explain) {
      return Reports.plan(explain.text());
    } else if (command instanceof Command.ShowSettings) {
      return Reports.settings(settings);
    } else if (command instanceof Command.ShowStorage) {
      return Reports.storage(catalog);
    } else if (administer(command) || session.transactions().run(command, execution.asWork())) {
      return Outcome.Count.NONE;
    }
    return new Outcome.Count(write(edit -> change(statement.current(), edit)));
  }

  private void joinAsReader() {
    if (session.transactions().join()) {
      catalog = execution.hold(workspace.read());
    }
  }

  private Copies copies(Binder.Bound bound) {
    return new Copies(settings, files.resources(), bound.parameters());
  }

  /** Runs a command that stands outside transactions, or returns false for any other. */
  private boolean administer(Command command) {
    if (command instanceof Command.SetSetting set) {
      settings.set(Settings.named(set.name()), set.value());
    } else if (command instanceof Command.ResetSetting reset) {
      settings.reset(Settings.named(reset.name()));
    } else if (command instanceof Command.Checkpoint) {
      settings.requireWritable("CHECKPOINT");
      workspace.checkpoint(execution.asWork());
    } else if (command instanceof Command.Backup backup) {
      Path folder = settings.path("BACKUP", backup.path());
      database.storage().backUp(LocalFolder.forBackup(folder), execution.asWork());
    } else if (command instanceof Command.Shutdown) {
      settings.requireWritable("SHUTDOWN");
      database.shutDown();
    } else {
      return false;
    }
    return true;
  }

  private long change(Binder.Bound bound, Edit edit) {
    if (bound.command() instanceof Copy.From copy) {
      return copies(bound).from(copy, edit, time());
    }
    Function<Plan, BatchStream> plans = plan -> start(plan, bound.parameters(), edit.catalog());
    return bound.command() instanceof Command.Insert insert
        ? inserting(insert, noteKeys -> new Changes(edit, plans.andThen(noteKeys)).run(insert))
        : new Changes(edit, plans).run(bound.command());
  }

  /** The statement may run twice, each time on a state newer than the one it was planned for. */
  private long write(ToLongFunction<Edit> statement) {
    return session.write(
        execution,
        edit -> {
          catalog = edit.catalog();
          return statement.applyAsLong(edit);
        });
  }

  /**
   * Runs an INSERT that reads no table once for each binding, as one append, and returns each one's
   * count. Returns null, having done nothing, for any other statement: its runs must see each
   * other.
   */
  long @Nullable [] insertAll(String sql, List<List<Literal>> bindings) {
    Prepared<Command> statement = new Prepared<>(() -> binder().plan(sql, List.of()));
    if (!(statement.current() instanceof Command.Insert planned)
        || DeepStream.isDeep(planned.source())
        || readsTable(planned.source().root())) {
      return null;
    }
    long[] counts = new long[bindings.size()];
    write(
        edit -> {
          Command.Insert insert = (Command.Insert) statement.current();
          DirectRows rows = new DirectRows(insert.source(), source(sql), bindings, counts, time());
          return inserting(insert, noteKeys -> edit.append(insert.table(), noteKeys.apply(rows)));
        });
    return counts;
  }

  private DirectRows.Source source(String sql) {
    Binder binder = binder();
    return new DirectRows.Source() {
      @Override
      public Binder.Bound bind(List<Literal> values) {
        return binder.bind(sql, values);
      }

      @Override
      public BatchStream start(Binder.Bound bound) {
        Plan plan = ((Command.Insert) bound.command()).source();
        return Dispatcher.this.start(plan, bound.parameters(), catalog);
      }
    };
  }

  /** Runs an INSERT, which passes its rows through the operator so that their keys are noted. */
  private long inserting(Command.Insert insert, ToLongFunction<UnaryOperator<BatchStream>> run) {
    TableSnapshot table = (TableSnapshot) catalog.find(insert.table()).orElseThrow();
    return execution.keys().collect(table, database.memory(), run);
  }

  private static boolean readsTable(PlanNode node) {
    return node instanceof Scan
        || node instanceof FileScan
        || node.inputs().stream().anyMatch(Dispatcher::readsTable);
  }

  private BatchStream start(Plan cached, List<Literal> parameters, CatalogSnapshot tables) {
    return execution.start(
        memory ->
            DeepStream.isDeep(cached)
                ? new DeepStream(execution, () -> execute(cached, parameters, tables, memory))
                : execute(cached, parameters, tables, memory));
  }

  private BatchStream execute(
      Plan cached, List<Literal> parameters, CatalogSnapshot tables, MemoryAccount memory) {
    Plan plan = time().bind(cached);
    QueryRuntime runtime =
        Runtimes.INSTALLED.choose(
            plan, settings.get(Settings.ENGINE), settings.get(Settings.FALLBACK), execution::warn);
    return runtime.execute(
        plan,
        new QueryContext(
            tables.withFiles(files),
            parameters,
            memory,
            database.workers(),
            execution.cancellation(),
            session.tuning()));
  }

  private Binder binder() {
    return new Binder(execution, catalog, files);
  }

  /** Fixed when it is first asked for, by when the statement has joined its transaction. */
  private ExecutionTime time() {
    if (time == null) {
      time = now();
    }
    return time;
  }

  private ExecutionTime now() {
    return new ExecutionTime(session.transactions().now(), settings.get(Settings.TIME_ZONE));
  }

  /** A planned statement, which is planned again if the definitions change before it runs. */
  private final class Prepared<T> {
    private final Supplier<T> planner;
    private @Nullable T planned;
    private long schemaVersion;

    Prepared(Supplier<T> planner) {
      this.planner = planner;
    }

    T current() {
      if (planned == null || schemaVersion != catalog.schemaVersion()) {
        planned = planner.get();
        schemaVersion = catalog.schemaVersion();
      }
      return planned;
    }
  }
}
