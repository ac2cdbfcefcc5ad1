package dev.basalt.core.eval;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Truth;
import dev.basalt.core.vector.Vector;

/** Compares two operands of any one layout. */
final class ComparisonEvaluator implements Evaluator {
  private final Comparison comparison;
  private final Evaluator left;
  private final Evaluator right;
  private final LongVector result = new LongVector();

  // The result for each order of the operands, which keeps branches out of the loops.
  private final long whenLess;
  private final long whenEqual;
  private final long whenGreater;

  ComparisonEvaluator(Comparison comparison, Evaluator left, Evaluator right) {
    this.comparison = comparison;
    this.left = left;
    this.right = right;
    whenLess = comparison.holds(-1) ? 1 : 0;
    whenEqual = comparison.holds(0) ? 1 : 0;
    whenGreater = comparison.holds(1) ? 1 : 0;
  }

  @Override
  public Vector evaluate(Rows rows) {
    Vector lefts = left.evaluate(rows);
    Vector rights = right.evaluate(rows);
    int count = rows.size();
    result.reset(count);
    long[] out = result.values();
    if (!comparison.isNullSafe()) {
      result.addNullsOf(lefts);
      result.addNullsOf(rights);
      if (lefts instanceof LongVector first
          && !first.isWide()
          && rights instanceof LongVector second
          && !second.isWide()) {
        compareLongs(first.values(), second.values(), count, out);
        return result;
      }
    }
    for (int row = 0; row < count; row++) {
      int order = lefts.compare(row, rights, row);
      out[row] = order < 0 ? whenLess : order == 0 ? whenEqual : whenGreater;
    }
    return result;
  }

  private void compareLongs(long[] lefts, long[] rights, int count, long[] out) {
    long flipIfLess = whenLess ^ whenEqual;
    long flipIfGreater = whenGreater ^ whenEqual;
    for (int row = 0; row < count; row++) {
      out[row] =
          whenEqual
              ^ (flipIfLess & Truth.less(lefts[row], rights[row]))
              ^ (flipIfGreater & Truth.less(rights[row], lefts[row]));
    }
  }
}
