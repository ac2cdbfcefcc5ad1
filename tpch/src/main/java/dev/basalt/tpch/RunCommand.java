package dev.basalt.tpch;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Engine.Execution;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.engine.ParquetFiles;
import dev.basalt.tpch.engine.Source;
import dev.basalt.tpch.query.Answer;
import dev.basalt.tpch.query.Task;
import dev.basalt.tpch.validate.Mismatch;
import java.io.IOException;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description = "Generates and loads the data, runs each query once and validates its answer.")
final class RunCommand implements Callable<Integer> {
  private static final String DIVISION_BY_ZERO = "22012";

  @Mixin QueryOptions options;

  RunCommand(QueryOptions options) {
    this.options = options;
  }

  @Override
  public Integer call() throws IOException, SQLException {
    List<Task> tasks = options.tasks();
    PrintWriter out = options.out();
    int right = 0;
    List<String> empty = new ArrayList<>();
    try (Engine engine = options.connect();
        ParquetFiles files = new ParquetFiles(options.dataset())) {
      Dataset dataset = options.dataset();
      List<Optional<Answer>> answers = answers(tasks, dataset, files);
      out.printf(
          "%s scale %s on %s %s%n",
          dataset.workload().title(), dataset.scale(), engine.name(), engine.version());
      prepare(engine, dataset, files);
      for (int index = 0; index < tasks.size(); index++) {
        right += run(engine, tasks.get(index), answers.get(index)) ? 1 : 0;
        if (answers.get(index).map(Answer::isEmpty).orElse(true)) {
          empty.add(tasks.get(index).name());
        }
      }
    }
    if (!empty.isEmpty()) {
      out.printf(
          "%s of the right answers are empty, all NULL or a division by zero, which proves little: %s%n",
          empty.size(), String.join(" ", empty));
    }
    out.printf("%s of %s queries match %s%n", right, tasks.size(), options.referenceDescription());
    return right == tasks.size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private void prepare(Engine engine, Dataset dataset, ParquetFiles files)
      throws IOException, SQLException {
    PrintWriter out = options.out();
    if (options.source == Source.PARQUET) {
      files.attach(engine);
      out.printf(
          Locale.ROOT,
          "Reading %,d rows from %.1f MB of Parquet%n",
          dataset.rows(),
          files.bytes() / 1e6);
      return;
    }
    out.printf(
        Locale.ROOT, "Loaded %,d rows in %.2f s%n", dataset.rows(), engine.load(dataset) / 1e3);
    if (options.source == Source.DISK) {
      double millis = engine.reopen();
      out.printf(
          Locale.ROOT, "Opened %.1f MB again in %.1f ms%n", engine.folderBytes() / 1e6, millis);
    }
  }

  /** Has DuckDB, if it is needed, finish and free its memory before the tested engine loads. */
  private List<Optional<Answer>> answers(List<Task> tasks, Dataset dataset, ParquetFiles files)
      throws IOException, SQLException {
    boolean published = tasks.stream().allMatch(task -> task.published().isPresent());
    if (published && options.source != Source.PARQUET) {
      return tasks.stream().map(Task::published).toList();
    }
    options
        .progress()
        .say(
            published
                ? "Having DuckDB write the tables as Parquet"
                : "Asking DuckDB for the right answers");
    try (Engine duckDb = Engine.duckDb(options.threads())) {
      duckDb.load(dataset);
      if (options.source == Source.PARQUET) {
        files.write(duckDb);
      }
      List<Optional<Answer>> answers = new ArrayList<>();
      for (Task task : tasks) {
        answers.add(published ? task.published() : ask(duckDb, task));
      }
      return answers;
    }
  }

  /** Returns nothing if the query divides by zero on this data, as one may at a small scale. */
  private static Optional<Answer> ask(Engine duckDb, Task task) throws SQLException {
    try {
      return Optional.of(task.oracle().ask(duckDb, task.sql()));
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).contains("Division by zero")) {
        return Optional.empty();
      }
      throw new SQLException("DuckDB could not answer " + task.name() + ": " + e.getMessage(), e);
    }
  }

  private boolean run(Engine engine, Task task, Optional<Answer> answer) {
    PrintWriter out = options.out();
    Execution execution;
    try {
      execution = engine.query(task.sql());
    } catch (SQLException | RuntimeException e) {
      if (answer.isEmpty()
          && e instanceof SQLException sql
          && DIVISION_BY_ZERO.equals(sql.getSQLState())) {
        out.printf("%-4s%29s  ok%n", task.name(), "divides by zero, as DuckDB");
        return true;
      }
      out.printf("%-4s%29s  ERROR%n%s", task.name(), "", Failure.describe(e).indent(4));
      return false;
    }
    if (answer.isEmpty()) {
      out.printf("%-4s%29s  WRONG%n    It divides by zero on DuckDB.%n", task.name(), "");
      return false;
    }
    Optional<Mismatch> mismatch = answer.get().check(execution.result());
    int rows = execution.result().rows().size();
    out.printf(
        Locale.ROOT,
        "%-4s%,11.1f ms%,10d %-4s  %s%n",
        task.name(),
        execution.millis(),
        rows,
        rows == 1 ? "row" : "rows",
        mismatch.isEmpty() ? "ok" : "WRONG");
    mismatch.ifPresent(found -> out.printf("%s", found.toString().indent(4)));
    return mismatch.isEmpty();
  }
}
