package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Window;
import java.util.List;

/** One call of a window, which says what it reads and then prepares to run on some sorted rows. */
sealed interface WindowCall permits RankingCall, ValueCall, AggregateCall {
  static WindowCall of(Window.Call call) {
    Aggregate.Measure measure = call.measure();
    if (!WindowFunctions.exists(measure.function())) {
      return AggregateCall.of(call);
    }
    if (measure.distinct()
        || !measure.order().isEmpty()
        || !measure.filter().equals(Literal.TRUE)) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          measure.function()
              + " is not an aggregate, so it takes no DISTINCT, FILTER or ORDER BY of its own");
    }
    return WindowFunctions.declaration(measure.function()).takesIgnoreNulls()
        ? new ValueCall(call)
        : new RankingCall(measure);
  }

  Column output();

  /** The values that must be held as columns. */
  List<Expr> inputs();

  /** About what the call takes for each row that is in memory. */
  int bytesPerRow();

  Computation prepare(SortedRows rows);

  /** Leaves out the literals, for values that are read as {@link SortedRows.Operand}s. */
  static List<Expr> varying(List<Expr> operands) {
    return operands.stream().filter(operand -> !(operand instanceof Literal)).toList();
  }
}
