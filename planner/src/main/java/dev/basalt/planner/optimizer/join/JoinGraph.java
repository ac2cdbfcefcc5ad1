package dev.basalt.planner.optimizer.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Relations and the predicates between them, free of any order. A set of relations is a BitSet of
 * their positions, and is never changed once it is shared.
 *
 * @param classes sets of columns that are all equal, with at most one from each relation
 * @param predicates the other conjuncts, in the order in which they were evaluated
 */
record JoinGraph(List<Vertex> vertices, List<List<Member>> classes, List<Edge> predicates) {
  /**
   * A relation. With a join, it is that join's right input, and can only be attached by it to a
   * tree that has all the relations that it needs; any inner join may come before or after.
   */
  record Vertex(PlanNode node, @Nullable Join join, BitSet needs) {}

  record Member(int vertex, Column column) {}

  /**
   * A conjunct that applies once all the relations that it needs are joined: those that it reads,
   * and those that its guards do. An equality also has the needs of each operand.
   */
  record Edge(Conjunct conjunct, BitSet needs, @Nullable Sides sides) {
    /** Whether joining the two sets is the first chance to apply it. */
    boolean appliesBetween(BitSet first, BitSet second) {
      if (!needs.intersects(first) || !needs.intersects(second)) {
        return false;
      }
      for (int vertex = needs.nextSetBit(0); vertex >= 0; vertex = needs.nextSetBit(vertex + 1)) {
        if (!first.get(vertex) && !second.get(vertex)) {
          return false;
        }
      }
      return true;
    }

    boolean isKeyBetween(BitSet first, BitSet second) {
      return sides != null
          && ((contains(first, sides.left) && contains(second, sides.right))
              || (contains(second, sides.left) && contains(first, sides.right)));
    }
  }

  record Sides(BitSet left, BitSet right) {}

  static boolean contains(BitSet all, BitSet some) {
    for (int vertex = some.nextSetBit(0); vertex >= 0; vertex = some.nextSetBit(vertex + 1)) {
      if (!all.get(vertex)) {
        return false;
      }
    }
    return true;
  }

  static BitSet union(BitSet first, BitSet second) {
    BitSet union = (BitSet) first.clone();
    union.or(second);
    return union;
  }

  static BitSet only(int vertex) {
    BitSet set = new BitSet();
    set.set(vertex);
    return set;
  }
}
