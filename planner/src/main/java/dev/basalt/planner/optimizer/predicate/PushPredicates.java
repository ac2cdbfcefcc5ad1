package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.EqualValues;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Risk;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Moves each conjunct as near to the scans as it may go. Conjuncts travel in the order in which
 * they would have been evaluated, and one that can fail never overtakes its guard.
 */
public final class PushPredicates {
  private final Context context;
  private final boolean moveExisting;

  private PushPredicates(Context context, boolean moveExisting) {
    this.context = context;
    this.moveExisting = moveExisting;
  }

  public static Plan apply(Plan plan, Context context) {
    return plan.withRoot(new PushPredicates(context, true).push(plan.root(), List.of()));
  }

  /** Adds {@linkplain Expressions#isHarmless harmless} conjuncts, and moves no others. */
  static PlanNode sink(PlanNode node, List<Expr> conjuncts, Context context) {
    return new PushPredicates(context, false).push(node, Conjunct.split(Exprs.and(conjuncts)));
  }

  private PlanNode push(PlanNode node, List<Conjunct> pending) {
    if (pending.isEmpty() && !moveExisting) {
      return node;
    }
    if (node instanceof Filter filter) {
      return throughFilter(filter, pending);
    }
    if (node instanceof Join join) {
      return throughJoin(join, pending);
    }
    if (node instanceof Project project) {
      return intoBlock(node, pending, readsOnly(node), List.of(Nodes.computed(project)));
    }
    if (node instanceof Aggregate aggregate && !aggregate.keys().isEmpty()) {
      return intoBlock(node, pending, keepsWholeGroups(aggregate.keys()), List.of(Map.of()));
    }
    if (node instanceof Window window) {
      return intoBlock(node, pending, keepsWholeGroups(window.partitionKeys()), List.of(Map.of()));
    }
    if (node instanceof Unnest unnest) {
      // A row whose lists are empty never reached the predicate.
      Predicate<Conjunct> safe = conjunct -> conjunct.risk() == Risk.NONE;
      return intoBlock(node, pending, safe.and(readsOnly(unnest.input())), List.of(Map.of()));
    }
    if (node instanceof Sort) {
      return intoBlock(node, pending, readsOnly(node), List.of(Map.of()));
    }
    if (node instanceof UnionAll union) {
      List<Map<Column, Expr>> sources = new ArrayList<>();
      union.sources().forEach(columns -> sources.add(Nodes.pair(union.outputs(), columns)));
      return intoBlock(node, pending, readsOnly(node), sources);
    }
    if (node instanceof With with) {
      return with.withInputs(
          List.of(push(with.definition(), List.of()), push(with.body(), pending)));
    }
    return land(Nodes.mapInputs(node, input -> push(input, List.of())), pending);
  }

  private Predicate<Conjunct> readsOnly(PlanNode node) {
    return conjunct -> context.outputs(node).containsAll(conjunct.columns());
  }

  private static Predicate<Conjunct> keepsWholeGroups(List<Column> keys) {
    ColumnSet columns = ColumnSet.of(keys);
    return conjunct ->
        columns.containsAll(conjunct.columns())
            && !EqualValues.canTellApart(conjunct.expr(), columns);
  }

  private PlanNode land(PlanNode node, List<Conjunct> conjuncts) {
    return context.filter(node, Conjunct.exprs(conjuncts));
  }

  private PlanNode throughFilter(Filter filter, List<Conjunct> pending) {
    if (!moveExisting) {
      return context.filter(push(filter.input(), pending), Exprs.conjuncts(filter.predicate()));
    }
    List<Conjunct> staying = new ArrayList<>();
    List<Conjunct> all = Expressions.concat(Conjunct.split(filter.predicate()), pending);
    List<Conjunct> moving = take(all, conjunct -> true, staying);
    return land(push(filter.input(), moving), staying);
  }

  /**
   * Returns the conjuncts that are allowed to move and free to, and adds the others to the rest.
   */
  private static List<Conjunct> take(
      List<Conjunct> conjuncts, Predicate<Conjunct> allowed, List<Conjunct> rest) {
    List<Conjunct> taken = new ArrayList<>();
    for (Conjunct conjunct : conjuncts) {
      (allowed.test(conjunct) && conjunct.mayOvertake(rest) ? taken : rest).add(conjunct);
    }
    return taken;
  }

