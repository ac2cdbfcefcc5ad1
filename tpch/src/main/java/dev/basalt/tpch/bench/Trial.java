package dev.basalt.tpch.bench;

import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Engine.Execution;
import dev.basalt.tpch.engine.Failure;
import dev.basalt.tpch.query.Answer;
import dev.basalt.tpch.query.Task;
import dev.basalt.tpch.validate.Mismatch;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One query's course through a benchmark: it gathers samples until a run fails. */
public final class Trial {
  private final Task task;
  private final List<String> variants;
  private final List<Sample> samples = new ArrayList<>();
  private @Nullable Answer answer;
  private @Nullable String failure;

  /** Takes the query with its usual constants, and its texts with others. */
  public Trial(Task task, List<String> variants) {
    this.task = task;
    this.variants = variants;
    this.answer = task.published().orElse(null);
  }

  /** Runs both engines in turn and only then judges their results. */
  void run(Phase phase, int round, Engine subject, Engine duckDb, boolean subjectFirst) {
    boolean varied = phase == Phase.NEW_CONSTANTS;
    if (failure != null || (varied && round >= variants.size())) {
      return;
    }
    String sql = varied ? variants.get(round) : task.sql();
    try {
      Execution first = execute(subjectFirst ? subject : duckDb, sql);
      Execution second = execute(subjectFirst ? duckDb : subject, sql);
      Execution ours = subjectFirst ? first : second;
      Execution theirs = subjectFirst ? second : first;
      Answer right = varied || answer == null ? task.oracle().ask(duckDb, sql) : answer;
      if (!varied) {
        answer = right;
      }
      judge(duckDb, right, theirs);
      judge(subject, right, ours);
      samples.add(new Sample(phase, sql, new Timing(ours.millis(), theirs.millis())));
    } catch (SQLException e) {
      // The constants of a variant are nowhere else to be seen.
      failure = phase.title + ": " + e.getMessage() + (varied ? "\n" + sql : "");
    }
  }

  private static Execution execute(Engine engine, String sql) throws SQLException {
    try {
      return engine.query(sql);
    } catch (SQLException | RuntimeException e) {
      throw new SQLException(engine.name() + " failed: " + Failure.describe(e), e);
    }
  }

  private static void judge(Engine engine, Answer right, Execution execution) throws SQLException {
    Optional<Mismatch> mismatch = right.check(execution.result());
    if (mismatch.isPresent()) {
      throw new SQLException(engine.name() + " is wrong: " + mismatch.get().detail());
    }
  }

  String name() {
    return task.name();
  }

  String sql() {
    return task.sql();
  }

  int variantCount() {
    return variants.size();
  }

  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  List<Sample> samples(Phase phase) {
    return samples.stream().filter(sample -> sample.phase() == phase).toList();
  }

  /** Returns nothing for a query that ever failed: a time counts only beside right answers. */
  Optional<Timing> median(Phase phase) {
    return failure != null
        ? Optional.empty()
        : Timing.median(samples(phase).stream().map(Sample::timing).toList());
  }
}
