package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Window;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;

/** A function that gives another row's value: lag, lead, first_value, last_value or nth_value. */
record ValueCall(Window.Call call) implements WindowCall {
  private static final int NULL = -1;
  private static final int OUTSIDE = -2;

  @Override
  public Column output() {
    return call.measure().output();
  }

  private List<Expr> arguments() {
    return call.measure().arguments();
  }

  private boolean is(String function) {
    return call.measure().function().equals(function);
  }

  private boolean readsFrame() {
    return WindowFunctions.declaration(call.measure().function()).readsFrame();
  }

  @Override
  public List<Expr> inputs() {
    List<Expr> operands =
        readsFrame() ? Flow.concat(arguments(), call.frame().offsets()) : arguments();
    return Flow.concat(arguments().subList(0, 1), WindowCall.varying(operands));
  }

  @Override
  public int bytesPerRow() {
    return call.ignoreNulls() ? 2 * Integer.BYTES : 0;
  }

  @Override
  public Computation prepare(SortedRows rows) {
    KeptRows kept = call.ignoreNulls() ? rows.notNull(arguments().get(0)) : KeptRows.all(rows);
    SortedRows.Operand steps =
        rows.operand(arguments().size() > 1 ? arguments().get(1) : Literal.bigint(1));
    return readsFrame() ? () -> inFrame(rows, kept, steps) : () -> shifted(rows, kept, steps);
  }

  private Computation.Evaluation inFrame(
      SortedRows rows, KeptRows kept, SortedRows.Operand places) {
    Frames frames = new Frames(call.frame(), rows, kept);
    int[] chosen = new int[rows.batchRows()];
    boolean last = is("last_value");
    return (from, count, result) -> {
      frames.find(from, count);
      for (int i = 0; i < count; i++) {
        int found = frames.rowAt(i, (last ? frames.size(i) : place(places, from + i)) - 1);
        chosen[i] = found < 0 ? NULL : kept.row(found);
      }
      rows.gather(rows.fetch(arguments().get(0), chosen, count), chosen, count, result);
    };
  }

  /** A place from 1, or 0 for NULL. */
  private static long place(SortedRows.Operand places, int row) {
    if (places.isNull(row)) {
      return 0;
    }
    if (places.getLong(row) <= 0) {
      throw ErrorCode.INVALID_ARGUMENT_FOR_NTH_VALUE.exception(
          "The second argument of nth_value must be at least 1, but is " + places.getLong(row));
    }
    return places.getLong(row);
  }

  private Computation.Evaluation shifted(SortedRows rows, KeptRows kept, SortedRows.Operand steps) {
    SortedRows.Operand defaults = arguments().size() > 2 ? rows.operand(arguments().get(2)) : null;
    int[] chosen = new int[rows.batchRows()];
    long sign = is("lag") ? -1 : 1;
    return (from, count, result) -> {
      for (int i = 0; i < count; i++) {
        int row = from + i;
        long step =
            sign * FrameEdge.clamp(steps.getLong(row), Integer.MIN_VALUE, Integer.MAX_VALUE);
        chosen[i] = steps.isNull(row) ? NULL : neighbour(row, step, rows.partitions(), kept);
      }
      Vector values = rows.fetch(arguments().get(0), chosen, count);
      if (defaults == null) {
        rows.gather(values, chosen, count, result);
      } else {
        gatherOrDefault(values, chosen, count, defaults, from, result);
      }
    };
  }

  private static int neighbour(int row, long step, Runs partitions, KeptRows kept) {
    if (step == 0) {
      return row;
    }
    long found = step < 0 ? kept.before(row) + step : kept.before(row + 1) + step - 1;
    return found >= kept.before(partitions.startAt(row))
            && found < kept.before(partitions.endAt(row))
        ? kept.row((int) found)
        : OUTSIDE;
  }

  private static void gatherOrDefault(
      Vector values,
      int[] chosen,
      int count,
      SortedRows.Operand defaults,
      int from,
      Vector result) {
    result.clear();
    int start = 0;
    for (int i = 0; i < count; i++) {
      if (chosen[i] < 0) {
        result.appendRows(values, chosen, start, i - start);
        start = i + 1;
        if (chosen[i] == NULL) {
          result.appendNull();
        } else {
          result.appendRange(defaults.values, defaults.at(from + i), 1);
        }
      }
    }
    result.appendRows(values, chosen, start, count - start);
  }
}