  /**
   * Passes a node that may be the top of a subquery. Correlated conjuncts stay out, where they are
   * easiest to decorrelate. So do those that can fail, if the subquery has joins among which they
   * could end up ahead of its WHERE.
   *
   * @param values for each input, what the node's columns are in terms of that input
   */
  private PlanNode intoBlock(
      PlanNode node,
      List<Conjunct> pending,
      Predicate<Conjunct> passable,
      List<Map<Column, Expr>> values) {
    List<List<Conjunct>> moving = new ArrayList<>();
    values.forEach(input -> moving.add(new ArrayList<>()));
    List<Conjunct> staying = new ArrayList<>();
    for (Conjunct conjunct : pending) {
      List<List<Conjunct>> translated =
          passable.test(conjunct) && conjunct.mayOvertake(staying)
              ? translate(conjunct, node.inputs(), values)
              : null;
      if (translated == null) {
        staying.add(conjunct);
      } else {
        for (int i = 0; i < values.size(); i++) {
          moving.get(i).addAll(translated.get(i));
        }
      }
    }
    Iterator<List<Conjunct>> next = moving.iterator();
    return land(Nodes.mapInputs(node, input -> push(input, next.next())), staying);
  }

  private @Nullable List<List<Conjunct>> translate(
      Conjunct conjunct, List<PlanNode> inputs, List<Map<Column, Expr>> values) {
    List<List<Conjunct>> translated = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Expr inlined = Expressions.inline(conjunct.expr(), values.get(i));
      if (inlined == null) {
        return null;
      }
      if (inlined == conjunct.expr() && conjunct.risk() == Risk.NONE) {
        translated.add(List.of(conjunct));
        continue;
      }
      Expr simple = Simplifier.predicate(inlined);
      if (Functions.canFail(simple)
          && (!moveExisting || Nodes.contains(inputs.get(i), Join.class::isInstance))) {
        return null;
      }
      translated.add(Conjunct.split(simple));
    }
    return translated;
  }

  private PlanNode throughJoin(Join join, List<Conjunct> pending) {
    ColumnSet left = context.outputs(join.left());
    ColumnSet right = context.outputs(join.right());
    ColumnSet added = right.union(context.outputs(join).minus(left));
    Predicate<Conjunct> onLeft = conjunct -> !conjunct.columns().intersects(added);
    List<Conjunct> own = moveExisting ? Conjunct.split(join.condition()) : List.of();
    List<Conjunct> toLeft = new ArrayList<>();
    List<Conjunct> toRight = new ArrayList<>();
    List<Conjunct> condition = new ArrayList<>();
    List<Conjunct> above = new ArrayList<>();
    if (Nodes.dropsUnmatchedLeft(join)) {
      boolean inner = join.kind() == Join.Kind.INNER;
      List<Conjunct> all = Expressions.concat(own, pending);
      List<Conjunct> notLeft = new ArrayList<>();
      List<Conjunct> notRight = new ArrayList<>();
      for (int i = 0; i < all.size(); i++) {
        Conjunct conjunct = all.get(i);
        ColumnSet columns = conjunct.columns();
        boolean onRight =
            inner
                ? columns.intersects(right) && !columns.intersects(left)
                : i < own.size() && right.containsAll(columns);
        boolean goesLeft = onLeft.test(conjunct) && conjunct.mayOvertake(notLeft);
        boolean goesRight = !goesLeft && onRight && conjunct.mayOvertake(notRight);
        (goesLeft ? toLeft : notLeft).add(conjunct);
        (goesRight ? toRight : notRight).add(conjunct);
        if (!goesLeft && !goesRight) {
          (inner || i < own.size() ? condition : above).add(conjunct);
        }
      }
    } else if (join.kind() == Join.Kind.FULL) {
      condition.addAll(own);
      above.addAll(pending);
    } else {
      // An ANTI join removes rows, so its condition may be the guard of what comes after it.
      Conjunct guard = Conjunct.of(join.kind() == Join.Kind.ANTI ? join.condition() : Literal.TRUE);
      Predicate<Conjunct> unguarded =
          conjunct -> join.kind() != Join.Kind.ANTI || !conjunct.isGuardedBy(guard);
      toLeft = take(pending, onLeft.and(unguarded), above);
      toRight = take(own, conjunct -> right.containsAll(conjunct.columns()), condition);
    }
    List<Expr> conjuncts =
        Expressions.concat(
            moveExisting ? List.of() : Exprs.conjuncts(join.condition()),
            Conjunct.exprs(condition));
    return land(
        Nodes.rejoin(
            join,
            push(join.left(), toLeft),
            push(join.right(), toRight),
            Expressions.withoutRepeats(conjuncts)),
        above);
  }
}
