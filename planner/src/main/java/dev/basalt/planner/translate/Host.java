package dev.basalt.planner.translate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.PlanNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The input of a node whose expressions are being translated, or a join's two. A subquery is joined
 * to it, and its value becomes one more column.
 */
final class Host {
  private final PlanTranslator plans;
  private final boolean rightMayReadLeft;
  private PlanNode left;
  private @Nullable PlanNode right;

  Host(PlanTranslator plans, PlanNode input) {
    this(plans, input, null, false);
  }

  Host(PlanTranslator plans, PlanNode left, @Nullable PlanNode right, boolean rightMayReadLeft) {
    this.plans = plans;
    this.left = left;
    this.right = right;
    this.rightMayReadLeft = rightMayReadLeft;
  }

  PlanNode left() {
    return left;
  }

  PlanNode right() {
    return requireNonNull(right);
  }

  /** Puts a node over an input that has, or can see, every column that the expressions read. */
  void extend(List<Expr> reads, UnaryOperator<PlanNode> node) {
    if (right == null || !readsAny(reads, right)) {
      left = node.apply(left);
    } else if (rightMayReadLeft || !readsAny(reads, left)) {
      right = node.apply(right);
    } else {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "The condition of this FULL or ASOF JOIN needs a subquery or a random value for each pair of rows, which is not supported");
    }
  }

  /** Evaluates the expression once for each row. */
  Column column(Expr expr) {
    if (expr instanceof Column column) {
      return column;
    }
    Column column = plans.ids().column("value", expr.type());
    extend(List.of(expr), input -> plans.builder().extend(input, Map.of(column, expr)));
    return column;
  }

  private static boolean readsAny(List<Expr> reads, PlanNode input) {
    Set<Column> columns = new HashSet<>(input.outputs());
    return reads.stream().anyMatch(expr -> Exprs.contains(expr, columns::contains));
  }
}
