package dev.basalt.tpch.bench;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** All that a benchmark run found. */
public final class Report {
  final Setup setup;
  final Instant started;
  final Product subject;
  final Product duckDb;
  final Loading loading;
  final List<Trial> trials;
  final List<String> notes;

  record Product(String name, String version) {}

  Report(
      Setup setup,
      Instant started,
      Product subject,
      Product duckDb,
      Loading loading,
      List<Trial> trials,
      List<String> notes) {
    this.setup = setup;
    this.started = started;
    this.subject = subject;
    this.duckDb = duckDb;
    this.loading = loading;
    this.trials = trials;
    this.notes = notes;
  }

  /** Tells whether every run of every query gave the right answer. */
  public boolean allValid() {
    return validCount() == trials.size();
  }

  long validCount() {
    return trials.stream().filter(trial -> trial.failure().isEmpty()).count();
  }

  /** Returns the geometric mean of the medians of the queries that never failed. */
  Optional<Timing> geometricMean(Phase phase) {
    return Timing.geometricMean(
        trials.stream().flatMap(trial -> trial.median(phase).stream()).toList());
  }
}
