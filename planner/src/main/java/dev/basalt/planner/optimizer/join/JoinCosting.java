package dev.basalt.planner.optimizer.join;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Join;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.estimate.Costs;
import dev.basalt.planner.optimizer.estimate.Estimate;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.JoinSelectivity;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which trees may be joined, and what that costs when the smaller one is built. */
final class JoinCosting {
  /** How two trees could be joined. */
  enum Link {
    FORBIDDEN,
    CROSS_PRODUCT,
    NESTED_LOOPS,
    HASH
  }

  private final JoinGraph graph;
  private final Cardinalities cardinalities;

  JoinCosting(JoinGraph graph, Estimator estimator) {
    this.graph = graph;
    this.cardinalities = new Cardinalities(graph, estimator);
  }

  List<JoinTree> leaves() {
    List<BitSet> neighbors = new ArrayList<>();
    graph.vertices().forEach(vertex -> neighbors.add(new BitSet()));
    for (List<JoinGraph.Member> equal : graph.classes()) {
      BitSet members = new BitSet();
      equal.forEach(member -> members.set(member.vertex()));
      equal.forEach(member -> neighbors.get(member.vertex()).or(members));
    }
    List<JoinTree> leaves = new ArrayList<>();
    for (int vertex = 0; vertex < neighbors.size(); vertex++) {
      Estimate estimate = cardinalities.estimate(vertex);
      BitSet only = JoinGraph.only(vertex);
      double rows = cardinalities.attachment(vertex) == null ? rows(only) : estimate.rows();
      double width = Costs.width(estimate.columns().keySet());
      leaves.add(
          new JoinTree(only, neighbors.get(vertex), rows, width, 0, estimate.work(), null, null));
    }
    return leaves;
  }

  double rows(BitSet vertices) {
    return cardinalities.rows(vertices);
  }

  /** For a relation that still waits to be attached by its own join, how that matches. */
  private @Nullable JoinSelectivity attachment(JoinTree tree) {
    return tree.vertex() < 0 ? null : cardinalities.attachment(tree.vertex());
  }

  Link link(JoinTree first, JoinTree second) {
    JoinSelectivity attachment = attachment(second);
    if (attachment(first) != null) {
      return attachment == null ? link(second, first) : Link.FORBIDDEN;
    }
    if (attachment != null) {
      if (!JoinGraph.contains(first.vertices(), graph.vertices().get(second.vertex()).needs())) {
        return Link.FORBIDDEN;
      }
      return isHashed(second.vertex(), attachment) ? Link.HASH : Link.NESTED_LOOPS;
    }
    if (first.neighbors().intersects(second.vertices())) {
      return Link.HASH;
    }
    Link link = Link.CROSS_PRODUCT;
    for (JoinGraph.Edge edge : graph.predicates()) {
      if (edge.appliesBetween(first.vertices(), second.vertices())) {
        if (edge.isKeyBetween(first.vertices(), second.vertices())) {
          return Link.HASH;
        }
        link = Link.NESTED_LOOPS;
      }
    }
    return link;
  }

  private boolean isHashed(int vertex, JoinSelectivity attachment) {
    return !attachment.keys().isEmpty() || !Nodes.canBuildLeft(ownJoin(vertex));
  }

  private Join ownJoin(int vertex) {
    return requireNonNull(graph.vertices().get(vertex).join());
  }

  /**
   * The join of the two trees, whose result has the given rows, or the rival if that is no dearer.
   * A relation that is attached, and otherwise the one that is built, goes on the right.
   */
  JoinTree join(JoinTree first, JoinTree second, Link link, double rows, @Nullable JoinTree rival) {
    boolean swap =
        attachment(first) != null || (attachment(second) == null && first.rows() < second.rows());
    JoinTree left = swap ? second : first;
    JoinTree right = swap ? first : second;
    JoinSelectivity attachment = attachment(right);
    Join.Kind kind = attachment == null ? Join.Kind.INNER : ownJoin(right.vertex()).kind();
    boolean buildLeft =
        left.rows() < right.rows()
            && (attachment == null || Nodes.canBuildLeft(ownJoin(right.vertex())));
    JoinTree build = buildLeft ? left : right;
    JoinTree probe = buildLeft ? right : left;

    double pairs = left.rows() * right.rows();
    double surviving = 1;
    if (link == Link.HASH) {
      pairs =
          attachment == null ? rows : kind == Join.Kind.MARK ? rows : pairs * attachment.pairs();
      // The build side's keys filter the probe side's scan, unless unmatched rows are wanted.
      if (buildLeft || kind == Join.Kind.INNER || kind == Join.Kind.SEMI) {
        surviving = Math.min(1, pairs / probe.rows());
      }
    }
    // Filters from above test one key at a time, so they cannot undo a join that multiplies rows.
    double multiplied =
        link != Link.HASH || attachment == null ? Math.max(0, pairs - probe.rows()) : 0;
    double fixed =
        probe.fixedCost()
            + build.cost()
            + build.rows() * (Costs.BUILD + build.width())
            + multiplied * Costs.PAIR;
    double stream =
        (probe.streamCost() + probe.rows() * Costs.PROBE) * surviving
            + (pairs - multiplied) * Costs.PAIR;
    if (rival != null && rival.cost() <= fixed + stream) {
      return rival;
    }
    return new JoinTree(
        JoinGraph.union(left.vertices(), right.vertices()),
        JoinGraph.union(left.neighbors(), right.neighbors()),
        rows,
        left.width() + (kind.returnsRightColumns() ? right.width() : 0),
        fixed,
        stream,
        left,
        right);
  }
}
