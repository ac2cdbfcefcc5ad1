package dev.basalt.planner.optimizer.join;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Risk;
import dev.basalt.planner.optimizer.join.JoinGraph.Edge;
import dev.basalt.planner.optimizer.join.JoinGraph.Member;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the chosen tree back into plan nodes, applying each predicate at its first chance. */
final class TreeBuilder {
  private final JoinGraph graph;
  private final Context context;
  private final List<Edge> waiting;

  TreeBuilder(JoinGraph graph, Context context) {
    this.graph = graph;
    this.context = context;
    this.waiting = new ArrayList<>(graph.predicates());
  }

  PlanNode build(JoinTree tree) {
    JoinTree left = tree.left();
    JoinTree right = tree.right();
    if (left == null || right == null) {
      return context.filter(
          graph.vertices().get(tree.vertex()).node(), Conjunct.exprs(conjuncts(takeReady(tree))));
    }
    PlanNode leftNode = build(left);
    JoinGraph.Vertex attached = right.vertex() < 0 ? null : graph.vertices().get(right.vertex());
    Join own = attached == null ? null : attached.join();
    if (attached != null && own != null) {
      return context.filter(
          own.withInputs(List.of(leftNode, attached.node())),
          Conjunct.exprs(conjuncts(takeReady(tree))));
    }
    PlanNode rightNode = build(right);
    List<Expr> condition = equalities(left.vertices(), right.vertices());
    List<Conjunct> above = new ArrayList<>();
    for (Edge edge : takeReady(tree)) {
      Conjunct conjunct = edge.conjunct();
      // The runtime would hash it, and so compute an operand before its guards were joined.
      boolean prematureKey =
          conjunct.risk() != Risk.NONE
              && edge.sides() != null
              && !edge.isKeyBetween(left.vertices(), right.vertices());
      if (prematureKey || !conjunct.mayOvertake(above)) {
        above.add(conjunct);
      } else {
        condition.add(conjunct.expr());
      }
    }
    Join join =
        new Join(context.nextId(), Join.Kind.INNER, leftNode, rightNode, Exprs.and(condition));
    return context.filter(join, Conjunct.exprs(above));
  }

  private static List<Conjunct> conjuncts(List<Edge> edges) {
    return edges.stream().map(Edge::conjunct).toList();
  }

  private List<Edge> takeReady(JoinTree tree) {
    List<Edge> ready = new ArrayList<>();
    waiting.removeIf(edge -> JoinGraph.contains(tree.vertices(), edge.needs()) && ready.add(edge));
    return ready;
  }

  /** One for each class with members on both sides, from as few relations as can be. */
  private List<Expr> equalities(BitSet left, BitSet right) {
    List<List<Member>> crossing = new ArrayList<>();
    int[] shares = new int[graph.vertices().size()];
    for (List<Member> equal : graph.classes()) {
      if (pick(equal, left, shares) != null && pick(equal, right, shares) != null) {
        crossing.add(equal);
        equal.forEach(member -> shares[member.vertex()]++);
      }
    }
    List<Expr> equalities = new ArrayList<>();
    for (List<Member> equal : crossing) {
      equalities.add(
          new Expr.Compare(
              Comparison.EQUAL,
              requireNonNull(pick(equal, left, shares)).column(),
              requireNonNull(pick(equal, right, shares)).column()));
    }
    return equalities;
  }

  private static @Nullable Member pick(List<Member> equal, BitSet side, int[] shares) {
    Member best = null;
    for (Member member : equal) {
      if (side.get(member.vertex())
          && (best == null || shares[member.vertex()] > shares[best.vertex()])) {
        best = member;
      }
    }
    return best;
  }
}
