package dev.basalt.planner.scalar;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.aggregate.BoundCall;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.ir.Expr;
import java.util.List;

/**
 * The arguments of an aggregate or window function. What it builds is not a scalar call: it only
 * carries the function's name, its arguments with their casts, and its type.
 */
public record AnalyticCall(String name) implements Scalar {
  public AnalyticFunction declaration() {
    return Aggregates.exists(name)
        ? Aggregates.declaration(name)
        : WindowFunctions.declaration(name);
  }

  @Override
  public Expr build(List<Expr> operands) {
    BoundCall call =
        Aggregates.exists(name)
            ? Aggregates.bind(name, operands)
            : WindowFunctions.bind(name, operands);
    return new Expr.Call(call.function(), call.arguments(), call.type());
  }

  /** An average reads its argument for a sum and for a count. */
  @Override
  public boolean repeatsOperands() {
    return true;
  }
}
