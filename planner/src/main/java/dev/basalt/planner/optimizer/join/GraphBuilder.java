package dev.basalt.planner.optimizer.join;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Risk;
import dev.basalt.planner.optimizer.join.JoinGraph.Edge;
import dev.basalt.planner.optimizer.join.JoinGraph.Member;
import dev.basalt.planner.optimizer.join.JoinGraph.Sides;
import dev.basalt.planner.optimizer.join.JoinGraph.Vertex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Flattens adjacent joins into a graph that allows no order in which a guard comes too late. */
final class GraphBuilder {

  private final UnaryOperator<PlanNode> orderWithin;
  private final List<Vertex> vertices = new ArrayList<>();
  private final Map<Column, Integer> owners = new HashMap<>();
  private final Map<Column, List<Member>> classOf = new HashMap<>();
  private final List<List<Member>> classes = new ArrayList<>();
  private final List<Edge> predicates = new ArrayList<>();
  // The relations of everything so far that removes rows.
  private final List<BitSet> restrictions = new ArrayList<>();

  // Uncorrelated scalar subqueries that no predicate has read yet.
  private final BitSet unreadScalars = new BitSet();

  GraphBuilder(UnaryOperator<PlanNode> orderWithin) {
    this.orderWithin = orderWithin;
  }

  static boolean canReorder(PlanNode node) {
    boolean fits =
        node instanceof Filter filter
            ? canReorder(filter.input())
            : node instanceof Join join && join.kind() != Join.Kind.FULL;
    return fits && Nodes.isDeterministic(node);
  }

  JoinGraph build(PlanNode root) {
    flatten(root);
    classes.removeIf(List::isEmpty);
    return new JoinGraph(vertices, classes, predicates);
  }

  /** Returns the relations beneath the node. */
  private BitSet flatten(PlanNode node) {
    if (!canReorder(node)) {
      return addVertex(node, null, new BitSet());
    }
    BitSet beneath = flatten(node.inputs().get(0));
    if (node instanceof Join join) {
      if (join.kind() != Join.Kind.INNER) {
        return JoinGraph.union(beneath, attach(join, beneath));
      }
      beneath = JoinGraph.union(beneath, flatten(join.right()));
    }
    for (Conjunct conjunct : Conjunct.split(node.expressions().get(0))) {
      if (!addToClass(conjunct.expr())) {
        addPredicate(conjunct, beneath, node instanceof Filter);
      }
    }
    return beneath;
  }

  private BitSet addVertex(PlanNode node, @Nullable Join join, BitSet needs) {
    PlanNode ordered = orderWithin.apply(node);
    int vertex = vertices.size();
    vertices.add(new Vertex(ordered, join, needs));
    ordered.outputs().forEach(column -> owners.put(column, vertex));
    Join.Mark mark = join == null ? null : join.mark();
    if (mark != null) {
      owners.put(mark.column(), vertex);
    }
    return JoinGraph.only(vertex);
  }

  private BitSet attach(Join join, BitSet beneath) {
    Conjunct condition = Conjunct.of(Exprs.and(join.expressions()));
    BitSet needs = withGuards(condition, beneath);
    // A second match is an error only for the rows that used to reach the join.
    if (needs.isEmpty()
        || join.kind() == Join.Kind.SINGLE
        || condition.risk() == Risk.INVALID_VALUE) {
      needs = beneath;
    }
    BitSet vertex = addVertex(join.right(), join, needs);
    restrictions.add(JoinGraph.union(needs, vertex));
    if (join.kind() == Join.Kind.SINGLE && join.condition().equals(Literal.TRUE)) {
      unreadScalars.or(vertex);
    }
    return vertex;
  }

  private BitSet readBy(Expr expr) {
    BitSet read = new BitSet();
    for (Column column : Exprs.columns(expr)) {
      Integer owner = owners.get(column);
      if (owner != null) {
        read.set(owner);
      }
    }
    return read;
  }

