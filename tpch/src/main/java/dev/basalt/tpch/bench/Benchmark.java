package dev.basalt.tpch.bench;

import dev.basalt.tpch.data.Progress;
import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.engine.ParquetFiles;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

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
    try (ParquetFiles files = new ParquetFiles(setup.dataset())) {
      Instant started = Instant.now();
      return query(
          trials, started, new Loader(setup, progress, notes).prepare(subject, duckDb, files));
    }
  }

  private Report query(List<Trial> trials, Instant started, Loading loading) throws SQLException {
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
}
