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

  /** Some conjuncts, which see only the rows that earlier stages have passed. */
  private record Stage(Evaluator evaluator, @Nullable FusedLoop loop) {
    int select(Rows input, int[] rows) {
      int count = loop == null ? FusedLoop.DECLINED : loop.run(input, rows);
      return count >= 0 ? count : Evaluator.trueRows(evaluator.evaluate(input), rows);
    }
  }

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
        stages.add(new Stage(Evaluator.of(conjunct, layout), null));
      }
    }
    addFused(run, layout, tuning);
  }

  private void addFused(List<Expr> conjuncts, List<Column> layout, Tuning tuning) {
    if (!conjuncts.isEmpty()) {
      Expr all = Exprs.and(conjuncts);
      stages.add(
          new Stage(
              Evaluator.of(all, layout),
              new FusedLoop(layout, all, List.of(), Terminal.vectors(List.of()), tuning)));
      conjuncts.clear();
    }
  }

  /** Lists the rows that pass, in order, and returns how many there are. */
  public int select(Rows input, int[] rows) {
    int count = input.size();
    if (stages.isEmpty()) {
      for (int row = 0; row < count; row++) {
        rows[row] = row;
      }
    }
    for (int next = 0; next < stages.size() && count > 0; next++) {
      Stage stage = stages.get(next);
      if (count == input.size()) {
        count = stage.select(input, rows);
        continue;
      }
      if (picks.length < count) {
        picks = new int[rows.length];
      }
      count = stage.select(survivors.of(input, rows, count), picks);
      for (int i = 0; i < count; i++) {
        rows[i] = rows[picks[i]];
      }
    }
    return count;
  }
}
