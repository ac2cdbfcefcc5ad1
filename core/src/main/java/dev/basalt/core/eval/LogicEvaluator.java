package dev.basalt.core.eval;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** AND and OR in three-valued logic. An operand sees only the rows that are still undecided. */
final class LogicEvaluator implements Evaluator {
  private final List<Evaluator> operands;
  private final long decisive;
  private final LongVector result = new LongVector();
  private final PendingRows pending = new PendingRows();

  /** The decisive value is 0 for AND and 1 for OR. */
  LogicEvaluator(List<Evaluator> operands, long decisive) {
    this.operands = operands;
    this.decisive = decisive;
  }

  @Override
  public Vector evaluate(Rows rows) {
    result.reset(rows.size());
    long[] out = result.values();
    Arrays.fill(out, 0, rows.size(), decisive ^ 1);
    pending.start(rows.size());
    for (int next = 0; next < operands.size() && pending.count() > 0; next++) {
      LongVector truths = (LongVector) operands.get(next).evaluate(pending.of(rows));
      for (int i = 0; i < pending.count(); i++) {
        int row = pending.row(i);
        if (truths.isNull(i)) {
          result.setNull(row);
          pending.keep(i);
        } else if (truths.get(i) == decisive) {
          out[row] = decisive;
          if (result.mayHaveNulls()) {
            result.editNulls()[row] = false;
          }
        } else {
          pending.keep(i);
        }
      }
      pending.dropOthers();
    }
    return result;
  }
}
