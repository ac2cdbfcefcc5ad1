package dev.basalt.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.sql.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Compares Basalt with DuckDB on generated queries. docs/fuzzing.md lists the options. */
class FuzzTest {
  private static final long QUICK_QUERIES = 1_200;

  @Test
  void agreesWithDuckDb() {
    long queries = Long.getLong("fuzz.queries", QUICK_QUERIES);
    Set<Feature> excluded =
        Arrays.stream(System.getProperty("fuzz.without", "").split(",", -1))
            .filter(name -> !name.isBlank())
            .map(Feature::named)
            .collect(Collectors.toSet());
    boolean explains = Boolean.getBoolean("fuzz.explain");
    Predicate<Verdict> shown =
        verdict -> explains ? verdict.kind() != Verdict.Kind.AGREED : verdict.kind().isFailure();

    Tally tally =
        new Campaign(
                modes(), excluded, shown, Integer.getInteger("fuzz.shown", 5), System.out::println)
            .run(Long.getLong("fuzz.seed", 0), queries);

    System.out.println(tally);
    assertThat(tally.failedSeeds()).as("the seeds that failed").isEmpty();
    // A few queries say nothing about shares.
    if (queries >= QUICK_QUERIES) {
      assertThat(tally.shareWithRows()).as("the share with rows").isGreaterThanOrEqualTo(0.7);
      assertThat(tally.share(Verdict.Kind.DATA_ERROR))
          .as("the share with a data error from Basalt alone")
          .isLessThan(0.01);
      assertThat(tally.uncovered()).as("the features never compared").isSubsetOf(excluded);
    }
  }

  private static List<Mode> modes() {
    String names = System.getProperty("fuzz.mode");
    return names == null
        ? Campaign.USUAL_MODES
        : Arrays.stream(names.toUpperCase(Locale.ROOT).split(",", -1)).map(Mode::valueOf).toList();
  }
}
