package dev.basalt.planner.optimizer.predicate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.With;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.util.ArrayList;
import java.util.List;

/** Drops from a shared definition the rows that none of its readers keeps. */
public final class SharedFilters {
  private SharedFilters() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(plan, node -> node instanceof With with ? rewrite(with, context) : node);
  }

  private static PlanNode rewrite(With with, Context context) {
    List<Expr> wanted = new ArrayList<>();
    addReaders(with.body(), Literal.TRUE, with.id(), wanted);
    Expr byAny = Simplifier.predicate(Exprs.or(wanted));
    PlanNode definition = PushPredicates.sink(with.definition(), Exprs.conjuncts(byAny), context);
    return with.withInputs(List.of(definition, with.body()));
  }

  /** Adds what each reader keeps, in terms of the definition's columns. */
  private static void addReaders(PlanNode node, Expr filterAbove, int withId, List<Expr> wanted) {
    if (node instanceof SharedScan scan && scan.withId() == withId) {
      List<Expr> conjuncts = new ArrayList<>(Exprs.conjuncts(filterAbove));
      conjuncts.removeIf(conjunct -> !Expressions.isHarmless(conjunct));
      wanted.add(
          Exprs.substitute(
              Exprs.and(conjuncts), Nodes.<Column>pair(scan.outputs(), scan.sources())));
    }
    Expr predicate = node instanceof Filter filter ? filter.predicate() : Literal.TRUE;
    node.inputs().forEach(input -> addReaders(input, predicate, withId, wanted));
  }
}
