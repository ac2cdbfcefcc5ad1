package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.DECIMAL;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.FLOATING;
import static dev.basalt.core.function.Slot.TINYINT;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declaration.Volatility;
import dev.basalt.core.type.DataType;
import java.util.concurrent.ThreadLocalRandom;

/** Functions of numbers. An argument outside a function's domain is an error, never NaN. */
final class MathFunctions {
  private MathFunctions() {}

  static void declare(Declarer function) {
    if (function.named("abs", "@")) {
      function.describe("The number without its sign.").example("abs(-2.5)", "2.5");
      function.takes(ANY_INTEGER).returns(ANY_INTEGER).bind(IntegerArithmetic::abs);
      function.takes(DECIMAL).returns(DECIMAL).neverFails().bind(DecimalArithmetic::abs);
      function.takes(FLOATING).returns(FLOATING).neverFails().onDouble(Math::abs);
    }
    if (function.named("sign")) {
      function
          .describe("1 for a positive number, -1 for a negative one, and else 0.")
          .example("sign(-2.5)", "-1");
      function.takes(ANY_INTEGER).returns(TINYINT).neverFails().onLong(Long::signum);
      function.takes(DECIMAL).returns(TINYINT).neverFails().bind(DecimalArithmetic::sign);
      function
          .takes(FLOATING)
          .returns(TINYINT)
          .neverFails()
          .onDoubleToLong(value -> (long) Math.signum(value));
    }
    if (function.named("sqrt")) {
      function.describe("The square root.").example("sqrt(6.25)", "2.5");
      function.takes(DOUBLE).returns(DOUBLE).onDouble(MathFunctions::sqrt);
    }
    if (function.named("power", "pow", "^", "**")) {
      function.describe("The first number raised to the second.").example("power(2, 10)", "1024.0");
      function.takes(DOUBLE, DOUBLE).returns(DOUBLE).onDoubles(MathFunctions::power);
    }
    if (function.named("exp")) {
      function.describe("The constant e raised to the number.").example("exp(0)", "1.0");
      function
          .takes(DOUBLE)
          .returns(DOUBLE)
          .onDouble(
              value ->
                  FloatingArithmetic.checked(Math.exp(value), Math.E, "^", value, DataType.DOUBLE));
    }
    if (function.named("random", "rand")) {
      function
          .describe("A number from 0 up to but not including 1, new for each row.")
          .example("floor(random())", "0.0");
      function.volatility(Volatility.VOLATILE);
      function
          .takes()
          .returns(DOUBLE)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendDouble(result, ThreadLocalRandom.current().nextDouble()));
    }
  }

  private static double sqrt(double value) {
    if (value < 0) {
      throw DataErrors.undefined(ErrorCode.INVALID_ARGUMENT_FOR_POWER, "A square root", value);
    }
    return Math.sqrt(value);
  }

  private static double power(double base, double exponent) {
    if (base == 0 && exponent < 0) {
      throw DataErrors.undefined(ErrorCode.INVALID_ARGUMENT_FOR_POWER, "A negative power", base);
    }
    if (base < 0 && Math.floor(exponent) < exponent) {
      throw DataErrors.undefined(ErrorCode.INVALID_ARGUMENT_FOR_POWER, "A fractional power", base);
    }
    // Java gives NaN for these, where PostgreSQL and C give 1.
    if (base == 1 || (base == -1 && Double.isInfinite(exponent))) {
      return 1;
    }
    return FloatingArithmetic.checked(
        Math.pow(base, exponent), base, "^", exponent, DataType.DOUBLE);
  }
}
