package dev.basalt.planner.optimizer.join;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * One way to join some of a graph's relations: a single one, or two trees.
 *
 * @param neighbors the relations that share a class of equal columns with one of these
 * @param width the cost of copying one row
 * @param fixedCost the nanoseconds spent whatever happens above
 * @param streamCost the nanoseconds spent on the rows that stream through, which a filter from a
 *     join above reduces
 */
record JoinTree(
    BitSet vertices,
    BitSet neighbors,
    double rows,
    double width,
    double fixedCost,
    double streamCost,
    @Nullable JoinTree left,
    @Nullable JoinTree right) {
  double cost() {
    return fixedCost + streamCost;
  }

  /** The relation, if this is a single one, and otherwise -1. */
  int vertex() {
    return left == null ? vertices.nextSetBit(0) : -1;
  }
}
