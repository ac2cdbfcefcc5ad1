package dev.basalt.planner.optimizer.subquery;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Series;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.NullInputs;
import dev.basalt.planner.optimizer.analysis.Risk;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Removes every dependent join, outermost first, by the cheapest of four methods: {@link
 * OneRowSubquery}, {@link LateralRows}, {@link PullUp}, and {@link DomainPushdown}, which always
 * applies. Working from the outside means that a join's left input is never itself correlated.
 */
public final class Decorrelate {
  private final Context context;

  private Decorrelate(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    LateralRows lateral = new LateralRows(context);
    PlanNode root =
        Nodes.rewriteUp(
            plan.root(),
            node ->
                node instanceof Series series && context.isCorrelated(series)
                    ? lateral.fromSeries(series)
                    : node);
    return plan.withRoot(new Decorrelate(context).visit(root));
  }

  private PlanNode visit(PlanNode node) {
    if (node instanceof Join join && context.isCorrelated(join.right())) {
      context.checkCancelled();
      return visit(unnest(DependentJoin.of(join, context)));
    }
    return Nodes.mapInputs(node, this::visit);
  }

  private PlanNode unnest(DependentJoin dependent) {
    Join join = dependent.join();
    if (!context.isCorrelated(join.right())) {
      return dependent.rejoin(join.left(), join.right(), List.of());
    }
    if (OneRowSubquery.applies(join.right())) {
      return OneRowSubquery.unnest(dependent, context);
    }
    PlanNode grafted = new LateralRows(context).unnest(dependent);
    if (grafted != null) {
      return grafted;
    }
    PullUp.Pulled pulled = new PullUp(context, context.outputs(join.left())).pull(join.right());
    PlanNode result = pulled == null ? null : joinPulled(dependent, pulled);
    if (result != null) {
      return result;
    }
    Domain domain = new Domain(dependent, join.right(), context);
    Domain.Bound right = domain.pushdown().push(join.right());
    return domain.share(dependent.rejoin(domain.left(), right.node(), right.matchesOuter()));
  }

  private @Nullable PlanNode joinPulled(DependentJoin dependent, PullUp.Pulled pulled) {
    Join join = dependent.join();
    // As a hash key, a postponed value would be computed for rows that no outer row matches.
    for (Column column : ColumnSet.of(join.expressions()).among(pulled.values().keySet())) {
      if (Risk.of(requireNonNull(pulled.values().get(column))) == Risk.INVALID_VALUE) {
        return null;
      }
    }
    PlanNode right = pulled.node();
    Map<Column, Expr> values = new LinkedHashMap<>();
    if (join.kind() == Join.Kind.INNER) {
      values.putAll(pulled.values());
    } else if (join.kind().returnsRightColumns() && !pulled.values().isEmpty()) {
      Column matched = context.column("matched", DataType.BOOLEAN);
      ColumnSet padded = context.outputs(right);
      pulled
          .values()
          .forEach(
              (column, value) -> {
                boolean nullByItself =
                    NullInputs.givesNull(value, padded) && !Functions.canFail(value);
                values.put(column, nullByItself ? value : Expressions.onlyIf(matched, value));
              });
      right = context.extend(right, Map.of(matched, Literal.TRUE));
    }
    PlanNode joined =
        dependent
            .rejoin(join.left(), right, pulled.predicates())
            .withExpressions(expr -> Exprs.substitute(expr, pulled.values()));
    return context.extend(joined, values);
  }
}
