package dev.basalt.planner.optimizer.join;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Unnest;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives a hash key to a join that has only {@code a.k = b.x OR a.k = b.y}, by repeating each row of
 * b once for each distinct value among its alternatives.
 */
public final class HashAlternatives {
  private HashAlternatives() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(
        plan,
        node ->
            node instanceof Join join && join.kind() != Join.Kind.FULL
                ? rewrite(join, context)
                : node);
  }

  private static PlanNode rewrite(Join join, Context context) {
    ColumnSet left = context.outputs(join.left());
    ColumnSet right = context.outputs(join.right());
    List<Expr> conjuncts = new ArrayList<>(Exprs.conjuncts(join.condition()));
    if (conjuncts.stream().anyMatch(conjunct -> Expressions.key(conjunct, left, right) != null)) {
      return join;
    }
    for (int i = 0; i < conjuncts.size(); i++) {
      Alternatives ofRight = Alternatives.of(conjuncts.get(i), left, right);
      if (ofRight != null) {
        Unnest repeated = ofRight.repeat(join.right(), context);
        conjuncts.set(i, ofRight.key(repeated));
        return Nodes.rejoin(join, join.left(), repeated, conjuncts);
      }
      // Any other kind would take the repeats of a left row for rows of their own.
      Alternatives ofLeft =
          join.kind() == Join.Kind.INNER ? Alternatives.of(conjuncts.get(i), right, left) : null;
      if (ofLeft != null) {
        Unnest repeated = ofLeft.repeat(join.left(), context);
        conjuncts.set(i, ofLeft.key(repeated));
        return Nodes.rejoin(join, repeated, join.right(), conjuncts);
      }
    }
    return join;
  }

  /** A value of one input, and the values of the other of which it must equal one. */
  private record Alternatives(Expr sought, List<Expr> values) {
    static @Nullable Alternatives of(Expr conjunct, ColumnSet one, ColumnSet other) {
      if (!(conjunct instanceof Expr.Or) || !Expressions.isHarmless(conjunct)) {
        return null;
      }
      Set<Expr> sought = new HashSet<>();
      List<Expr> values = new ArrayList<>();
      for (Expr branch : conjunct.operands()) {
        JoinKeys.Key key = Expressions.key(branch, one, other);
        if (key == null || key.nullSafe()) {
          return null;
        }
        sought.add(key.left());
        values.add(key.right());
      }
      return sought.size() == 1 && Set.copyOf(Exprs.types(values)).size() == 1
          ? new Alternatives(sought.iterator().next(), values)
          : null;
    }

    Unnest repeat(PlanNode input, Context context) {
      Expr list = Functions.call("list_distinct", Functions.call("list_value", values));
      Column element = context.column("alternative", list.type().elementType());
      return new Unnest(context.nextId(), input, List.of(list), List.of(element), null);
    }

    Expr key(Unnest repeated) {
      return new Expr.Compare(Comparison.EQUAL, sought, repeated.elements().get(0));
    }
  }
}
