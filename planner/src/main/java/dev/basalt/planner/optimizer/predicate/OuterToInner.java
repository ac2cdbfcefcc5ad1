package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.NullInputs;
import java.util.ArrayList;
import java.util.List;

/** Stops an outer join from making the NULL-padded rows that a predicate above it would drop. */
public final class OuterToInner {
  /** Whether every row in which all of the given columns are NULL is dropped further up. */
  private interface Rejection {
    boolean dropsNulls(ColumnSet nulls);

    default Rejection or(Expr predicate) {
      return nulls -> NullInputs.rejects(predicate, nulls) || dropsNulls(nulls);
    }
  }

  private static final Rejection NONE = nulls -> false;

  private final Context context;

  private OuterToInner(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    return plan.withRoot(new OuterToInner(context).visit(plan.root(), NONE));
  }

  private PlanNode visit(PlanNode node, Rejection above) {
    if (node instanceof Join join) {
      return visitJoin(narrow(join, above), above);
    }
    if (node instanceof With with) {
      return with.withInputs(List.of(visit(with.definition(), NONE), visit(with.body(), above)));
    }
    Rejection below = through(node, above);
    return Nodes.mapInputs(node, input -> visit(input, below));
  }

  private static Rejection through(PlanNode node, Rejection above) {
    if (node instanceof Filter filter) {
      return above.or(filter.predicate());
    }
    if (node instanceof Project project) {
      return nulls -> {
        List<Column> nullOutputs = new ArrayList<>();
        for (int i = 0; i < project.outputs().size(); i++) {
          if (NullInputs.givesNull(project.expressions().get(i), nulls)) {
            nullOutputs.add(project.outputs().get(i));
          }
        }
        return above.dropsNulls(ColumnSet.of(nullOutputs));
      };
    }
    if (node instanceof Aggregate aggregate && !aggregate.keys().isEmpty()) {
      return nulls -> above.dropsNulls(nulls.intersection(ColumnSet.of(aggregate.keys())));
    }
    if (node instanceof Window window) {
      return nulls -> above.dropsNulls(nulls.intersection(ColumnSet.of(window.partitionKeys())));
    }
    return node instanceof Sort || node instanceof Unnest ? above : NONE;
  }

  private Join narrow(Join join, Rejection above) {
    if (join.kind() != Join.Kind.LEFT && join.kind() != Join.Kind.FULL) {
      return join;
    }
    boolean keepsLeft = !above.dropsNulls(context.outputs(join.right()));
    boolean keepsRight =
        join.kind() == Join.Kind.FULL && !above.dropsNulls(context.outputs(join.left()));
    if (keepsRight) {
      return keepsLeft
          ? join
          : new Join(join.id(), Join.Kind.LEFT, join.right(), join.left(), join.condition());
    }
    Join.Kind kind = keepsLeft ? Join.Kind.LEFT : Join.Kind.INNER;
    return new Join(join.id(), kind, join.left(), join.right(), join.condition());
  }

  private PlanNode visitJoin(Join join, Rejection above) {
    Rejection left = above;
    Rejection right = NONE.or(join.condition());
    if (join.kind() == Join.Kind.FULL) {
      left = NONE;
      right = NONE;
    } else if (Nodes.dropsUnmatchedLeft(join)) {
      left = above.or(join.condition());
      right = join.kind() == Join.Kind.INNER ? left : right;
    }
    return join.withInputs(List.of(visit(join.left(), left), visit(join.right(), right)));
  }
}
