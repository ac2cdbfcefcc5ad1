package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import java.util.ArrayList;
import java.util.List;

/** Proves bounds on the number of rows, from the plan's shape and never from statistics. */
public final class Uniqueness {
  private Uniqueness() {}

  public static boolean atMostOneRow(PlanNode node, Context context) {
    return isUnique(node, ColumnSet.EMPTY, context);
  }

  /** Whether no left row can match two right rows. */
  public static boolean atMostOneMatch(Join join, Context context) {
    return isUnique(
        join.right(), fixedBy(join.condition(), context.outputs(join.right())), context);
  }

  public static boolean exactlyOneRow(PlanNode node) {
    if (node instanceof Project || node instanceof Sort) {
      return exactlyOneRow(node.inputs().get(0));
    }
    return (node instanceof Aggregate aggregate && aggregate.keys().isEmpty())
        || (node instanceof Constants constants && constants.rows().size() == 1);
  }

  /** Whether no two rows agree on all of the fixed columns. */
  private static boolean isUnique(PlanNode node, ColumnSet fixed, Context context) {
    if (node instanceof Aggregate aggregate) {
      return fixed.containsAll(ColumnSet.of(aggregate.keys()));
    }
    if (node instanceof Filter filter) {
      ColumnSet equated = fixedBy(filter.predicate(), context.outputs(node));
      return isUnique(filter.input(), fixed.union(equated), context);
    }
    if (node instanceof Project project) {
      List<Expr> sources = new ArrayList<>();
      for (int i = 0; i < project.outputs().size(); i++) {
        if (fixed.contains(project.outputs().get(i))
            && project.expressions().get(i) instanceof Column source) {
          sources.add(source);
        }
      }
      return isUnique(project.input(), ColumnSet.of(sources), context);
    }
    if (node instanceof Join join) {
      return join.kind() != Join.Kind.FULL
          && isUnique(join.left(), fixed, context)
          && (join.kind() == Join.Kind.SINGLE
              || !join.kind().returnsRightColumns()
              || atMostOneMatch(join, context));
    }
    if (node instanceof Limit limit) {
      return limit.count().equals(Literal.bigint(1)) || isUnique(limit.input(), fixed, context);
    }
    if (node instanceof Sort sort) {
      return isUnique(sort.input(), fixed, context);
    }
    if (node instanceof Window window) {
      return isNumbered(window, fixed) || isUnique(window.input(), fixed, context);
    }
    if (node instanceof With with) {
      return isUnique(with.body(), fixed, context);
    }
    return (node instanceof Constants constants && constants.rows().size() <= 1)
        || (node instanceof Series series && fixed.contains(series.output()));
  }

  private static boolean isNumbered(Window window, ColumnSet fixed) {
    return fixed.containsAll(ColumnSet.of(window.partitionKeys()))
        && Measures.of(window).stream()
            .anyMatch(
                measure ->
                    measure.function().equals("row_number") && fixed.contains(measure.output()));
  }

  /** Those of the columns that the predicate equates to a value that depends on none of them. */
  private static ColumnSet fixedBy(Expr predicate, ColumnSet columns) {
    List<Column> fixed = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      if (conjunct instanceof Expr.Compare compare
          && Expressions.isEquality(compare)
          && Functions.isDeterministic(compare)) {
        for (int side = 0; side < 2; side++) {
          if (compare.operands().get(side) instanceof Column column
              && columns.contains(column)
              && !columns.intersects(ColumnSet.of(compare.operands().get(1 - side)))) {
            fixed.add(column);
          }
        }
      }
    }
    return ColumnSet.of(fixed);
  }
}
