package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendInterval;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.ALIGNED_DECIMAL;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DECIMAL;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.FLOATING;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIMESTAMP;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.Interval;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BinaryOperator;

/** The arithmetic operators. */
final class Operators {
  private Operators() {}

  static void declare(Declarer function) {
    if (function.named("+")) {
      function
          .describe("Adds numbers, days to a date, or an interval to a timestamp or interval.")
          .example("DATE '2020-01-31' + INTERVAL '1 month'", "2020-02-29 00:00:00");
      function.takes(ANY_INTEGER, ANY_INTEGER).returns(ANY_INTEGER).bind(IntegerArithmetic::add);
      function
          .takes(ALIGNED_DECIMAL, ALIGNED_DECIMAL)
          .returnsDecimalOfBoth(DecimalTypes::sum)
          .safeWhen(DecimalArithmetic::sumAlwaysFits)
          .bind(DecimalArithmetic::add);
      function.takes(FLOATING, FLOATING).returns(FLOATING).bind(FloatingArithmetic::add);
      function.takes(DATE, BIGINT).returns(DATE).onLongs(TimeArithmetic::plusDays);
      function.takes(BIGINT, DATE).returns(DATE).rewrite(arguments -> swapped("+", arguments));
      function.takes(TIMESTAMP, INTERVAL).returns(TIMESTAMP).bind(call -> shift(1));
      function
          .takes(INTERVAL, TIMESTAMP)
          .returns(TIMESTAMP)
          .rewrite(arguments -> swapped("+", arguments));
      function
          .takes(INTERVAL, INTERVAL)
          .returns(INTERVAL)
          .bind(call -> onIntervals(TimeArithmetic::add));
    }
    if (function.named("-")) {
      function
          .describe("Subtracts. Two dates differ by days, and two timestamps by an interval.")
          .example("DATE '2020-03-01' - DATE '2020-01-31'", "30");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .bind(IntegerArithmetic::subtract);
      function
          .takes(ALIGNED_DECIMAL, ALIGNED_DECIMAL)
          .returnsDecimalOfBoth(DecimalTypes::sum)
          .safeWhen(DecimalArithmetic::sumAlwaysFits)
          .bind(DecimalArithmetic::subtract);
      function.takes(FLOATING, FLOATING).returns(FLOATING).bind(FloatingArithmetic::subtract);
      function
          .takes(DATE, BIGINT)
          .returns(DATE)
          .onLongs((day, days) -> TimeArithmetic.plusDays(day, -days));
      function
          .takes(DATE, DATE)
          .returns(BIGINT)
          .neverFails()
          .onLongs((left, right) -> left - right);
      function.takes(TIMESTAMP, INTERVAL).returns(TIMESTAMP).bind(call -> shift(-1));
      function
          .takes(TIMESTAMP, TIMESTAMP)
          .returns(INTERVAL)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendInterval(
                      result,
                      TimeArithmetic.between(
                          longAt(arguments[0], row), longAt(arguments[1], row))));
      function
          .takes(INTERVAL, INTERVAL)
          .returns(INTERVAL)
          .bind(call -> onIntervals(TimeArithmetic::subtract));
    }
    if (function.named("*")) {
      function
          .describe("Multiplies numbers, or an interval by a number. Decimals' scales add up.")
          .example("1.5 * 0.25", "0.375");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .bind(IntegerArithmetic::multiply);
      function
          .takes(DECIMAL, DECIMAL)
          .returnsDecimalOfBoth(DecimalTypes::product)
          .safeWhen(DecimalArithmetic::productAlwaysFits)
          .bind(DecimalArithmetic::multiply);
      function.takes(FLOATING, FLOATING).returns(FLOATING).bind(FloatingArithmetic::multiply);
      function
          .takes(INTERVAL, BIGINT)
          .returns(INTERVAL)
          .onRows(
              (arguments, row, result) ->
                  appendInterval(
                      result,
                      TimeArithmetic.times(
                          intervalAt(arguments[0], row), longAt(arguments[1], row))));
      function
          .takes(INTERVAL, DOUBLE)
          .returns(INTERVAL)
          .onRows(
              (arguments, row, result) ->
                  appendInterval(
                      result,
                      TimeArithmetic.timesFraction(
                          intervalAt(arguments[0], row), doubleAt(arguments[1], row))));
      function
          .takes(BIGINT, INTERVAL)
          .returns(INTERVAL)
          .rewrite(arguments -> swapped("*", arguments));
      function
          .takes(DOUBLE, INTERVAL)
          .returns(INTERVAL)
          .rewrite(arguments -> swapped("*", arguments));
    }
    if (function.named("/")) {
      function
          .describe("Divides. Integers truncate towards zero, and decimals give DOUBLE.")
          .example("-7 / 2", "-3");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .safeWhen(IntegerArithmetic::hasSafeDivisor)
          .bind(IntegerArithmetic::divide);
      function.takes(FLOATING, FLOATING).returns(FLOATING).bind(FloatingArithmetic::divide);
      function
          .takes(INTERVAL, DOUBLE)
          .returns(INTERVAL)
          .onRows(
              (arguments, row, result) ->
                  appendInterval(
                      result,
                      TimeArithmetic.divide(
                          intervalAt(arguments[0], row), doubleAt(arguments[1], row))));
    }
    if (function.named("%", "mod")) {
      function
          .describe("The remainder of a division, with the sign of the dividend.")
          .example("-7.5 % 2", "-1.5");
      function
          .takes(ANY_INTEGER, ANY_INTEGER)
          .returns(ANY_INTEGER)
          .safeWhen(Operators::hasNonZeroDivisor)
          .onLongs(IntegerArithmetic::remainder);
      function
          .takes(ALIGNED_DECIMAL, ALIGNED_DECIMAL)
          .returnsDecimalOfBoth(DecimalTypes::common)
          .safeWhen(Operators::hasNonZeroDivisor)
          .bind(DecimalArithmetic::remainder);
      function
          .takes(FLOATING, FLOATING)
          .returns(FLOATING)
          .safeWhen(Operators::hasNonZeroDivisor)
          .onDoubles(FloatingArithmetic::remainder);
    }
    if (function.named("negate")) {
      function
          .describe("Changes the sign, as a leading minus does.")
          .example("negate(1.5)", "-1.5");
      function.takes(ANY_INTEGER).returns(ANY_INTEGER).bind(IntegerArithmetic::negate);
      function.takes(DECIMAL).returns(DECIMAL).neverFails().bind(DecimalArithmetic::negate);
      function.takes(FLOATING).returns(FLOATING).neverFails().onDouble(value -> -value);
      function
          .takes(INTERVAL)
          .returns(INTERVAL)
          .onRows(
              (arguments, row, result) ->
                  appendInterval(result, TimeArithmetic.times(intervalAt(arguments[0], row), -1)));
    }
  }

  private static Expr swapped(String operator, List<Expr> arguments) {
    return Functions.call(operator, List.of(arguments.get(1), arguments.get(0)));
  }

  private static boolean hasNonZeroDivisor(Expr.Call call) {
    BigDecimal divisor = Literals.number(call.operands().get(1));
    return divisor != null && divisor.signum() != 0;
  }

  private static Kernel.OnRows shift(long sign) {
    return (arguments, row, result) ->
        appendLong(
            result,
            TimeArithmetic.shift(longAt(arguments[0], row), intervalAt(arguments[1], row), sign));
  }

  private static Kernel.OnRows onIntervals(BinaryOperator<Interval> operator) {
    return (arguments, row, result) ->
        appendInterval(
            result, operator.apply(intervalAt(arguments[0], row), intervalAt(arguments[1], row)));
  }
}
