package dev.basalt.runtime.cpu.step;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.codegen.FusedLoop;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.codegen.Terminal;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's execution of a {@link Step}. */
public final class StepRunner {
  private final @Nullable Selector selector;
  private final Evaluator[] evaluators;

  // The loop's output for each value that it computes.
  private final @Nullable Vector[] fused;
  private final @Nullable FusedLoop loop;

  // Whether the loop applies the predicate too.
  private final boolean loopFilters;

  private final Selection passed = new Selection();
  private final Vector[] outputs;
  private final int[] rows;

  public StepRunner(Step step, Tuning tuning) {
    boolean filtered = !step.predicate().equals(Literal.TRUE);
    selector = filtered ? new Selector(step.predicate(), step.layout(), tuning) : null;
    rows = new int[filtered ? tuning.batchRows() : 0];
    int count = step.values().size();
    evaluators = new Evaluator[count];
    fused = new Vector[count];
    outputs = new Vector[count];
    List<Expr> fusedValues = new ArrayList<>();
    List<Vector> fusedOutputs = new ArrayList<>();
    int weight = 0;
    for (int i = 0; i < count; i++) {
      Expr value = step.values().get(i);
      evaluators[i] = Evaluator.of(value, step.layout());
      if (Fusion.computes(value) && weight + Fusion.weight(value) <= Fusion.MAX_WEIGHT) {
        weight += Fusion.weight(value);
        Vector output = Vector.of(value.type());
        fused[i] = output;
        fusedOutputs.add(output);
        fusedValues.add(value);
      }
    }
    loopFilters =
        filtered && !fusedValues.isEmpty() && Fusion.fitsOneLoop(step.predicate(), fusedValues);
    loop =
        fusedValues.isEmpty()
            ? null
            : new FusedLoop(
                step.layout(),
                loopFilters ? step.predicate() : Literal.TRUE,
                fusedValues,
                Terminal.vectors(fusedOutputs),
                tuning);
  }

  /** The values for the rows that pass, valid until the next call. */
  public Batch apply(Batch input) {
    int count = loopFilters ? runLoop(input) : FusedLoop.DECLINED;
    boolean loopRan = count >= 0;
    if (!loopRan) {
      count = selector == null ? input.size() : selector.select(input, rows);
    }
    if (count == 0) {
      return Cursor.NO_ROWS;
    }
    Rows survivors = count == input.size() ? input : passed.of(input, rows, count);
    if (!loopFilters) {
      loopRan = runLoop(survivors) >= 0;
    }
    for (int i = 0; i < outputs.length; i++) {
      Vector output = fused[i];
      if (loopRan && output != null) {
        output.truncate(count);
        outputs[i] = output;
      } else {
        outputs[i] = evaluators[i].evaluate(survivors);
      }
    }
    return new Batch(outputs, count, input.sequence());
  }

  private int runLoop(Rows input) {
    for (Vector output : fused) {
      if (output != null) {
        output.reset(input.size());
      }
    }
    return loop == null ? FusedLoop.DECLINED : loop.run(input, rows);
  }
}
