package dev.basalt.driver.session;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.LargeStacks;
import dev.basalt.core.vector.Batch;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a plan that is too deep to trust to the caller's stack, computed on a large one. */
final class DeepStream implements BatchStream {
  // Levels of nodes and expressions that fit the smallest stack that a JVM gives a thread.
  private static final int SHALLOW = 32;

  private final Execution execution;
  private final BatchStream rows;

  DeepStream(Execution execution, Supplier<BatchStream> start) {
    this.execution = execution;
    this.rows = call(start);
  }

  static boolean isDeep(Plan plan) {
    return exceeds(plan.root(), SHALLOW);
  }

  private static boolean exceeds(PlanNode node, int levels) {
    boolean deep = levels == 0;
    for (Expr expr : node.expressions()) {
      deep = deep || exceeds(expr, levels - 1);
    }
    for (PlanNode input : node.inputs()) {
      deep = deep || exceeds(input, levels - 1);
    }
    return deep;
  }

  private static boolean exceeds(Expr expr, int levels) {
    boolean deep = levels == 0;
    for (Expr operand : expr.operands()) {
      deep = deep || exceeds(operand, levels - 1);
    }
    return deep;
  }

  @Override
  public @Nullable Batch next() {
    return call(rows::next);
  }

  @Override
  public void close() {
    call(
        () -> {
          rows.close();
          return null;
        });
  }

  private <T extends @Nullable Object> T call(Supplier<T> step) {
    return LargeStacks.call(step, () -> execution.cancel("The statement's thread was interrupted"));
  }
}
