package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Facts;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.scan.KeyCheck;
import dev.basalt.runtime.cpu.step.FlowMaker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sets up one join. The build side runs first, to its end, so that its keys can choose the index
 * and filter everything on the probe side, that side's own joins included.
 */
public final class JoinFlow {
  private final Join join;
  private final Join.Kind kind;
  private final List<Column> outputs;
  private final Execution execution;
  private final Tuning tuning;
  private final MemoryAccount.Reservation memory;
  private final boolean buildsLeft;
  private final JoinInput buildInput;
  private final JoinInput probeInput;
  private final JoinKeys condition;
  private final JoinKeys test;
  private final List<KeyColumns> conditionKeys;
  private final List<KeyColumns> testKeys;
  // The right input's column whose extremes settle a semi, anti or mark join, if it has one.
  private final @Nullable Column deciding;

  private JoinFlow(Join join, List<Column> outputs, Execution execution) {
    this.join = join;
    this.kind = join.kind();
    this.outputs = outputs;
    this.execution = execution;
    this.tuning = execution.context().tuning();
    this.memory = execution.reserve("a join");
    // A mark that can be NULL is decided row by row, in several passes, so its rows must stream.
    buildsLeft = join.build() == Join.Side.LEFT && markTest().equals(Literal.TRUE);
    buildInput = new JoinInput(buildsLeft ? join.left() : join.right(), execution);
    probeInput = new JoinInput(buildsLeft ? join.right() : join.left(), execution);
    condition = JoinKeys.split(join.condition(), probeInput.columns(), buildInput.columns());
    test = JoinKeys.split(markTest(), probeInput.columns(), buildInput.columns());
    conditionKeys = keyColumns(condition);
    testKeys = keyColumns(test);
    Expr value =
        kind.returnsRightColumns() || !testKeys.isEmpty()
            ? null
            : Extremes.decidingValue(
                Exprs.conjuncts(andResidual(test.residual())), join.right().outputs());
    deciding = value == null ? null : (buildsLeft ? probeInput : buildInput).key(value);
  }

  /** The given outputs of the join, less some rows that the filters reject. */
  public static Flow of(
      Join join,
      List<Column> outputs,
      List<JoinFilter> filters,
      FlowMaker maker,
      Execution execution) {
    JoinFlow flow = new JoinFlow(join, outputs, execution);
    return flow.create(filters, maker).holding(flow.memory);
  }

  private Expr markTest() {
    Join.Mark mark = join.mark();
    return mark == null ? Literal.TRUE : mark.test();
  }

  private List<KeyColumns> keyColumns(JoinKeys split) {
    return split.keys().stream()
        .map(
            key ->
                new KeyColumns(
                    probeInput.key(key.left()), buildInput.key(key.right()), key.nullSafe()))
        .toList();
  }

  private Flow create(List<JoinFilter> filters, FlowMaker maker) {
    Set<Column> needed = new HashSet<>(outputs);
    Exprs.addColumns(condition.residual(), needed);
    Exprs.addColumns(markTest(), needed);

    Flow buildFlow = buildInput.flow(needed, inherited(filters, buildInput, buildsLeft), maker);
    BuildSide build =
        new BuildSide(
            buildFlow.layout(), execution.materialize(buildFlow, memory), memory, execution);

    List<JoinFilter> probeFilters = inherited(filters, probeInput, !buildsLeft);
    if (kind == Join.Kind.INNER
        || kind == Join.Kind.SEMI
        || (buildsLeft && kind != Join.Kind.FULL)) {
      // Probe rows without a match are of no use.
      if (build.size() == 0) {
        return Flow.empty(outputs);
      }
      for (KeyColumns key : conditionKeys) {
        if (!key.nullSafe() || !build.vector(key.build()).mayHaveNulls()) {
          probeFilters.add(new JoinFilter(key.probe(), build.keySet(key.build())));
        }
      }
    }
    Flow probe = probeInput.flow(needed, probeFilters, maker);
    Flow joined =
        kind.returnsRightColumns()
            ? pairs(probe, build)
            : buildsLeft ? flagged(probe, build) : existence(probe, build);
    if (kind == Join.Kind.INNER || kind == Join.Kind.SEMI || kind == Join.Kind.FULL) {
      return joined;
    }
    // A filter that crossed an equality may have left a row wrongly without its matches.
    List<Column> leftKeys =
        conditionKeys.stream().map(key -> buildsLeft ? key.build() : key.probe()).toList();
    return KeyCheck.after(joined, filters, leftKeys, execution);
  }

