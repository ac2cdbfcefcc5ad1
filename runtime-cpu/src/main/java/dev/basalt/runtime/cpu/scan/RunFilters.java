package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.vector.Rows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** One thread's filters for a file scan, in the order that has been rejecting rows most cheaply. */
final class RunFilters {
  private static final double USEFUL_PASS_RATE = 0.8;
  private static final int RUNS_BETWEEN_REVIEWS = 16;

  /** One thread's test. It lists the rows that pass, and returns how many there are. */
  interface RowTest {
    int select(Rows rows, int[] picks);
  }

  /**
   * How to make each thread's copy of a test.
   *
   * @param cost the rough time for each row, the decoding of its columns included
   */
  record Recipe(FilterChain.Role role, double cost, Supplier<RowTest> test) {}

  private static final class Measured {
    final Recipe recipe;
    final RowTest test;
    double seen = 2;
    double passed = 1;
    boolean resting;

    Measured(Recipe recipe) {
      this.recipe = recipe;
      this.test = recipe.test().get();
    }

    double rank() {
      return recipe.role() == FilterChain.Role.FIXED
          ? Double.MAX_VALUE
          : recipe.cost() / (1.001 - passed / seen);
    }
  }

  private final Measured[] tests;
  private int runs;

  RunFilters(List<Recipe> recipes) {
    tests = recipes.stream().map(Measured::new).toArray(Measured[]::new);
  }

  void apply(RunRows rows) {
    if (runs++ % RUNS_BETWEEN_REVIEWS == 0) {
      review();
    }
    for (int next = 0; next < tests.length && rows.size() > 0; next++) {
      Measured filter = tests[next];
      if (!filter.resting) {
        filter.seen += rows.size();
        rows.keep(filter.test.select(rows, rows.picks()));
        filter.passed += rows.size();
        filter.resting =
            filter.recipe.role() == FilterChain.Role.OPTIONAL
                && filter.passed > USEFUL_PASS_RATE * filter.seen;
      }
    }
  }

  /** The sort is stable, so the tests that can fail stay last and in their written order. */
  private void review() {
    for (Measured filter : tests) {
      filter.seen = filter.seen / 2 + 2;
      filter.passed = filter.passed / 2 + 1;
      filter.resting = false;
    }
    Arrays.sort(tests, Comparator.comparingDouble(Measured::rank));
  }
}
