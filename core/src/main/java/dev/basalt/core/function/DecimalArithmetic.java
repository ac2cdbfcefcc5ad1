package dev.basalt.core.function;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.math.BigInteger;
import java.util.List;

/**
 * Decimal kernels, on unscaled values. A result of up to 18 digits needs no check, since its type
 * has room for any operands. Every long is a value of the wider types, so there the narrow kernel
 * only has to notice that it has run out of bits.
 */
final class DecimalArithmetic {
  private DecimalArithmetic() {}

  static Kernel add(Expr.Call call) {
    if (!call.type().mayBeWide()) {
      return (Kernel.LongsToLong) Long::sum;
    }
    Checked checked = new Checked(call);
    return new Kernel.Widening(
        (Kernel.LongsToLong) Math::addExact,
        (arguments, row, result) ->
            checked.append(
                left(arguments, row).plus(right(arguments, row)), arguments, row, result));
  }

  static Kernel subtract(Expr.Call call) {
    if (!call.type().mayBeWide()) {
      return (Kernel.LongsToLong) (left, right) -> left - right;
    }
    Checked checked = new Checked(call);
    return new Kernel.Widening(
        (Kernel.LongsToLong) Math::subtractExact,
        (arguments, row, result) ->
            checked.append(
                left(arguments, row).minus(right(arguments, row)), arguments, row, result));
  }

  static Kernel multiply(Expr.Call call) {
    if (!call.type().mayBeWide()) {
      return (Kernel.LongsToLong) (left, right) -> left * right;
    }
    Checked checked = new Checked(call);
    return new Kernel.Widening(
        (Kernel.LongsToLong) Math::multiplyExact,
        (arguments, row, result) ->
            checked.append(
                left(arguments, row).times(right(arguments, row)), arguments, row, result));
  }

  static boolean sumAlwaysFits(Expr.Call call) {
    List<DataType> types = Exprs.types(call.operands());
    return Math.max(types.get(0).precision(), types.get(1).precision()) < call.type().precision();
  }

  static boolean productAlwaysFits(Expr.Call call) {
    List<DataType> types = Exprs.types(call.operands());
    return types.get(0).precision() + types.get(1).precision() <= call.type().precision();
  }

  static Kernel remainder(Expr.Call call) {
    Kernel.LongsToLong narrow = IntegerArithmetic::remainder;
    if (!call.type().mayBeWide()) {
      return narrow;
    }
    return new Kernel.Widening(
        narrow,
        (arguments, row, result) -> {
          BigInteger divisor = ((LongVector) arguments[1]).getBig(row);
          if (divisor.signum() == 0) {
            throw DataErrors.divisionByZero();
          }
          ((LongVector) result).append(((LongVector) arguments[0]).getBig(row).remainder(divisor));
        });
  }

  static Kernel negate(Expr.Call call) {
    Kernel.LongToLong narrow = Math::negateExact;
    return call.type().mayBeWide()
        ? new Kernel.Widening(
            narrow, (arguments, row, result) -> left(arguments, row).negate().appendTo(result))
        : narrow;
  }

  static Kernel abs(Expr.Call call) {
    Kernel.LongToLong narrow = Math::absExact;
    return call.type().mayBeWide()
        ? new Kernel.Widening(
            narrow, (arguments, row, result) -> left(arguments, row).abs().appendTo(result))
        : narrow;
  }

  static Kernel sign(Expr.Call call) {
    Kernel.LongToLong narrow = Long::signum;
    return call.operands().get(0).type().mayBeWide()
        ? new Kernel.Widening(
            narrow,
            (arguments, row, result) -> ((LongVector) result).append(left(arguments, row).signum()))
        : narrow;
  }

  private static Int128 left(Vector[] arguments, int row) {
    return Int128.of(arguments[0], row);
  }

  private static Int128 right(Vector[] arguments, int row) {
    return Int128.of(arguments[1], row);
  }

  /** Appends the results of one call that are within its type. */
  private record Checked(Expr.Call call) {
    void append(Int128 value, Vector[] arguments, int row, Vector result) {
      if (!value.fits(call.type())) {
        throw overflow(arguments, row);
      }
      value.appendTo(result);
    }

    private BasaltException overflow(Vector[] arguments, int row) {
      List<DataType> types = Exprs.types(call.operands());
      return DataErrors.overflow(
          String.join(
              " ",
              left(arguments, row).toDecimal(types.get(0).scale()).toPlainString(),
              call.function(),
              right(arguments, row).toDecimal(types.get(1).scale()).toPlainString()),
          call.type());
    }
  }
}