  /**
   * The filters from joins above that may drop rows of this input, directly or across an equality.
   */
  private List<JoinFilter> inherited(List<JoinFilter> filters, JoinInput input, boolean isLeft) {
    if (kind == Join.Kind.FULL) {
      return new ArrayList<>();
    }
    List<JoinFilter> usable =
        kind == Join.Kind.INNER
            ? filters
            : JoinFilter.on(filters, (buildsLeft ? buildInput : probeInput).columns());
    List<JoinFilter> inherited = JoinFilter.on(usable, input.columns());
    if (kind == Join.Kind.INNER || !isLeft) {
      List<Column> probeKeys = conditionKeys.stream().map(KeyColumns::probe).toList();
      List<Column> buildKeys = conditionKeys.stream().map(KeyColumns::build).toList();
      inherited.addAll(
          input == buildInput
              ? JoinFilter.onSources(usable, probeKeys, buildKeys)
              : JoinFilter.onSources(usable, buildKeys, probeKeys));
    }
    return inherited;
  }

  /** A search whose index is made now, by all threads, rather than by the first to need it. */
  private Search indexed(BuildSide build, List<KeyColumns> keys, Expr residual) {
    Search search = new Search(build, keys, residual, buildsLeft ? null : deciding);
    search.index();
    return search;
  }

  private Flow pairs(Flow probe, BuildSide build) {
    boolean outer = kind != Join.Kind.INNER;
    boolean keepProbe = kind == Join.Kind.FULL || (outer && !buildsLeft);
    boolean keepBuild = kind == Join.Kind.FULL || (outer && buildsLeft);
    MatchFlags matches = keepBuild ? new MatchFlags(build.size(), memory) : null;
    PairProbe.AtMostOne atMostOne =
        kind != Join.Kind.SINGLE
            ? PairProbe.AtMostOne.NEITHER
            : buildsLeft ? PairProbe.AtMostOne.BUILD : PairProbe.AtMostOne.PROBE;
    PairProbe.Spec spec =
        new PairProbe.Spec(
            indexed(build, conditionKeys, condition.residual()),
            probe.layout(),
            outputs,
            keepProbe,
            matches,
            atMostOne);
    Flow flow = probe.then(outputs, input -> new PairProbe(input, spec, tuning));
    if (matches != null) {
      return withBuildRows(flow, build, matches);
    }
    // Unmatched rows follow their batch's matches, which breaks up runs of equal values.
    return keepProbe ? flow.withFacts(new Facts(probe.facts().notNull(), Set.of())) : flow;
  }

  private Flow flagged(Flow probe, BuildSide build) {
    MatchFlags matches = new MatchFlags(build.size(), memory);
    Search search = indexed(build, conditionKeys, condition.residual());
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
        build,
        matches);
  }

  private Flow withBuildRows(Flow flow, BuildSide build, MatchFlags matches) {
    return flow.followedBy(
        Flow.of(outputs, new BuildRowsSource(build, matches, kind, outputs, execution)));
  }

  private Flow existence(Flow probe, BuildSide build) {
    List<ExistenceProbe.Pass> passes = new ArrayList<>();
    Search whereTrue =
        indexed(build, Flow.concat(conditionKeys, testKeys), andResidual(test.residual()));
    passes.add(new ExistenceProbe.Pass(whereTrue, false, List.of()));
    Expr whereUnknown = andResidual(new Expr.IsNull(markTest()));
    if (!test.residual().equals(Literal.TRUE)) {
      passes.add(
          new ExistenceProbe.Pass(
              new Search(build, conditionKeys, whereUnknown, deciding), true, List.of()));
    } else if (!testKeys.isEmpty()) {
      // Equalities are unknown only for the rows, usually few, that have a NULL on either side.
      BuildSide withNull = build.rowsWithNull(testKeys.stream().map(KeyColumns::build).toList());
      if (withNull.size() > 0) {
        passes.add(
            new ExistenceProbe.Pass(
                new Search(withNull, conditionKeys, whereUnknown, null), true, List.of()));
      }
      passes.add(
          new ExistenceProbe.Pass(
              new Search(build, conditionKeys, whereUnknown, null),
              true,
              testKeys.stream().map(KeyColumns::probe).toList()));
    }
    ExistenceProbe.Spec spec = new ExistenceProbe.Spec(kind, passes, probe.layout(), outputs);
    return probe.then(outputs, input -> new ExistenceProbe(input, spec, tuning));
  }

  private Expr andResidual(Expr predicate) {
    return Exprs.and(
        Flow.concat(Exprs.conjuncts(condition.residual()), Exprs.conjuncts(predicate)));
  }
}
