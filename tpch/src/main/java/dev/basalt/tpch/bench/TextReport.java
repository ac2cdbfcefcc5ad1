package dev.basalt.tpch.bench;

import dev.basalt.tpch.engine.Source;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Lays a report out as a table for a terminal. */
public final class TextReport {
  private final Report report;
  private final StringBuilder text = new StringBuilder();

  private TextReport(Report report) {
    this.report = report;
  }

  public static String of(Report report) {
    TextReport layout = new TextReport(report);
    layout.heading();
    layout.table();
    layout.loading();
    layout.verdict();
    return layout.text.toString();
  }

  private void heading() {
    Setup setup = report.setup;
    print(
        "%s scale %s, threads %d: %s %s against %s %s%s%n",
        setup.dataset().workload().title(),
        setup.dataset().scale(),
        setup.threads(),
        report.subject.name(),
        report.subject.version(),
        report.duckDb.name(),
        report.duckDb.version(),
        switch (setup.source()) {
          case MEMORY -> " on a checkpointed file";
          case PARQUET -> ", both on the same Parquet files";
          case DISK -> ", both on disk";
        });
    print(
        "Times in ms: the first run, the median of %d repeats, the median of %d with new constants.%n",
        setup.repeats(), setup.newConstants());
    print("A ratio is DuckDB's time over %s's.%n%n", report.subject.name());
  }

  private void table() {
    row("", phase -> String.format(Locale.ROOT, "%27s", phase.title));
    row(
        "query",
        phase ->
            String.format(
                Locale.ROOT,
                "%10.9s%10s%7s",
                report.subject.name(),
                report.duckDb.name(),
                "ratio"));
    for (Trial trial : report.trials) {
      if (trial.failure().isPresent()) {
        print("%-7s%12s%n", trial.name(), "FAILED");
      } else {
        row(trial.name(), phase -> cells(trial.median(phase)));
      }
    }
    row("geomean", phase -> cells(report.geometricMean(phase)));
  }

  private void row(String label, Function<Phase, String> cells) {
    print("%-7s", label);
    for (Phase phase : Phase.values()) {
      print("  %s", cells.apply(phase));
    }
    print("%n");
  }

  private static String cells(Optional<Timing> timing) {
    return timing
        .map(
            found ->
                String.format(
                    Locale.ROOT,
                    "%10.1f%10.1f%7.2f",
                    found.subjectMillis(),
                    found.duckDbMillis(),
                    found.ratio()))
        .orElse(String.format(Locale.ROOT, "%10s%10s%7s", "-", "-", "-"));
  }

  private void loading() {
    Loading loading = report.loading;
    Timing total = loading.total();
    print("%n");
    if (report.setup.source() == Source.MEMORY) {
      print(
          "Load: %s %.2f s; DuckDB %.2f s (copy %.2f s + checkpoint %.2f s); ratio %.2f%n",
          report.subject.name(),
          total.subjectMillis() / 1e3,
          total.duckDbMillis() / 1e3,
          loading.copy().duckDbMillis() / 1e3,
          loading.checkpoint().duckDbMillis() / 1e3,
          total.ratio());
    }
    Timing equal = loading.onEqualTerms();
    print(
        "Load with both %s: %s %.2f s; DuckDB %.2f s; ratio %.2f%n",
        report.setup.source() == Source.DISK ? "on disk" : "in memory",
        report.subject.name(),
        equal.subjectMillis() / 1e3,
        equal.duckDbMillis() / 1e3,
        equal.ratio());
    if (loading.folders() != null) {
      folders(loading.folders());
    }
    if (!loading.storedBytes().isEmpty()) {
      print(
          "Size: %s's tables take %.1f MB, from %.1f MB of text%n",
          report.subject.name(),
          loading.totalStoredBytes() / 1e6,
          report.setup.dataset().bytes() / 1e6);
    }
  }

  private void folders(Loading.Folders folders) {
    Timing opening = folders.opening();
    if (opening == null) {
      print("Files: %.1f MB of Parquet, written by DuckDB%n", folders.subjectBytes() / 1e6);
    } else {
      print(
          "Files: %s %.1f MB, opened in %.1f ms; DuckDB %.1f MB, opened in %.1f ms%n",
          report.subject.name(),
          folders.subjectBytes() / 1e6,
          opening.subjectMillis(),
          folders.duckDbBytes() / 1e6,
          opening.duckDbMillis());
    }
  }

  private void verdict() {
    for (String note : report.notes) {
      print("Note: %s%n", note);
    }
    for (Trial trial : report.trials) {
      trial.failure().ifPresent(failure -> print("%n%s, %s%n%n", trial.name(), failure));
    }
    print("Reference: %s; with new constants, DuckDB%n", report.setup.reference());
    print(
        "%d of %d queries right in every run%s%n",
        report.validCount(),
        report.trials.size(),
        report.allValid() ? "" : "; the means leave out the others");
  }

  private void print(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values));
  }
}
