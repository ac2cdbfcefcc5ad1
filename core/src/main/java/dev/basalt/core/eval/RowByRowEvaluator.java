package dev.basalt.core.eval;

import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Calls a kernel on one row at a time. A vector holds a copy of a nested value for each row, so a
 * large constant would otherwise take its own size times the batch's.
 */
final class RowByRowEvaluator implements Evaluator {
  private static final int MOST_BYTES_REPEATED = 512;

  /** An operand that is not constant, and its value in the current row. */
  private record Varying(Evaluator operand, Vector current) {}

  private final List<Varying> varying = new ArrayList<>();
  private final Evaluator call;
  private final Vector result;

  RowByRowEvaluator(Expr.Call expr, Kernel kernel, Function<Expr, Evaluator> builder) {
    List<Evaluator> operands = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      if (operand instanceof Literal) {
        operands.add(builder.apply(operand));
      } else {
        Vector current = Vector.of(operand.type());
        varying.add(new Varying(builder.apply(operand), current));
        operands.add(rows -> current);
      }
    }
    call = new KernelEvaluator(kernel, operands, expr);
    result = Vector.working(expr.type());
  }

  static boolean isLargeConstant(Expr expr) {
    return expr instanceof Literal literal
        && literal.type().isNested()
        && Values.single(literal.type(), literal.value()).bytes() > MOST_BYTES_REPEATED;
  }

  @Override
  public Vector evaluate(Rows rows) {
    List<Vector> values = varying.stream().map(each -> each.operand().evaluate(rows)).toList();
    Rows one = new Batch(new Vector[0], 1, 0);
    result.clear();
    for (int row = 0; row < rows.size(); row++) {
      for (int i = 0; i < values.size(); i++) {
        Vector current = varying.get(i).current();
        current.clear();
        current.appendRange(values.get(i), row, 1);
      }
      result.appendRange(call.evaluate(one), 0, 1);
    }
    return result;
  }
}
