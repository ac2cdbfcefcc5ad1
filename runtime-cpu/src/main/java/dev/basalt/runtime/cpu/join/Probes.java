package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Facts;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Indexes a build side that is in memory, and adds the cursors that probe it to a flow. */
final class Probes {
  private final JoinShape shape;
  private final Join.Kind kind;
  private final List<Column> outputs;
  private final @Nullable Column deciding;
  private final BuildSide build;
  private final Carry carry;
  private final Execution execution;
  private final Tuning tuning;

  Probes(JoinShape shape, BuildSide build, Carry carry, Execution execution) {
    this.shape = shape;
    this.kind = shape.kind();
    this.outputs = shape.outputs();
    this.deciding = shape.deciding();
    this.build = build;
    this.carry = carry;
    this.execution = execution;
    this.tuning = execution.context().tuning();
  }

  Flow after(Flow probe) {
    return kind.returnsRightColumns()
        ? pairs(probe)
        : shape.buildsLeft() ? flagged(probe) : existence(probe);
  }

  /** A search whose index is made now, by all threads, rather than by the first to need it. */
  private Search indexed(List<KeyColumns> keys, Expr residual) {
    Search search = new Search(build, keys, residual, shape.buildsLeft() ? null : deciding);
    search.index();
    return search;
  }

  private Flow pairs(Flow probe) {
    MatchFlags matches = shape.keepsBuild() ? build.newMatchFlags() : null;
    PairProbe.AtMostOne atMostOne =
        kind != Join.Kind.SINGLE
            ? PairProbe.AtMostOne.NEITHER
            : shape.buildsLeft() ? PairProbe.AtMostOne.BUILD : PairProbe.AtMostOne.PROBE;
    PairProbe.Spec spec =
        new PairProbe.Spec(
            indexed(shape.keys(), shape.residual()),
            probe.layout(),
            outputs,
            shape.keepsProbe(),
            matches,
            atMostOne,
            carry);
    Flow flow = probe.then(outputs, input -> new PairProbe(input, spec, tuning));
    if (matches != null) {
      return withBuildRows(flow, matches);
    }
    // Unmatched rows follow their batch's matches, which breaks up runs of equal values.
    return shape.keepsProbe() ? flow.withFacts(new Facts(probe.facts().notNull(), Set.of())) : flow;
  }

  private Flow flagged(Flow probe) {
    MatchFlags matches = build.newMatchFlags();
    Search search = indexed(shape.keys(), shape.residual());
    int[] nextRows = search.index().nextRows();
    int decidingPosition =
        deciding != null && nextRows != null && Extremes.hasLongChain(nextRows)
            ? probe.layout().indexOf(deciding)
            : -1;
    return withBuildRows(
        probe.then(
            outputs,
            input ->
                new FlaggingProbe(
                    input, new Pairs(search, probe.layout(), tuning), matches, decidingPosition)),
        matches);
  }

  private Flow withBuildRows(Flow flow, MatchFlags matches) {
    return flow.followedBy(
        Flow.of(outputs, new BuildRowsSource(build, matches, kind, outputs, execution)));
  }

  private Flow existence(Flow probe) {
    List<ExistenceProbe.Pass> passes = new ArrayList<>();
    Search whereTrue = indexed(shape.allKeys(), shape.andResidual(shape.testResidual()));
    passes.add(new ExistenceProbe.Pass(whereTrue, false, List.of()));
    Expr whereUnknown = shape.andResidual(new Expr.IsNull(shape.test()));
    if (!shape.testResidual().equals(Literal.TRUE)) {
      passes.add(
          new ExistenceProbe.Pass(
              new Search(build, shape.keys(), whereUnknown, deciding), true, List.of()));
    } else if (!shape.testKeys().isEmpty()) {
      // Equalities are unknown only for the rows, usually few, that have a NULL on either side.
      BuildSide withNull =
          build.rowsWithNull(shape.testKeys().stream().map(KeyColumns::build).toList());
      if (withNull.size() > 0) {
        passes.add(
            new ExistenceProbe.Pass(
                new Search(withNull, shape.keys(), whereUnknown, null), true, List.of()));
      }
      passes.add(
          new ExistenceProbe.Pass(
              new Search(build, shape.keys(), whereUnknown, null),
              true,
              shape.testKeys().stream().map(KeyColumns::probe).toList()));
    }
    ExistenceProbe.Spec spec =
        new ExistenceProbe.Spec(kind, passes, probe.layout(), outputs, carry);
    return probe.then(outputs, input -> new ExistenceProbe(input, spec, tuning));
  }
}
