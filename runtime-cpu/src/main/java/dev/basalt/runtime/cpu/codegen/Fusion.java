package dev.basalt.runtime.cpu.codegen;

import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import java.util.List;
import java.util.Set;

/** Decides which parts of an expression a loop computes itself. The rest become its inputs. */
public final class Fusion {
  /** Keeps a loop well under the 8,000 bytes past which HotSpot does not compile a method. */
  public static final int MAX_WEIGHT = 100;

  private static final int MAX_IN_LIST = 8;

  private Fusion() {}

  /** Whether values of the type fit a Java primitive, at least while decimals are small. */
  public static boolean isPrimitive(DataType type) {
    return type.layout() == TypeKind.Layout.LONG || type.isFloating();
  }

  /** Whether a loop computes the expression's outermost operation. */
  public static boolean computes(Expr expr) {
    if (expr instanceof Column || !isPrimitive(expr.type())) {
      return false;
    }
    for (Expr operand : expr.operands()) {
      if (!isPrimitive(operand.type())) {
        return false;
      }
    }
    if (expr instanceof Literal literal) {
      return isNarrow(literal);
    }
    if (expr instanceof Expr.InList list) {
      return list.values().size() <= MAX_IN_LIST
          && list.values().stream().allMatch(value -> value.value() != null && isNarrow(value));
    }
    if (expr instanceof Expr.Cast cast && cast.orNull()) {
      return false;
    }
    if (expr instanceof Expr.Call || expr instanceof Expr.Cast) {
      Kernel kernel = narrowKernel(expr);
      return !(kernel instanceof Kernel.OnRows || kernel instanceof Kernel.OnBatches);
    }
    return true;
  }

  /** Whether a loop computes all of the expression from columns of primitives. */
  public static boolean computesAll(Expr expr) {
    return !Exprs.contains(
        expr, part -> part instanceof Column ? !isPrimitive(part.type()) : !computes(part));
  }

  /**
   * Whether one loop should both filter and compute the values. A loop's inputs are made for every
   * row, so any part that it leaves to the per-batch path is better done after the filter.
   */
  public static boolean fitsOneLoop(Expr predicate, List<Expr> values) {
    return computesAll(predicate)
        && values.stream().allMatch(Fusion::computesAll)
        && weight(predicate) + values.stream().mapToInt(Fusion::weight).sum() <= MAX_WEIGHT;
  }

  /** A measure of the code that the expression adds to a loop. */
  public static int weight(Expr expr) {
    int weight = 1;
    if (computes(expr)) {
      for (Expr operand : expr.operands()) {
        weight += weight(operand);
      }
      weight += expr instanceof Expr.InList list ? 2 * list.values().size() : 0;
    }
    return weight;
  }

  static Kernel narrowKernel(Expr callOrCast) {
    Kernel kernel =
        callOrCast instanceof Expr.Call call
            ? Functions.kernel(call)
            : Casts.kernel(callOrCast.operands().get(0).type(), callOrCast.type());
    return kernel instanceof Kernel.Widening widening ? widening.narrow() : kernel;
  }

  /** Adds the columns, and the parts left to the per-batch path, that the expression reads. */
  static void addInputs(Expr expr, Set<Expr> inputs) {
    if (computes(expr)) {
      expr.operands().forEach(operand -> addInputs(operand, inputs));
    } else {
      inputs.add(expr);
    }
  }

  private static boolean isNarrow(Literal literal) {
    return !(Values.single(literal.type(), literal.value()) instanceof LongVector longs
        && longs.isWide());
  }
}
