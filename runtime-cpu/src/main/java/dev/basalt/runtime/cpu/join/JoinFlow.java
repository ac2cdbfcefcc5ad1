package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.scan.KeyCheck;
import dev.basalt.runtime.cpu.step.FlowMaker;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Sets up one join. The build side runs first, to its end, so that its size can decide whether to
 * spill, and its keys can choose the index and filter everything on the probe side, that side's own
 * joins included.
 */
public final class JoinFlow {
  private final Join.Kind kind;
  private final Execution execution;
  private final boolean buildsLeft;
  private final JoinInput buildInput;
  private final JoinInput probeInput;
  private final JoinShape shape;

  private JoinFlow(Join join, List<Column> outputs, Execution execution) {
    this.kind = join.kind();
    this.execution = execution;
    buildsLeft = buildsLeft(join);
    buildInput = new JoinInput(buildsLeft ? join.left() : join.right(), execution);
    probeInput = new JoinInput(probeSide(join), execution);
    JoinKeys condition =
        JoinKeys.split(join.condition(), probeInput.columns(), buildInput.columns());
    JoinKeys test = JoinKeys.split(markTest(join), probeInput.columns(), buildInput.columns());
    List<KeyColumns> keys = keyColumns(condition);
    List<KeyColumns> testKeys = keyColumns(test);
    Expr value =
        kind.returnsRightColumns() || !testKeys.isEmpty()
            ? null
            : Extremes.decidingValue(
                Exprs.conjuncts(
                    Exprs.and(
                        Flow.concat(
                            Exprs.conjuncts(condition.residual()),
                            Exprs.conjuncts(test.residual())))),
                join.right().outputs());
    shape =
        new JoinShape(
            kind,
            buildsLeft,
            outputs,
            keys,
            condition.residual(),
            markTest(join),
            testKeys,
            test.residual(),
            value == null ? null : (buildsLeft ? probeInput : buildInput).key(value));
  }

  /**
   * The given outputs of the join, less some rows that the filters reject.
   *
   * @param mayStopEarly whether a LIMIT may want only the first rows
   */
  public static Flow of(
      Join join,
      List<Column> outputs,
      List<JoinFilter> filters,
      boolean mayStopEarly,
      FlowMaker maker,
      Execution execution) {
    return new JoinFlow(join, outputs, execution).create(filters, mayStopEarly, maker);
  }

  /** The input that streams. */
  public static PlanNode probeSide(Join join) {
    return buildsLeft(join) ? join.right() : join.left();
  }

  /** A mark that can be NULL is decided row by row, in several passes, so its rows must stream. */
  private static boolean buildsLeft(Join join) {
    return join.build() == Join.Side.LEFT && markTest(join).equals(Literal.TRUE);
  }

  private static Expr markTest(Join join) {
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

  private Flow create(List<JoinFilter> filters, boolean mayStopEarly, FlowMaker maker) {
    Set<Column> needed = new HashSet<>(shape.outputs());
    Exprs.addColumns(shape.residual(), needed);
    Exprs.addColumns(shape.test(), needed);

    BuildRows build =
        BuildCollector.collect(
            buildInput.flow(needed, inherited(filters, buildInput, buildsLeft), maker),
            shape,
            new JoinMemory(execution),
            execution);

    List<JoinFilter> probeFilters = inherited(filters, probeInput, !buildsLeft);
    if (!shape.keepsProbe()) {
      if (build.isEmpty()) {
        return Flow.empty(shape.outputs());
      }
      for (KeyColumns key : shape.keys()) {
        if (!key.nullSafe() || !build.mayHaveNulls(key.build())) {
          probeFilters.add(new JoinFilter(key.probe(), build.keySet(key.build())));
        }
      }
    }
    Flow joined = build.join(probeInput.flow(needed, probeFilters, maker), mayStopEarly);
    if (kind == Join.Kind.INNER || kind == Join.Kind.SEMI || kind == Join.Kind.FULL) {
      return joined;
    }
    // A filter that crossed an equality may have left a row wrongly without its matches.
    List<Column> leftKeys =
        shape.keys().stream().map(key -> buildsLeft ? key.build() : key.probe()).toList();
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
      List<Column> probeKeys = shape.keys().stream().map(KeyColumns::probe).toList();
      List<Column> buildKeys = shape.keys().stream().map(KeyColumns::build).toList();
      inherited.addAll(
          input == buildInput
              ? JoinFilter.onSources(usable, probeKeys, buildKeys)
              : JoinFilter.onSources(usable, buildKeys, probeKeys));
    }
    return inherited;
  }
}
