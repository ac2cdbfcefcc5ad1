package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Removes a LIMIT over correlated rows, or restates it as a test of each row's number. */
final class CorrelatedLimits {
  private CorrelatedLimits() {}

  /** With {@code onlyExistence}, all that matters is whether the node has a row. */
  static PlanNode removeAtTop(PlanNode node, boolean onlyExistence, Context context) {
    if (!context.isCorrelated(node)) {
      return node;
    }
    if (node instanceof Limit limit) {
      PlanNode unlimited = remove(limit, onlyExistence, context);
      return unlimited == null ? node : removeAtTop(unlimited, onlyExistence, context);
    }
    if (node instanceof Project || node instanceof Sort || node instanceof Filter) {
      boolean below = onlyExistence && !(node instanceof Filter);
      return Nodes.mapInputs(node, input -> removeAtTop(input, below, context));
    }
    return node;
  }

  /** The same rows without the limit, or null if it is needed. */
  static @Nullable PlanNode remove(Limit limit, boolean onlyExistence, Context context) {
    long count = constant(limit.count(), Long.MAX_VALUE);
    long offset = constant(limit.offset(), 0);
    if (count < 0 || offset < 0) {
      return null;
    }
    boolean oneRow = Uniqueness.atMostOneRow(limit.input(), context);
    if (count == 0 || (oneRow && offset > 0)) {
      return new Constants(context.nextId(), limit.outputs(), List.of());
    }
    return offset == 0 && (onlyExistence || oneRow || count == Long.MAX_VALUE)
        ? limit.input()
        : null;
  }

  /** The conjuncts that keep a row, given its place from 1 among the rows of its outer values. */
  static List<Expr> keeps(Limit limit, Column number) {
    Expr offset = checked("checked_offset", limit.offset(), 0);
    Expr count = checked("checked_limit", limit.count(), Long.MAX_VALUE);
    if (offset instanceof Literal skipped
        && skipped.value() instanceof Long first
        && count instanceof Literal kept
        && kept.value() instanceof Long size) {
      long last = first + size < 0 ? Long.MAX_VALUE : first + size;
      Expr upToLast =
          new Expr.Compare(
              size == 1 && last > first ? Comparison.EQUAL : Comparison.LESS_OR_EQUAL,
              number,
              Literal.bigint(last));
      return first == 0
          ? List.of(upToLast)
          : List.of(new Expr.Compare(Comparison.GREATER, number, offset), upToLast);
    }
    return List.of(
        new Expr.Compare(Comparison.GREATER, number, offset),
        new Expr.Compare(Comparison.LESS_OR_EQUAL, Functions.call("-", number, offset), count));
  }

  private static Expr checked(String check, Expr count, long whenAbsent) {
    return Simplifier.value(
        new Expr.Coalesce(List.of(Functions.call(check, count), Literal.bigint(whenAbsent))));
  }

  /** The value, or a negative number if it is not known. */
  private static long constant(Expr expr, long whenAbsent) {
    if (Simplifier.value(expr) instanceof Literal literal) {
      return literal.value() instanceof Long value ? value : whenAbsent;
    }
    return -1;
  }
}
