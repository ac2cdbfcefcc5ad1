package dev.basalt.tpch.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A time of each engine for the same work. */
record Timing(double subjectMillis, double duckDbMillis) {
  /** Returns DuckDB's time over the subject's: above 1, the subject is faster. */
  double ratio() {
    return duckDbMillis / subjectMillis;
  }

  static Optional<Timing> median(List<Timing> timings) {
    return summarize(
        timings, times -> (times[(times.length - 1) / 2] + times[times.length / 2]) / 2);
  }

  static Optional<Timing> geometricMean(List<Timing> timings) {
    return summarize(
        timings, times -> Math.exp(Arrays.stream(times).map(Math::log).sum() / times.length));
  }

  private static Optional<Timing> summarize(
      List<Timing> timings, ToDoubleFunction<double[]> ofSorted) {
    if (timings.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Timing(
            ofSorted.applyAsDouble(
                timings.stream().mapToDouble(Timing::subjectMillis).sorted().toArray()),
            ofSorted.applyAsDouble(
                timings.stream().mapToDouble(Timing::duckDbMillis).sorted().toArray())));
  }
}
