package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Window;
import dev.basalt.core.type.DataType;
import java.util.List;

/** What the declarations say of the functions that aggregates and windows call. */
public final class Measures {
  // A sum of narrower decimals cannot overflow in any number of rows that a table can hold.
  private static final int MAX_SAFE_SUM_PRECISION = 28;

  private Measures() {}

  /** Those of an aggregate or a window; none for any other node. */
  public static List<Aggregate.Measure> of(PlanNode node) {
    if (node instanceof Window window) {
      return window.calls().stream().map(Window.Call::measure).toList();
    }
    return node instanceof Aggregate aggregate ? aggregate.measures() : List.of();
  }

  public static AnalyticFunction declaration(Aggregate.Measure measure) {
    String name = measure.function();
    return Aggregates.exists(name)
        ? Aggregates.declaration(name)
        : WindowFunctions.declaration(name);
  }

  /** Whether the function itself can fail, whatever its arguments do. */
  public static boolean canFail(Aggregate.Measure measure) {
    if (measure.function().equals("sum")) {
      DataType type = measure.arguments().get(0).type();
      return !type.isNumeric() || type.precision() > MAX_SAFE_SUM_PRECISION;
    }
    return declaration(measure).canFail();
  }

  public static Aggregate.Measure withOutput(Aggregate.Measure measure, Column output) {
    return new Aggregate.Measure(
        output,
        measure.function(),
        measure.arguments(),
        measure.distinct(),
        measure.filter(),
        measure.order());
  }
}
