package dev.basalt.core.function;

import static dev.basalt.core.function.Slot.ALIGNED_DECIMAL;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.DECIMAL;
import static dev.basalt.core.function.Slot.FLOATING;

import dev.basalt.core.function.time.TimeOperators;
import dev.basalt.core.ir.Expr;
import java.math.BigDecimal;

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
      TimeOperators.plus(function);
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
      TimeOperators.minus(function);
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
      TimeOperators.times(function);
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
      TimeOperators.divide(function);
    }
    if (function.named("//")) {
      function
          .describe("As /, but whole decimals, such as a sum of BIGINT, truncate too.")
          .example("7::HUGEINT // 2", "3");
      function
          .takes(Slot.ANY, Slot.ANY)
          .returns("number", arguments -> arguments.get(0).type())
          .rewrite(
              arguments ->
                  Functions.call(
                      arguments.stream()
                              .allMatch(
                                  argument ->
                                      Coercion.isExact(argument.type())
                                          && argument.type().scale() == 0)
                          ? "div"
                          : "/",
                      arguments));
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
      TimeOperators.negate(function);
    }
  }

  private static boolean hasNonZeroDivisor(Expr.Call call) {
    BigDecimal divisor = Literals.number(call.operands().get(1));
    return divisor != null && divisor.signum() != 0;
  }
}
