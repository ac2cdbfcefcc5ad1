package dev.basalt.planner.translate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The input of a node whose expressions are being translated, or a join's two. A subquery is joined
 * to it, and its value becomes one more column.
 */
final class Host {
  private final IdSource ids;
  private final boolean rightMayReadLeft;
  private PlanNode left;
  private @Nullable PlanNode right;

  Host(IdSource ids, PlanNode input) {
    this(ids, input, null, false);
  }

  Host(IdSource ids, PlanNode left, @Nullable PlanNode right, boolean rightMayReadLeft) {
    this.ids = ids;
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
          "A subquery that reads both sides of a FULL JOIN is not supported in its ON condition");
    }
  }

  /** Evaluates the expression once for each row. */
  Column column(Expr expr) {
    if (expr instanceof Column column) {
      return column;
    }
    Column column = ids.column("value", expr.type());
    extend(
        List.of(expr),
        input -> {
          List<Column> outputs = new ArrayList<>(input.outputs());
          List<Expr> expressions = new ArrayList<>(outputs);
          outputs.add(column);
          expressions.add(expr);
          return new Project(ids.nextId(), input, outputs, expressions);
        });
    return column;
  }

  private static boolean readsAny(List<Expr> reads, PlanNode input) {
    Set<Column> columns = new HashSet<>(input.outputs());
    return reads.stream().anyMatch(expr -> Exprs.contains(expr, columns::contains));
  }
}
