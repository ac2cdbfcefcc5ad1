package dev.basalt.planner.optimizer.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Join;
import dev.basalt.planner.optimizer.estimate.ColumnEstimate;
import dev.basalt.planner.optimizer.estimate.Estimate;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.JoinSelectivity;
import dev.basalt.planner.optimizer.estimate.Selectivity;
import dev.basalt.planner.optimizer.join.JoinGraph.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of any set of a graph's relations once joined, which no order of joining changes. */
final class Cardinalities {
  private static final double LEAST_FRACTION = 1 / Estimate.MAX_ROWS;

  /** Two relations that share several classes, which are not independent of each other. */
  private record CompositeKey(int partner, double logCorrection) {}

  private final JoinGraph graph;
  private final Estimate[] estimates;
  private final @Nullable JoinSelectivity[] attachments;
  // Logarithms, since the product of 64 tables is beyond a double.
  private final double[] vertexFactors;
  private final double[] predicateFactors;
  private final ColumnEstimate[][] members;
  private final List<List<CompositeKey>> compositeKeys = new ArrayList<>();

  Cardinalities(JoinGraph graph, Estimator estimator) {
    this.graph = graph;
    int count = graph.vertices().size();
    estimates = new Estimate[count];
    attachments = new JoinSelectivity[count];
    vertexFactors = new double[count];
    Map<Column, ColumnEstimate> columns = new HashMap<>();
    double mostRows = 1;
    for (int vertex = 0; vertex < count; vertex++) {
      Estimate estimate = estimator.of(graph.vertices().get(vertex).node());
      estimates[vertex] = estimate;
      double factor = estimate.rows();
      Join join = graph.vertices().get(vertex).join();
      if (join != null) {
        JoinSelectivity matches =
            JoinSelectivity.of(join.condition(), new Estimate(mostRows, 0, columns), estimate);
        attachments[vertex] = matches;
        factor = matches.fanOut(join.kind(), estimate.rows());
      }
      vertexFactors[vertex] = log(factor);
      columns.putAll(estimate.columns());
      mostRows = Math.max(mostRows, estimate.rows());
    }
    Estimate all = new Estimate(mostRows, 0, columns);
    predicateFactors = new double[graph.predicates().size()];
    Arrays.setAll(
        predicateFactors,
        i -> log(Selectivity.of(graph.predicates().get(i).conjunct().expr(), all)));
    members = new ColumnEstimate[graph.classes().size()][];
    ColumnEstimate[][] keys = new ColumnEstimate[count][members.length];
    for (int i = 0; i < members.length; i++) {
      List<Member> equal = graph.classes().get(i);
      members[i] = new ColumnEstimate[equal.size()];
      for (int j = 0; j < equal.size(); j++) {
        members[i][j] = all.of(equal.get(j).column());
        keys[equal.get(j).vertex()][i] = members[i][j];
      }
    }
    for (int vertex = 0; vertex < count; vertex++) {
      compositeKeys.add(findCompositeKeys(keys, vertex));
    }
  }

  private static double log(double fraction) {
    return Math.log(Math.max(LEAST_FRACTION, fraction));
  }

  /** Those with earlier relations. The keys are by relation and class, with gaps. */
  private static List<CompositeKey> findCompositeKeys(ColumnEstimate[][] keys, int vertex) {
    List<Integer> own = new ArrayList<>();
    for (int i = 0; i < keys[vertex].length; i++) {
      if (keys[vertex][i] != null) {
        own.add(i);
      }
    }
    List<CompositeKey> found = new ArrayList<>();
    for (int partner = 0; partner < vertex && own.size() > 1; partner++) {
      List<ColumnEstimate> mine = new ArrayList<>();
      List<ColumnEstimate> theirs = new ArrayList<>();
      for (int i : own) {
        if (keys[partner][i] != null) {
          mine.add(keys[vertex][i]);
          theirs.add(keys[partner][i]);
        }
      }
      if (mine.size() > 1) {
        found.add(new CompositeKey(partner, Math.log(JoinSelectivity.dependence(mine, theirs))));
      }
    }
    return found;
  }

  Estimate estimate(int vertex) {
    return estimates[vertex];
  }

  /** How the relation's own join matches, or null if it is joined by inner joins. */
  @Nullable JoinSelectivity attachment(int vertex) {
    return attachments[vertex];
  }

  double rows(BitSet vertices) {
    double log = 0;
    for (int vertex = vertices.nextSetBit(0);
        vertex >= 0;
        vertex = vertices.nextSetBit(vertex + 1)) {
      double correction = 0;
      for (CompositeKey key : compositeKeys.get(vertex)) {
        correction =
            vertices.get(key.partner) ? Math.max(correction, key.logCorrection) : correction;
      }
      log += vertexFactors[vertex] + correction;
    }
    for (int i = 0; i < predicateFactors.length; i++) {
      if (JoinGraph.contains(vertices, graph.predicates().get(i).needs())) {
        log += predicateFactors[i];
      }
    }
    for (int i = 0; i < members.length; i++) {
      log += classFactor(graph.classes().get(i), members[i], vertices);
    }
    return Math.min(Estimate.MAX_ROWS, Math.max(1, Math.exp(log)));
  }

  /** A class counts once for each member after the first, however many equalities were written. */
  private static double classFactor(List<Member> equal, ColumnEstimate[] values, BitSet vertices) {
    int present = 0;
    double domain = Double.MAX_VALUE;
    double fewest = Double.MAX_VALUE;
    for (int i = 0; i < values.length; i++) {
      if (vertices.get(equal.get(i).vertex())) {
        present++;
        domain = Math.min(domain, values[i].domain());
        fewest = Math.min(fewest, values[i].distinct());
      }
    }
    if (present < 2) {
      return 0;
    }
    double log = Math.log(Math.max(domain, fewest));
    for (int i = 0; i < values.length; i++) {
      if (vertices.get(equal.get(i).vertex())) {
        log += log((1 - values[i].nulls()) / Math.max(domain, values[i].distinct()));
      }
    }
    return log;
  }
}
