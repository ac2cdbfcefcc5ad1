package dev.basalt.planner.optimizer.subquery;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Unnests a subquery that filters and projects a single row: an aggregate without keys, or no FROM
 * at all. The aggregate is joined to the left input, and the rest becomes expressions over the left
 * rows, so that HAVING and the select list see a count of 0 where no row matched.
 */
final class OneRowSubquery {
  private final DependentJoin dependent;
  private final Context context;
  private PlanNode rows;
  // True for the rows for which the subquery still has its row.
  private Expr alive;

  private OneRowSubquery(DependentJoin dependent, Context context) {
    this.dependent = dependent;
    this.context = context;
    this.rows = dependent.join().left();
    this.alive = Exprs.and(dependent.guards());
  }

  static boolean applies(PlanNode node) {
    return (node instanceof Filter || node instanceof Project || node instanceof Sort)
        ? applies(node.inputs().get(0))
        : Uniqueness.exactlyOneRow(node);
  }

  static PlanNode unnest(DependentJoin dependent, Context context) {
    return new OneRowSubquery(dependent, context).unnest();
  }

  private PlanNode unnest() {
    Join join = dependent.join();
    Map<Column, Column> inner = Renaming.copies(join.right().outputs(), context);
    append(Renaming.rename(join.right(), inner));
    restrict(Exprs.substitute(Exprs.and(dependent.conditions()), inner));
    Map<Column, Expr> outputs = new LinkedHashMap<>();
    inner.forEach((column, value) -> outputs.put(column, Expressions.onlyIf(alive, value)));
    return switch (join.kind()) {
      case INNER -> context.extend(context.filter(rows, Exprs.conjuncts(alive)), inner);
      case LEFT, SINGLE -> context.extend(rows, outputs);
      case SEMI -> context.filter(rows, Exprs.conjuncts(alive));
      case ANTI ->
          context.filter(rows, List.of(new Expr.Compare(Comparison.DISTINCT, alive, Literal.TRUE)));
      case MARK -> {
        Join.Mark mark = requireNonNull(join.mark());
        yield context.extend(
            rows, Map.of(mark.column(), falseIfDead(Exprs.substitute(mark.test(), inner))));
      }
      case FULL -> throw ErrorCode.INTERNAL.exception("A FULL join cannot be correlated");
    };
  }

  private void append(PlanNode node) {
    if (node instanceof Aggregate aggregate) {
      joinAggregate(
          context.isCorrelated(aggregate) ? InputOrder.state(aggregate, context) : aggregate);
    } else if (node instanceof Constants constants) {
      compute(Nodes.pair(constants.outputs(), constants.rows().get(0)));
    } else {
      append(node.inputs().get(0));
      if (node instanceof Project project) {
        compute(Nodes.computed(project));
      } else if (node instanceof Filter filter) {
        restrict(filter.predicate());
      }
    }
  }

  private void compute(Map<Column, Expr> values) {
    values.replaceAll((column, value) -> Expressions.onlyIf(alive, value));
    rows = context.extend(rows, values);
  }

  private void restrict(Expr predicate) {
    if (!predicate.equals(Literal.TRUE)) {
      Column passed = context.column("passed", DataType.BOOLEAN);
      rows = context.extend(rows, Map.of(passed, falseIfDead(predicate)));
      alive = passed;
    }
  }

  private Expr falseIfDead(Expr test) {
    return alive.equals(Literal.TRUE)
        ? test
        : new Expr.Case(List.of(alive), List.of(test), Literal.FALSE);
  }

  private void joinAggregate(Aggregate aggregate) {
    PullUp pullUp = new PullUp(context, context.outputs(rows));
    PullUp.Pulled input = pullUp.pull(aggregate.input());
    PullUp.Pulled pulled = input == null ? null : pullUp.aggregate(input, aggregate);
    if (pulled != null) {
      List<Expr> condition = Expressions.concat(dependent.guards(), pulled.predicates());
      rows = EmptyGroups.join(rows, (Aggregate) pulled.node(), condition, context);
      return;
    }
    Domain domain = new Domain(dependent, aggregate, context);
    Domain.Bound grouped = domain.pushdown().group(aggregate);
    rows =
        domain.share(
            EmptyGroups.join(
                domain.left(), (Aggregate) grouped.node(), grouped.matchesOuter(), context));
  }
}
