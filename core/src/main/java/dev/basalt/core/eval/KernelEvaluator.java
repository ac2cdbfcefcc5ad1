package dev.basalt.core.eval;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.print.ExprPrinter;
import dev.basalt.core.ir.print.SafeText;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Calls a kernel for each row whose arguments are not NULL. */
final class KernelEvaluator implements Evaluator {
  private static final int MAX_PRINTED_LENGTH = 120;

  private final Expr expr;
  private final Kernel kernel;
  private final List<Evaluator> operands;
  private final Vector[] arguments;
  private final Vector result;
  private final boolean dataErrorsGiveNull;

  KernelEvaluator(Kernel kernel, List<Evaluator> operands, Expr expr) {
    this.expr = expr;
    this.kernel = kernel;
    this.operands = operands;
    this.arguments = new Vector[operands.size()];
    this.result = Vector.working(expr.type());
    this.dataErrorsGiveNull = expr instanceof Expr.Cast cast && cast.orNull();
  }

  @Override
  public Vector evaluate(Rows rows) {
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = operands.get(i).evaluate(rows);
    }
    if (kernel instanceof Kernel.Identity) {
      return arguments[0];
    }
    try {
      if (!(kernel instanceof Kernel.Widening widening)) {
        apply(kernel, rows.size());
      } else if (!tryNarrow(widening.narrow(), rows.size())) {
        apply(widening.wide(), rows.size());
      }
    } catch (BasaltException e) {
      // The kernel's message names the values, which is all there is to say of constants.
      throw e.isDataError() && !Exprs.columns(expr).isEmpty() ? e.at("in " + printed()) : e;
    }
    return result;
  }

  private String printed() {
    String text = SafeText.escape(new ExprPrinter(Column::name).print(expr));
    return text.codePointCount(0, text.length()) <= MAX_PRINTED_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_PRINTED_LENGTH)) + "...";
  }

  private boolean tryNarrow(Kernel narrow, int count) {
    for (Vector argument : arguments) {
      if (argument instanceof LongVector longs && longs.isWide()) {
        return false;
      }
    }
    try {
      apply(narrow, count);
      return true;
    } catch (ArithmeticException needsMoreBits) {
      return false;
    }
  }

  private void apply(Kernel chosen, int count) {
    if (chosen instanceof Kernel.OnBatches onBatches) {
      result.clear();
      onBatches.apply(arguments, count, result);
    } else if (chosen instanceof Kernel.OnRows onRows) {
      appendRows(onRows, count);
    } else {
      result.reset(count);
      for (Vector argument : arguments) {
        result.addNullsOf(argument);
      }
      if (dataErrorsGiveNull) {
        setEachOrNull(chosen, count);
      } else {
        setRows(chosen, 0, count);
      }
    }
  }

  private void appendRows(Kernel.OnRows onRows, int count) {
    result.clear();
    for (int row = 0; row < count; row++) {
      try {
        if (anyArgumentIsNull(row)) {
          result.appendNull();
        } else {
          onRows.append(arguments, row, result);
        }
      } catch (BasaltException e) {
        rethrowUnlessForgiven(e);
        result.appendNull();
      }
    }
  }

  private boolean anyArgumentIsNull(int row) {
    for (Vector argument : arguments) {
      if (argument.isNull(row)) {
        return true;
      }
    }
    return false;
  }

  private void setEachOrNull(Kernel chosen, int count) {
    for (int row = 0; row < count; row++) {
      try {
        setRows(chosen, row, row + 1);
      } catch (BasaltException e) {
        rethrowUnlessForgiven(e);
        result.setNull(row);
      }
    }
  }

  private void rethrowUnlessForgiven(BasaltException e) {
    if (!dataErrorsGiveNull || !e.isDataError()) {
      throw e;
    }
  }

  private void setRows(Kernel chosen, int from, int to) {
    if (result instanceof LongVector longs) {
      setLongs(chosen, longs.values(), from, to);
    } else {
      setDoubles(chosen, ((DoubleVector) result).values(), from, to);
    }
  }

  private void setLongs(Kernel chosen, long[] out, int from, int to) {
    if (chosen instanceof Kernel.LongsToLong function) {
      long[] left = longs(0);
      long[] right = longs(1);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(left[row], right[row]);
      }
    } else if (chosen instanceof Kernel.LongToLong function) {
      long[] in = longs(0);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(in[row]);
      }
    } else if (chosen instanceof Kernel.DoubleToLong function) {
      double[] in = doubles(0);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(in[row]);
      }
    } else {
      Kernel.BytesToLong function = (Kernel.BytesToLong) chosen;
      BytesVector in = (BytesVector) arguments[0];
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(in.data(), in.start(row), in.end(row));
      }
    }
  }

  private void setDoubles(Kernel chosen, double[] out, int from, int to) {
    if (chosen instanceof Kernel.DoublesToDouble function) {
      double[] left = doubles(0);
      double[] right = doubles(1);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(left[row], right[row]);
      }
    } else if (chosen instanceof Kernel.DoubleToDouble function) {
      double[] in = doubles(0);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(in[row]);
      }
    } else {
      Kernel.LongToDouble function = (Kernel.LongToDouble) chosen;
      long[] in = longs(0);
      for (int row = from; row < to; row++) {
        out[row] = result.isNull(row) ? 0 : function.apply(in[row]);
      }
    }
  }

  private long[] longs(int argument) {
    return ((LongVector) arguments[argument]).values();
  }

  private double[] doubles(int argument) {
    return ((DoubleVector) arguments[argument]).values();
  }
}
