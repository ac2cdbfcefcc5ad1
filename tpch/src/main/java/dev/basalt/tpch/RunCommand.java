package dev.basalt.tpch;

import dev.basalt.tpch.data.Dataset;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Engine.Execution;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.query.Answer;
import dev.basalt.tpch.query.Query;
import dev.basalt.tpch.query.Reference;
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
  @Mixin QueryOptions options = new QueryOptions();

  @Override
  public Integer call() throws IOException, SQLException {
    Reference reference = options.reference();
    List<Task> tasks = new ArrayList<>();
    for (Query query : options.queries()) {
      tasks.add(reference.task(query));
    }
    PrintWriter out = options.out();
    int right = 0;
    try (Engine engine = options.connect()) {
      Dataset dataset = options.dataset();
      List<Answer> answers = answers(tasks, dataset);
      out.printf("TPC-H scale %s on %s %s%n", dataset.scale(), engine.name(), engine.version());
      out.printf(
          Locale.ROOT, "Loaded %,d rows in %.2f s%n", dataset.rows(), engine.load(dataset) / 1e3);
      for (int index = 0; index < tasks.size(); index++) {
        right += run(engine, tasks.get(index), answers.get(index)) ? 1 : 0;
      }
    }
    out.printf("%s of %s queries match %s%n", right, tasks.size(), reference.description());
    return right == tasks.size() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  /** Has DuckDB, if it is needed, finish and free its memory before the tested engine loads. */
  private List<Answer> answers(List<Task> tasks, Dataset dataset) throws IOException, SQLException {
    if (tasks.stream().allMatch(task -> task.published().isPresent())) {
      return tasks.stream().map(task -> task.published().orElseThrow()).toList();
    }
    options.progress().say("Asking DuckDB for the right answers");
    try (Engine duckDb = Engine.duckDb(options.threads())) {
      duckDb.load(dataset);
      List<Answer> answers = new ArrayList<>();
      for (Task task : tasks) {
        answers.add(new Answer(duckDb.query(task.sql()).result(), task.validator()));
      }
      return answers;
    }
  }

  private boolean run(Engine engine, Task task, Answer answer) {
    PrintWriter out = options.out();
    Execution execution;
    try {
      execution = engine.query(task.sql());
    } catch (SQLException | RuntimeException e) {
      out.printf("%-4s%29s  ERROR%n%s", task.name(), "", Failure.describe(e).indent(4));
      return false;
    }
    Optional<Mismatch> mismatch = answer.check(execution.result());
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
