package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Plan;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Risk;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A hash join computes its keys for every row, ahead of the rest of its condition. This puts the
 * guard of a key that can fail inside the key, as in {@code ON a.x <> 0 AND a.y / a.x = b.z}.
 */
public final class GuardJoinKeys {
  private GuardJoinKeys() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(
        plan,
        node ->
            node instanceof Join join && join.expressions().stream().anyMatch(Functions::canFail)
                ? rewrite(join, context)
                : node);
  }

  private static Join rewrite(Join join, Context context) {
    List<Conjunct> conjuncts = Conjunct.split(join.condition());
    Expr condition = guardKeys(join.condition(), i -> conjuncts.subList(0, i), join, context);
    Join.Mark mark = join.mark();
    if (mark != null) {
      mark = new Join.Mark(mark.column(), guardKeys(mark.test(), i -> conjuncts, join, context));
    }
    return new Join(
        join.id(), join.kind(), join.left(), join.right(), condition, mark, join.build());
  }

  /** A key that its guards reject becomes NULL, so they must be conjuncts of the condition. */
  private static Expr guardKeys(
      Expr predicate, IntFunction<List<Conjunct>> guardsAt, Join join, Context context) {
    ColumnSet left = context.outputs(join.left());
    ColumnSet right = context.outputs(join.right());
    List<Expr> guarded = new ArrayList<>();
    for (Conjunct conjunct : Conjunct.split(predicate)) {
      List<Conjunct> guards = guardsAt.apply(guarded.size());
      JoinKeys.Key key = Expressions.key(conjunct.expr(), left, right);
      guarded.add(
          key == null
              ? conjunct.expr()
              : Expressions.equality(
                  new JoinKeys.Key(
                      guard(key.left(), left, guards),
                      guard(key.right(), right, guards),
                      key.nullSafe())));
    }
    return Exprs.and(guarded);
  }

  private static Expr guard(Expr key, ColumnSet side, List<Conjunct> earlier) {
    Conjunct guarded = Conjunct.of(key);
    List<Expr> guards = new ArrayList<>();
    List<Conjunct> skipped = new ArrayList<>();
    for (Conjunct conjunct : earlier) {
      boolean mayGoFirst =
          conjunct.deterministic() && (conjunct.risk() != Risk.INVALID_VALUE || skipped.isEmpty());
      if (mayGoFirst && guarded.isGuardedBy(conjunct) && side.containsAll(conjunct.columns())) {
        guards.add(conjunct.expr());
      } else {
        skipped.add(conjunct);
      }
    }
    return Expressions.onlyIf(Exprs.and(guards), key);
  }
}
