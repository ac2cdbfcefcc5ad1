package dev.basalt.planner.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.json.PlanJson;
import dev.basalt.core.ir.print.PlanPrinter;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Whichever rewrites run, a plan must give the rows that it gives as written, and no new error. */
class EquivalenceTest {
  private static final int PLANS = Integer.getInteger("basalt.optimizer.plans", 600);

  @Test
  void rewritesKeepTheResultsOfRandomPlans() {
    int withRows = 0;
    for (int seed = 0; seed < PLANS; seed++) {
      withRows += check(seed) ? 1 : 0;
    }
    assertThat(withRows).as("plans that gave rows").isGreaterThan(PLANS / 4);
  }

  private static boolean check(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    RandomPlans generator = new RandomPlans(random);
    Plans plans = generator.plans();
    Plan plan = generator.next();
    assertThat(PlanJson.read(PlanJson.write(plan))).isEqualTo(plan);
    List<String> expected;
    try {
      expected = sortedRows(plan, plans.tables, false);
    } catch (BasaltException e) {
      assertThat(e.code()).isEqualTo(ErrorCode.CARDINALITY_VIOLATION);
      return false;
    }
    Set<String> some = new TreeSet<>(Optimizer.ruleNames());
    some.removeIf(name -> random.nextInt(3) != 0);
    for (Set<String> disabled : List.of(Set.<String>of(), Set.of("all"), some)) {
      Plan optimized = plan;
      try {
        optimized = plans.optimize(plan, disabled);
        assertThat(sortedRows(optimized, plans.tables, true)).isEqualTo(expected);
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError(
            "Seed %d without %s:%n%s%nbecame%n%s"
                .formatted(
                    seed,
                    disabled,
                    PlanPrinter.print(plan, node -> ""),
                    PlanPrinter.print(optimized, node -> "")),
            e);
      }
    }
    return !expected.isEmpty();
  }

  private static List<String> sortedRows(Plan plan, Tables tables, boolean hashJoins) {
    return Interpreter.run(plan, tables, hashJoins).stream()
        .map(Object::toString)
        .sorted()
        .toList();
  }
}
