package dev.basalt.runtime.cpu.step;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.runtime.cpu.codegen.FusedLoop;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.codegen.Terminal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's way to find the rows that satisfy a predicate. */
public final class Selector {
  private final List<Stage> stages = new ArrayList<>();
  private final Selection survivors = new Selection();
  private int[] picks = {};

  /**
   * One conjunct, which sees only the rows on which all earlier ones are true.
   *
   * @param loop if present, tests this conjunct and the following ones at once
   * @param conjunctsInLoop how many that is
   */
  private record Stage(Evaluator evaluator, @Nullable FusedLoop loop, int conjunctsInLoop) {}

  public Selector(Expr predicate, List<Column> layout, Tuning tuning) {
    List<Expr> run = new ArrayList<>();
    int runWeight = 0;
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      int weight = Fusion.weight(conjunct);
      boolean fusable = Fusion.computes(conjunct) && weight <= Fusion.MAX_WEIGHT;
      if (!fusable || runWeight + weight > Fusion.MAX_WEIGHT || !Fusion.computesAll(conjunct)) {
        addFused(run, layout, tuning);
        runWeight = 0;
      }
      if (fusable) {
        run.add(conjunct);
        runWeight += weight;
      } else {
        stages.add(new Stage(Evaluator.of(conjunct, layout), null, 0));
      }
    }
    addFused(run, layout, tuning);
  }

  private void addFused(List<Expr> conjuncts, List<Column> layout, Tuning tuning) {
    for (int i = 0; i < conjuncts.size(); i++) {
      FusedLoop loop =
          i > 0
              ? null
              : new FusedLoop(
                  layout, Exprs.and(conjuncts), List.of(), Terminal.vectors(List.of()), tuning);
      stages.add(new Stage(Evaluator.of(conjuncts.get(i), layout), loop, conjuncts.size()));
    }
    conjuncts.clear();
  }

  /** Lists the rows that pass, in order, and returns how many there are. */
  public int select(Rows input, int[] rows) {
    int count = input.size();
    if (stages.isEmpty()) {
      for (int row = 0; row < count; row++) {
        rows[row] = row;
      }
    }
    int next = 0;
    while (next < stages.size() && count > 0) {
      Stage stage = stages.get(next);
      boolean narrowed = count < input.size();
      if (narrowed && picks.length < count) {
        picks = new int[rows.length];
      }
      Rows remaining = narrowed ? survivors.of(input, rows, count) : input;
      int[] passing = narrowed ? picks : rows;
      FusedLoop loop = stage.loop();
      count = loop == null ? FusedLoop.DECLINED : loop.run(remaining, passing);
      next += count >= 0 ? stage.conjunctsInLoop() : 1;
      if (count < 0) {
        count = Evaluator.trueRows(stage.evaluator().evaluate(remaining), passing);
      }
      for (int i = 0; narrowed && i < count; i++) {
        rows[i] = rows[picks[i]];
      }
    }
    return count;
  }
}
