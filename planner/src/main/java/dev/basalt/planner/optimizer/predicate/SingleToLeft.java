package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;

/** Drops a scalar subquery's check for a second row where there can be none. */
public final class SingleToLeft {
  private SingleToLeft() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, node -> node instanceof Join join ? rewrite(join, context) : node);
  }

  private static Join rewrite(Join join, Context context) {
    if ((join.kind() != Join.Kind.SINGLE && join.kind() != Join.Kind.LEFT)
        || !Uniqueness.atMostOneMatch(join, context)) {
      return join;
    }
    boolean alwaysMatches =
        join.condition().equals(Literal.TRUE) && Uniqueness.exactlyOneRow(join.right());
    Join.Kind kind = alwaysMatches ? Join.Kind.INNER : Join.Kind.LEFT;
    return new Join(join.id(), kind, join.left(), join.right(), join.condition());
  }
}
