package dev.basalt.core.ir.check;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.print.SafeText;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The named checkers. A plan that fails one shows a bug in whatever made it. */
public final class PlanCheckers {
  /** How far planning has come. */
  public enum Stage {
    /** A join's right input may still read the left's columns. */
    BOUND,
    DECORRELATED
  }

  private record Checker(String name, Consumer<Plan> check) {}

  // Each may rely on those before it.
  private static final List<Checker> BOUND_CHECKERS =
      List.of(
          new Checker("node-shapes", NodeShapes::check),
          new Checker("unique-ids", UniqueIds::check),
          new Checker("shared-scans", SharedScans::check),
          new Checker("recursions", Recursions::check),
          new Checker("column-scopes", plan -> ColumnScopes.check(plan, true)),
          new Checker("operand-types", OperandTypes::check));

  private static final Checker NO_CORRELATION =
      new Checker("no-correlation", plan -> ColumnScopes.check(plan, false));

  private PlanCheckers() {}

  /** Fails with XX000, naming the checker and the step that produced the plan. */
  public static void check(Plan plan, Stage stage, String step) {
    Optional<String> fault = findFault(plan, stage);
    if (fault.isPresent()) {
      throw ErrorCode.INTERNAL.exception(
          "The plan is malformed after %s: %s. This is a bug in Basalt; please report it with the query"
              .formatted(step, fault.get()));
    }
  }

  /** Describes the first thing that is wrong with the plan. */
  public static Optional<String> findFault(Plan plan, Stage stage) {
    for (Checker checker : BOUND_CHECKERS) {
      Optional<String> fault = run(checker, plan);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return stage == Stage.BOUND ? Optional.empty() : run(NO_CORRELATION, plan);
  }

  private static Optional<String> run(Checker checker, Plan plan) {
    try {
      checker.check().accept(plan);
      return Optional.empty();
    } catch (Violation violation) {
      return Optional.of(
          SafeText.escape("checker " + checker.name() + " found that " + violation.getMessage()));
    }
  }
}
