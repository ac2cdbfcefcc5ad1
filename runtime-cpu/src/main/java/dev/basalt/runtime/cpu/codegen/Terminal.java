package dev.basalt.runtime.cpu.codegen;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** What a loop does with the values that it computes for a row that passes its predicate. */
public abstract sealed class Terminal {
  private Terminal() {}

  /** Lists the rows that pass, and writes each value to the vector beside it, already sized. */
  public static Terminal vectors(List<Vector> outputs) {
    return new ToVectors(outputs);
  }

  /** Adds each value to the accumulator beside it, in the row's group or, ungrouped, in group 0. */
  public static Terminal accumulators(List<Accumulator> accumulators, boolean grouped) {
    return new ToAccumulators(accumulators, grouped);
  }

  abstract void emit(
      LoopWriter out, ExpressionEmitter expressions, Expr predicate, List<Expr> values);

  private static void skipUnless(LoopWriter out, ExpressionEmitter expressions, Expr predicate) {
    if (!predicate.equals(Literal.TRUE)) {
      out.line("if (" + expressions.emit(predicate).orElse("0L") + " == 0L) continue;");
    }
  }

  private static final class ToVectors extends Terminal {
    private final List<Vector> outputs;

    ToVectors(List<Vector> outputs) {
      this.outputs = outputs;
    }

    @Override
    void emit(LoopWriter out, ExpressionEmitter expressions, Expr predicate, List<Expr> values) {
      if (values.isEmpty()) {
        String passes = expressions.emit(predicate).orElse("0L");
        out.line("rows[passed] = row;");
        out.line("passed += (int) " + passes + ";");
        return;
      }
      skipUnless(out, expressions, predicate);
      boolean filtered = !predicate.equals(Literal.TRUE);
      String index = filtered ? "[passed] = " : "[row] = ";
      for (int i = 0; i < values.size(); i++) {
        DataType type = values.get(i).type();
        Scalar value = expressions.emit(values.get(i));
        String vector = out.helper(ExpressionEmitter.vectorClass(type), "output", outputs.get(i));
        out.line(
            out.hoist(ExpressionEmitter.javaType(type) + "[]", "results", vector + ".values()")
                + index
                + value.value()
                + ";");
        if (value.mayBeNull()) {
          out.line(
              out.hoist("boolean[]", "resultNulls", vector + ".editNulls()")
                  + index
                  + value.isNull()
                  + ";");
        }
      }
      out.line(filtered ? "rows[passed++] = row;" : "passed++;");
    }
  }

  private static final class ToAccumulators extends Terminal {
    private final List<Accumulator> accumulators;
    private final boolean grouped;

    ToAccumulators(List<Accumulator> accumulators, boolean grouped) {
      this.accumulators = accumulators;
      this.grouped = grouped;
    }

    @Override
    void emit(LoopWriter out, ExpressionEmitter expressions, Expr predicate, List<Expr> values) {
      skipUnless(out, expressions, predicate);
      // Every value comes before any update, so that a row that fails has changed nothing.
      List<Scalar> scalars = values.stream().map(expressions::emit).toList();
      String group = out.declare("int", "group", grouped ? "rows[row]" : "0");
      for (int i = 0; i < scalars.size(); i++) {
        Scalar value = scalars.get(i);
        Accumulator accumulator = accumulators.get(i);
        String add =
            out.helper(accumulator.getClass(), "accumulator", accumulator)
                + ".add("
                + group
                + ", "
                + value.value()
                + ");";
        out.line(value.mayBeNull() ? "if (!" + value.isNull() + ") " + add : add);
      }
    }
  }
}