  private BitSet withGuards(Conjunct conjunct, BitSet beneath) {
    BitSet needs = readBy(conjunct.expr());
    if (conjunct.risk() != Risk.NONE) {
      for (Edge earlier : predicates) {
        if (conjunct.isGuardedBy(earlier.conjunct())
            && JoinGraph.contains(beneath, earlier.needs())) {
          needs.or(earlier.needs());
        }
      }
    }
    return needs;
  }

  /**
   * A conjunct that can fail and was left in a filter above the joins was held there on purpose.
   */
  private void addPredicate(Conjunct conjunct, BitSet beneath, boolean fromFilter) {
    boolean strict =
        conjunct.risk() == Risk.INVALID_VALUE || (fromFilter && conjunct.risk() != Risk.NONE);
    Sides sides = sides(conjunct.expr(), strict, beneath);
    BitSet needs;
    if (strict) {
      needs = sides == null ? beneath : JoinGraph.union(sides.left(), sides.right());
    } else {
      needs = conjunct.columns().isEmpty() ? beneath : withGuards(conjunct, beneath);
    }
    predicates.add(new Edge(conjunct, needs, sides));
    restrictions.add(needs);
    releaseScalars(needs);
  }

  /** As in PostgreSQL, such a subquery is evaluated wherever the predicate that reads it can be. */
  private void releaseScalars(BitSet predicateNeeds) {
    BitSet read = (BitSet) unreadScalars.clone();
    read.and(predicateNeeds);
    unreadScalars.andNot(read);
    read.stream()
        .forEach(
            scalar -> {
              Vertex vertex = vertices.get(scalar);
              BitSet needs = (BitSet) vertex.needs().clone();
              needs.and(predicateNeeds);
              if (!needs.isEmpty()) {
                vertices.set(scalar, new Vertex(vertex.node(), vertex.join(), needs));
              }
            });
  }

  private @Nullable Sides sides(Expr expr, boolean strict, BitSet beneath) {
    if (!(expr instanceof Expr.Compare compare) || !Expressions.isEquality(compare)) {
      return null;
    }
    BitSet left = readBy(compare.left());
    BitSet right = readBy(compare.right());
    if (left.isEmpty() || right.isEmpty() || left.intersects(right)) {
      return null;
    }
    if (strict && Functions.canFail(compare.left())) {
      addRestricting(left, right, beneath);
    }
    if (strict && Functions.canFail(compare.right())) {
      addRestricting(right, left, beneath);
    }
    return new Sides(left, right);
  }

  /**
   * Grows one side of an equality by all that restricted it before, short of the other side. So the
   * equality can still be a hash key, and its operand sees no row that it did not see as written.
   */
  private void addRestricting(BitSet side, BitSet otherSide, BitSet beneath) {
    for (int size = -1; size != side.cardinality(); ) {
      size = side.cardinality();
      for (BitSet restriction : restrictions) {
        if (restriction.intersects(side)
            && !restriction.intersects(otherSide)
            && JoinGraph.contains(beneath, restriction)) {
          side.or(restriction);
        }
      }
    }
  }

  /** Returns false if the conjunct must be kept as it is. */
  private boolean addToClass(Expr expr) {
    if (!Expressions.isColumnEquality(expr)) {
      return false;
    }
    List<Member> first = members((Column) expr.operands().get(0));
    List<Member> second = members((Column) expr.operands().get(1));
    if (first.size() > 1 && first.equals(second)) {
      return true;
    }
    List<Member> merged = Expressions.concat(first, second);
    BitSet seen = new BitSet();
    for (Member member : merged) {
      if (seen.get(member.vertex()) || vertices.get(member.vertex()).join() != null) {
        return false;
      }
      seen.set(member.vertex());
    }
    first.clear();
    second.clear();
    classes.add(merged);
    merged.forEach(member -> classOf.put(member.column(), merged));
    restrictions.add(readBy(expr));
    return true;
  }

  private List<Member> members(Column column) {
    List<Member> members = classOf.get(column);
    return members != null
        ? members
        : new ArrayList<>(List.of(new Member(requireNonNull(owners.get(column)), column)));
  }
}
