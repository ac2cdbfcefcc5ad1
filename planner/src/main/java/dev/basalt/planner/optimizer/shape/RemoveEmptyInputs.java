package dev.basalt.planner.optimizer.shape;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.NullInputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Removes what can be seen from the query alone to have no rows. An empty table may yet fill. */
public final class RemoveEmptyInputs {
  private final Context context;

  private RemoveEmptyInputs(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, new RemoveEmptyInputs(context)::rewrite);
  }

  private static boolean isEmpty(PlanNode node) {
    return node instanceof Constants constants && constants.rows().isEmpty();
  }

  private static boolean isNeverTrue(Expr predicate) {
    return NullInputs.rejects(predicate, ColumnSet.EMPTY);
  }

  private PlanNode empty(PlanNode node) {
    return new Constants(context.nextId(), node.outputs(), List.of());
  }

  private PlanNode rewrite(PlanNode node) {
    if (node instanceof Join join) {
      return rewriteJoin(join);
    }
    if (node instanceof UnionAll union) {
      return rewriteUnion(union);
    }
    if (node instanceof With with && isEmpty(with.body())) {
      return with.body();
    }
    if ((node instanceof Filter filter && isNeverTrue(filter.predicate()))
        || (node instanceof Limit limit && limit.count().equals(Literal.bigint(0)))) {
      return empty(node);
    }
    boolean needsInput =
        node instanceof Filter
            || node instanceof Project
            || node instanceof Sort
            || node instanceof Window
            || node instanceof Unnest
            || node instanceof Recursion
            || (node instanceof Aggregate aggregate && !aggregate.keys().isEmpty());
    return needsInput && isEmpty(node.inputs().get(0)) ? empty(node) : node;
  }

  private PlanNode rewriteJoin(Join join) {
    if (isEmpty(join.left())) {
      return join.kind() == Join.Kind.FULL ? padded(join.right(), join.left()) : empty(join);
    }
    if (!isEmpty(join.right())
        && (join.kind() == Join.Kind.FULL || !isNeverTrue(join.condition()))) {
      return join;
    }
    return switch (join.kind()) {
      case INNER, SEMI -> empty(join);
      case LEFT, SINGLE, FULL -> padded(join.left(), join.right());
      case ANTI -> join.left();
      case MARK ->
          context.extend(join.left(), Map.of(requireNonNull(join.mark()).column(), Literal.FALSE));
    };
  }

  private PlanNode padded(PlanNode kept, PlanNode missing) {
    Map<Column, Expr> nulls = new LinkedHashMap<>();
    missing.outputs().forEach(column -> nulls.put(column, Literal.nullOf(column.type())));
    return isEmpty(kept)
        ? new Constants(
            context.nextId(), Expressions.concat(kept.outputs(), nulls.keySet()), List.of())
        : context.extend(kept, nulls);
  }

  private PlanNode rewriteUnion(UnionAll union) {
    List<PlanNode> inputs = new ArrayList<>();
    List<List<Column>> sources = new ArrayList<>();
    for (int i = 0; i < union.inputs().size(); i++) {
      if (!isEmpty(union.inputs().get(i))) {
        inputs.add(union.inputs().get(i));
        sources.add(union.sources().get(i));
      }
    }
    return switch (inputs.size()) {
      case 0 -> empty(union);
      case 1 -> context.project(inputs.get(0), Nodes.<Expr>pair(union.outputs(), sources.get(0)));
      default -> new UnionAll(union.id(), inputs, sources, union.outputs());
    };
  }
}
