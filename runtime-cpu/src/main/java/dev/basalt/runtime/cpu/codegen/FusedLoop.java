package dev.basalt.runtime.cpu.codegen;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * One thread's use of a generated loop: decides when the loop is worth having, feeds it, and stops
 * using it once it has failed. While it declines, the caller takes the per-batch path.
 */
public final class FusedLoop {
  /** What {@link #run} returns when it has done nothing: the complement of row 0. */
  public static final int DECLINED = ~0;

  /** After this many batches' worth of rows, looking for a class of this shape repays its cost. */
  private static final int LOOKUP_BATCHES = 2;

  /** After this many, compiling one does. */
  private static final int COMPILE_BATCHES = 32;

  private final List<Column> layout;
  private final Expr predicate;
  private final List<Expr> values;
  private final Terminal terminal;
  private final Tuning tuning;

  private final List<Expr> inputs = new ArrayList<>();
  private final List<Evaluator> inputEvaluators = new ArrayList<>();
  private Vector[] inputVectors = {};

  // The inputs in which a NULL has been met. The loop tests only those.
  private final BitSet nullable = new BitSet();

  private long rowsSeen;
  private boolean abandoned;
  private @Nullable LoopSource source;
  private @Nullable CompletableFuture<Loop> compiled;

  /** The predicate and values together must be within {@link Fusion#MAX_WEIGHT}. */
  public FusedLoop(
      List<Column> layout, Expr predicate, List<Expr> values, Terminal terminal, Tuning tuning) {
    this.layout = layout;
    this.predicate = predicate;
    this.values = values;
    this.terminal = terminal;
    this.tuning = tuning;
    // A loop computes equal expressions once, which would give two calls of random() one value.
    this.abandoned =
        tuning.codeGeneration() == Tuning.CodeGeneration.NEVER
            || !Functions.isDeterministic(predicate)
            || !values.stream().allMatch(Functions::isDeterministic);
  }

  /** As {@link Loop#run}. */
  public int run(Rows input, int[] rows) {
    rowsSeen += input.size();
    if (abandoned
        || !hasSeen(LOOKUP_BATCHES)
        || (source != null && !isCompiled(source))
        || !readInputs(input)) {
      return DECLINED;
    }
    if (source == null) {
      source = generate();
      compiled = LoopCompiler.find(source);
    }
    LoopSource current = source;
    if (!isCompiled(current)) {
      return DECLINED;
    }
    int result =
        loop().run(inputVectors, current.constants(), current.helpers(), rows, input.size());
    abandoned = result < 0;
    return result;
  }

  private boolean isForced() {
    return tuning.codeGeneration() == Tuning.CodeGeneration.ALWAYS;
  }

  private boolean hasSeen(int batches) {
    return isForced() || rowsSeen > (long) batches * tuning.batchRows();
  }

  private boolean isCompiled(LoopSource current) {
    if (compiled == null && hasSeen(COMPILE_BATCHES)) {
      compiled = LoopCompiler.request(current);
    }
    return compiled != null && (compiled.isDone() || isForced());
  }

  private Loop loop() {
    try {
      return requireNonNull(compiled).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof BasaltException cause ? cause : e;
    }
  }

  /** Returns whether the loop can take these inputs. */
  private boolean readInputs(Rows input) {
    if (source == null && inputs.isEmpty()) {
      Set<Expr> needed = new LinkedHashSet<>();
      Fusion.addInputs(predicate, needed);
      values.forEach(value -> Fusion.addInputs(value, needed));
      inputs.addAll(needed);
      inputs.forEach(expr -> inputEvaluators.add(Evaluator.of(expr, layout)));
      inputVectors = new Vector[inputs.size()];
    }
    for (int i = 0; i < inputVectors.length; i++) {
      try {
        inputVectors[i] = inputEvaluators.get(i).evaluate(input);
      } catch (BasaltException e) {
        // Inputs are computed for every row, even those that a CASE or a predicate would spare.
        abandoned = true;
        return false;
      }
      if (inputVectors[i] instanceof LongVector longs && longs.isWide()) {
        return false;
      }
      if (inputVectors[i].mayHaveNulls() && !nullable.get(i)) {
        nullable.set(i);
        source = null;
      }
    }
    return true;
  }

  private LoopSource generate() {
    LoopWriter out = new LoopWriter();
    terminal.emit(out, new ExpressionEmitter(out, inputs, nullable), predicate, values);
    return out.finish();
  }
}
