package dev.basalt.runtime.cpu;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import java.util.List;

/** Puts an execution's parameter values into its plan, so that they are as good as constants. */
final class Parameters {
  private Parameters() {}

  static PlanNode bind(PlanNode node, List<Literal> values) {
    if (values.isEmpty()) {
      return node;
    }
    return node.withInputs(node.inputs().stream().map(input -> bind(input, values)).toList())
        .withExpressions(
            expr ->
                Exprs.rewrite(
                    expr,
                    part ->
                        part instanceof Expr.Parameter parameter
                            ? values.get(parameter.index())
                            : folded(part)));
  }

  private static Expr folded(Expr expr) {
    if (expr.operands().isEmpty()
        || !expr.operands().stream().allMatch(Literal.class::isInstance)
        || !Functions.isDeterministic(expr)) {
      return expr;
    }
    try {
      return Evaluator.constant(expr);
    } catch (BasaltException e) {
      // It is an error only if some row reaches it.
      return expr;
    }
  }
}
