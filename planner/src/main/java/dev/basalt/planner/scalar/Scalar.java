package dev.basalt.planner.scalar;

import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.type.DataType;
import java.util.List;

/** A way to build an expression from operands. Two that are equal build the same. */
public interface Scalar {
  /** Fails, naming no place, if the operands' types do not fit. */
  Expr build(List<Expr> operands);

  /** Whether what it builds may hold an operand more than once. */
  default boolean repeatsOperands() {
    return false;
  }

  /** A literal. */
  record Value(Literal literal) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return literal;
    }
  }

  /** One of core's functions or operators. */
  record Function(String name) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return Functions.call(name, operands);
    }
  }

  /** CAST, or with {@code orNull} TRY_CAST. */
  record Cast(DataType type, boolean orNull) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return readText(Casts.explicit(operands.get(0), type, orNull));
    }
  }

  /** The cast that stores a value in a column. */
  record Assignment(DataType type) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return readText(Casts.assignment(operands.get(0), type));
    }
  }

  /** Compares the first half of the operands with the second, as rows if there are over two. */
  record Compare(Comparison comparison) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      int width = operands.size() / 2;
      return Comparisons.rows(
          comparison, operands.subList(0, width), operands.subList(width, operands.size()));
    }

    @Override
    public boolean repeatsOperands() {
      return comparison != Comparison.EQUAL;
    }
  }

  /** Whether the first {@code width} operands equal any later run of that many. */
  record In(int width) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return Comparisons.in(operands.subList(0, width), operands.subList(width, operands.size()));
    }

    @Override
    public boolean repeatsOperands() {
      return true;
    }
  }

  /** Whether the comparison holds between the first operand and any element of the second. */
  record AnyElement(Comparison comparison) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return Lists.any(comparison, operands.get(0), operands.get(1));
    }

    @Override
    public boolean repeatsOperands() {
      return true;
    }
  }

  /** Whether the first operand matches any, or all, of the others, by LIKE or its kin. */
  record Matches(String function, boolean negated, boolean all) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      List<Expr> tests =
          operands.stream()
              .skip(1)
              .map(pattern -> Functions.call(function, operands.get(0), pattern))
              .map(test -> negated ? new Expr.Not(test) : test)
              .toList();
      return all ? Exprs.and(tests) : Exprs.or(tests);
    }

    @Override
    public boolean repeatsOperands() {
      return true;
    }
  }

  /** A frame's offset, which is the second operand. The first is the window's sort key. */
  record FrameOffset(Frame.Unit unit) implements Scalar {
    @Override
    public Expr build(List<Expr> operands) {
      return readText(WindowFunctions.bindOffset(unit, operands.get(0).type(), operands.get(1)));
    }
  }

  /** Reads a quoted literal now, so that bad text is reported with its place. */
  private static Expr readText(Expr expr) {
    return expr instanceof Expr.Cast cast
            && !cast.orNull()
            && cast.operand() instanceof Literal literal
            && literal.value() instanceof String text
        ? new Literal(cast.type(), ValueParser.parse(cast.type(), text))
        : expr;
  }
}
