package dev.basalt.core.eval;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;

/** Repeats a constant. */
final class LiteralEvaluator implements Evaluator {
  private final Vector value;
  private final Vector repeated;
  private int[] zeros = {};

  LiteralEvaluator(Literal literal) {
    value = Values.single(literal.type(), literal.value());
    repeated = value.newEmpty();
  }

  @Override
  public Vector evaluate(Rows rows) {
    int count = rows.size();
    if (repeated.size() != count) {
      if (zeros.length < count) {
        zeros = new int[count];
      }
      repeated.gather(value, zeros, count);
    }
    return repeated;
  }
}
