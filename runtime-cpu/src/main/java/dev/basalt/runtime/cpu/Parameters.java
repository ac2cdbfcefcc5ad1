package dev.basalt.runtime.cpu;

import dev.basalt.core.eval.Evaluator;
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
                            : Evaluator.folded(part)));
  }
}
