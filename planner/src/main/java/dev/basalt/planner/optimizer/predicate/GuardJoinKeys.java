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
            node instanceof Join join && Functions.canFail(join.condition())
                ? rewrite(join, context)
                : node);
  }

  private static Join rewrite(Join join, Context context) {
    ColumnSet left = context.outputs(join.left());
    ColumnSet right = context.outputs(join.right());
    List<Conjunct> conjuncts = Conjunct.split(join.condition());
    List<Expr> guarded = Conjunct.exprs(conjuncts);
    for (int i = 0; i < conjuncts.size(); i++) {
      JoinKeys.Key key = Expressions.key(guarded.get(i), left, right);
      if (key != null) {
        List<Conjunct> earlier = conjuncts.subList(0, i);
        guarded.set(
            i,
            Expressions.equality(
                new JoinKeys.Key(
                    guard(key.left(), left, earlier),
                    guard(key.right(), right, earlier),
                    key.nullSafe())));
      }
    }
    return Nodes.rejoin(join, join.left(), join.right(), guarded);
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
