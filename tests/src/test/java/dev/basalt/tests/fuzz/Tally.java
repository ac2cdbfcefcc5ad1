package dev.basalt.tests.fuzz;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The figures of a run. Several threads may add to it. */
final class Tally {
  private final Map<Verdict.Kind, Map<String, Integer>> verdicts =
      new EnumMap<>(Verdict.Kind.class);
  private final Map<Feature, Integer> compared = new EnumMap<>(Feature.class);
  private final Map<Feature, Integer> comparedWithRows = new EnumMap<>(Feature.class);
  private final List<Long> failedSeeds = new ArrayList<>();
  private int queries;
  private int withRows;

  /** Returns how many verdicts have been like this one, itself included. */
  synchronized int add(long seed, Sql query, Verdict verdict) {
    queries++;
    withRows += verdict.hasRows() ? 1 : 0;
    if (verdict.kind().isAgreement()) {
      for (Feature feature : query.features()) {
        compared.merge(feature, 1, Integer::sum);
        comparedWithRows.merge(feature, verdict.hasRows() ? 1 : 0, Integer::sum);
      }
    } else if (verdict.kind().isFailure()) {
      failedSeeds.add(seed);
    }
    return verdicts
        .computeIfAbsent(verdict.kind(), kind -> new TreeMap<>())
        .merge(verdict.cause(), 1, Integer::sum);
  }

  synchronized List<Long> failedSeeds() {
    return failedSeeds.stream().sorted().toList();
  }

  synchronized double shareWithRows() {
    return (double) withRows / queries;
  }

  synchronized double share(Verdict.Kind kind) {
    return (double) count(kind) / queries;
  }

  /** The features that were in no query to which both engines gave the same rows. */
  synchronized List<Feature> uncovered() {
    return Arrays.stream(Feature.values())
        .filter(feature -> comparedWithRows.getOrDefault(feature, 0) == 0)
        .toList();
  }

  private int count(Verdict.Kind kind) {
    return verdicts.getOrDefault(kind, Map.of()).values().stream().mapToInt(count -> count).sum();
  }

  synchronized String headline() {
    return String.format(
        Locale.ROOT,
        "%d queries, %d failed, %d (%.1f%%) returned rows from both engines",
        queries,
        failedSeeds.size(),
        withRows,
        100 * shareWithRows());
  }

  @Override
  public synchronized String toString() {
    List<String> lines = new ArrayList<>();
    lines.add(headline());
    verdicts.forEach(
        (kind, causes) -> {
          lines.add("%8d %s".formatted(count(kind), kind));
          causes.forEach(
              (cause, count) -> {
                if (!cause.isEmpty()) {
                  lines.add("%16d %s".formatted(count, cause));
                }
              });
        });
    lines.add("%-24s %8s %10s".formatted("feature", "agreed", "with rows"));
    for (Feature feature : Feature.values()) {
      lines.add(
          "%-24s %8d %10d"
              .formatted(
                  feature,
                  compared.getOrDefault(feature, 0),
                  comparedWithRows.getOrDefault(feature, 0)));
    }
    return String.join("\n", lines);
  }
}
