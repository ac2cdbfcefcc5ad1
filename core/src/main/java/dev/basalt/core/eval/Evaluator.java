package dev.basalt.core.eval;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** One expression, ready to run. It reuses its vectors, so each thread needs its own. */
public interface Evaluator {
  /** One value for each row, valid until the next call and for as long as the rows are. */
  Vector evaluate(Rows rows);

  /** Prepares an expression with no parameters, for rows whose columns are the given ones. */
  static Evaluator of(Expr expr, List<Column> layout) {
    return new EvaluatorBuilder(layout, true).build(expr);
  }

  /** The value of an expression that reads no column or parameter. */
  static Literal constant(Expr expr) {
    if (expr instanceof Literal literal) {
      return literal;
    }
    Vector value = of(expr, List.of()).evaluate(new Batch(new Vector[0], 1, 0));
    return new Literal(expr.type(), Values.get(expr.type(), value, 0));
  }

  /** The value of an operation on literals, or else the expression itself. */
  static Expr folded(Expr expr) {
    if (expr.operands().isEmpty()
        || !expr.operands().stream().allMatch(Literal.class::isInstance)
        || !Functions.isDeterministic(expr)) {
      return expr;
    }
    try {
      return constant(expr);
    } catch (BasaltException e) {
      // It is an error only if some row reaches it.
      return expr;
    }
  }

  /** Lists the rows for which a BOOLEAN vector is true, and returns how many there are. */
  static int trueRows(Vector truths, int[] rows) {
    long[] values = ((LongVector) truths).values();
    int count = 0;
    for (int row = 0, size = truths.size(); row < size; row++) {
      rows[count] = row;
      count += truths.isNull(row) ? 0 : (int) values[row];
    }
    return count;
  }
}
