package dev.basalt.tpch.bench;

import dev.basalt.tpch.data.Dataset.TableFile;
import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.Failure;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Loads and queries the subject and DuckDB in turn.
 *
 * <p>A round runs every query once on each engine, so a slow spell of the machine touches one
 * sample of many queries and not all samples of one. The engines take turns at going first, so each
 * is as likely as the other to run in the wake of the JVM's compiler and collector.
 */
public final class Benchmark {
  private final Setup setup;
  private final Engine subject;
  private final Engine duckDb;
  private final Progress progress;
  private final List<String> notes = new ArrayList<>();

  public Benchmark(Setup setup, Engine subject, Engine duckDb, Progress progress) {
    this.setup = setup;
    this.subject = subject;
    this.duckDb = duckDb;
    this.progress = progress;
  }

  /** Takes two empty databases through the whole benchmark. */
  public Report run(List<Trial> trials) throws SQLException, IOException {
    Instant started = Instant.now();
    Loading loading = load();
    for (Phase phase : Phase.values()) {
      int rounds = setup.rounds(phase);
      for (int round = 0; round < rounds; round++) {
        for (int index = 0; index < trials.size(); index++) {
          trials.get(index).run(phase, round, subject, duckDb, (round + index) % 2 == 0);
          progress.update(phase.title, (round + (index + 1.0) / trials.size()) / rounds);
        }
      }
    }
    for (Trial trial : trials) {
      if (trial.variantCount() < setup.newConstants()) {
        notes.add(
            trial.name()
                + " has only "
                + trial.variantCount()
                + " other choices of constants, so it ran that many and not "
                + setup.newConstants()
                + ".");
      }
    }
    return new Report(
        setup, started, product(subject), product(duckDb), loading, trials, List.copyOf(notes));
  }

  private static Report.Product product(Engine engine) throws SQLException {
    return new Report.Product(engine.name(), engine.version());
  }

  private Loading load() throws SQLException, IOException {
    List<TableFile> files = setup.dataset().tables();
    Map<String, Timing> tables = new LinkedHashMap<>();
    long loadedBytes = 0;
    for (TableFile file : files) {
      file.warm();
      boolean subjectFirst = tables.size() % 2 == 0;
      double first = (subjectFirst ? subject : duckDb).load(file);
      double second = (subjectFirst ? duckDb : subject).load(file);
      tables.put(
          file.table().sqlName(),
          subjectFirst ? new Timing(first, second) : new Timing(second, first));
      loadedBytes += file.bytes();
      progress.update("loading", (double) loadedBytes / setup.dataset().bytes());
    }
    double checkpointMillis = duckDb.execute("CHECKPOINT");
    subject.checkRowCounts(setup.dataset());
    duckDb.checkRowCounts(setup.dataset());
    return new Loading(tables, checkpointMillis, storedBytes());
  }

  private Map<String, Long> storedBytes() {
    try {
      return subject.storedBytes();
    } catch (SQLException e) {
      notes.add(
          "The tables' size is unknown, since SHOW STORAGE failed: "
              + Failure.describe(e).lines().findFirst().orElse(""));
      return Map.of();
    }
  }
}
