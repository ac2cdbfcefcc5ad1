package dev.basalt.planner.optimizer.join;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.join.JoinCosting.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Finds the cheapest bushy tree for a few relations, and a good one for many. */
final class JoinSearch {
  private static final int MAX_EXACT = 12;

  /** A join that the greedy search could make next, and how much it would produce or test. */
  private record Step(JoinTree tree, double size, int sequence) {}

  private final JoinCosting costing;
  private final Context context;

  JoinSearch(JoinCosting costing, Context context) {
    this.costing = costing;
    this.context = context;
  }

  JoinTree cheapest() {
    List<JoinTree> leaves = costing.leaves();
    return greedy(leaves.size() <= MAX_EXACT ? exact(leaves) : leaves);
  }

  /**
   * Dynamic programming over the connected sets of relations. Gives one tree, or several if they
   * cannot be joined without a cross product.
   */
  private List<JoinTree> exact(List<JoinTree> leaves) {
    @Nullable JoinTree[] best = new JoinTree[1 << leaves.size()];
    for (int set = 1; set < best.length; set++) {
      context.checkCancelled();
      int lowest = Integer.lowestOneBit(set);
      JoinTree cheapest = set == lowest ? leaves.get(Integer.numberOfTrailingZeros(set)) : null;
      int others = set - lowest;
      for (int part = others; part != 0; part = (part - 1) & others) {
        JoinTree first = best[set - part];
        JoinTree second = best[part];
        if (first != null && second != null) {
          Link link = costing.link(first, second);
          if (link == Link.HASH || link == Link.NESTED_LOOPS) {
            double rows = cheapest == null ? rows(first, second) : cheapest.rows();
            cheapest = costing.join(first, second, link, rows, cheapest);
          }
        }
      }
      best[set] = cheapest;
    }
    List<JoinTree> parts = new ArrayList<>();
    for (int remaining = best.length - 1; remaining != 0; ) {
      int largest = Integer.lowestOneBit(remaining);
      for (int part = remaining; part != 0; part = (part - 1) & remaining) {
        if (best[part] != null && Integer.bitCount(part) > Integer.bitCount(largest)) {
          largest = part;
        }
      }
      parts.add(requireNonNull(best[largest]));
      remaining -= largest;
    }
    return parts;
  }

  private double rows(JoinTree first, JoinTree second) {
    return costing.rows(JoinGraph.union(first.vertices(), second.vertices()));
  }

  /** Keeps making the smallest join that has a predicate, or failing that the smallest product. */
  private JoinTree greedy(List<JoinTree> parts) {
    Queue<Step> steps =
        new PriorityQueue<>(
            Comparator.comparingDouble(Step::size).thenComparingInt(Step::sequence));
    // By their relations, in order of arrival.
    Map<BitSet, JoinTree> trees = new LinkedHashMap<>();
    parts.forEach(part -> add(part, trees, steps));
    while (trees.size() > 1) {
      context.checkCancelled();
      Step step = steps.poll();
      JoinTree next = step == null ? smallestProduct(trees.values()) : step.tree();
      BitSet left = requireNonNull(next.left()).vertices();
      BitSet right = requireNonNull(next.right()).vertices();
      if (trees.containsKey(left) && trees.containsKey(right)) {
        trees.remove(left);
        trees.remove(right);
        add(next, trees, steps);
      }
    }
    return trees.values().iterator().next();
  }

  private void add(JoinTree tree, Map<BitSet, JoinTree> trees, Queue<Step> steps) {
    for (JoinTree other : trees.values()) {
      Link link = costing.link(other, tree);
      if (link == Link.HASH || link == Link.NESTED_LOOPS) {
        JoinTree joined = costing.join(other, tree, link, rows(other, tree), null);
        double size = link == Link.HASH ? joined.rows() : other.rows() * tree.rows();
        steps.add(new Step(joined, size, steps.size()));
      }
    }
    trees.put(tree.vertices(), tree);
  }

  private JoinTree smallestProduct(Collection<JoinTree> trees) {
    List<JoinTree> bySize = new ArrayList<>(trees);
    bySize.sort(Comparator.comparingDouble(JoinTree::rows));
    for (int i = 1; i < bySize.size(); i++) {
      for (JoinTree smaller : bySize.subList(0, i)) {
        JoinTree larger = bySize.get(i);
        if (costing.link(smaller, larger) == Link.CROSS_PRODUCT) {
          return costing.join(smaller, larger, Link.CROSS_PRODUCT, rows(smaller, larger), null);
        }
      }
    }
    throw ErrorCode.INTERNAL.exception("No two of " + trees.size() + " join inputs can be joined");
  }
}
