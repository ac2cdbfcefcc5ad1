package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.ANY_INTEGER;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.CONSTANT_INTEGER;
import static dev.basalt.core.function.Slot.DECIMAL;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.FLOATING;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import java.math.RoundingMode;
import java.util.List;

/** The functions that drop digits, each in its own direction. */
final class RoundingFunctions {
  private RoundingFunctions() {}

  static void declare(Declarer function) {
    if (function.named("round")) {
      function
          .describe(
              "Rounds half away from zero, to a whole number or to so many digits after the point.")
          .example("round(-1.255, 2)", "-1.26");
      toWhole(function, RoundingMode.HALF_UP, RoundingFunctions::roundHalfUp);
      toDigits(function, RoundingMode.HALF_UP, RoundingFunctions::roundHalfUp);
    }
    if (function.named("round_even", "roundbankers")) {
      function
          .describe("As round, but a half goes to the even neighbour.")
          .example("round_even(2.345, 2)", "2.34");
      toWhole(function, RoundingMode.HALF_EVEN, Math::rint);
      toDigits(function, RoundingMode.HALF_EVEN, Math::rint);
    }
    if (function.named("even")) {
      function.describe("Rounds away from zero to an even number.").example("even(2.1)", "4.0");
      function
          .takes(DOUBLE)
          .returns(DOUBLE)
          .neverFails()
          .onDouble(value -> Math.copySign(2 * Math.ceil(Math.ceil(Math.abs(value)) / 2), value));
    }
    if (function.named("trunc", "truncate")) {
      function
          .describe("Rounds towards zero, to a whole number or to so many digits after the point.")
          .example("trunc(1299, -2)", "1200");
      toWhole(function, RoundingMode.DOWN, RoundingFunctions::truncate);
      toDigits(function, RoundingMode.DOWN, RoundingFunctions::truncate);
    }
    if (function.named("floor")) {
      function
          .describe("The nearest whole number at or below the number.")
          .example("floor(-1.5)", "-2");
      toWhole(function, RoundingMode.FLOOR, Math::floor);
      integerAsDouble(function);
    }
    if (function.named("ceil", "ceiling")) {
      function
          .describe("The nearest whole number at or above the number.")
          .example("ceil(-1.5)", "-1");
      toWhole(function, RoundingMode.CEILING, Math::ceil);
      integerAsDouble(function);
    }
  }

  private static void toWhole(Declarer function, RoundingMode mode, Kernel.DoubleToDouble whole) {
    function
        .takes(DECIMAL)
        .returnsDecimal(arguments -> DataType.decimal(arguments.get(0).type().precision(), 0))
        .neverFails()
        .bind(call -> new ExactRounding(call, mode).kernel());
    function.takes(FLOATING).returns(FLOATING).neverFails().onDouble(whole);
  }

  /** PostgreSQL and DuckDB agree on this type, which decides what dividing the result means. */
  private static void integerAsDouble(Declarer function) {
    function
        .takes(ANY_INTEGER)
        .returns(DOUBLE)
        .neverFails()
        .onLongToDouble(value -> (double) value);
  }

  private static void toDigits(Declarer function, RoundingMode mode, Kernel.DoubleToDouble whole) {
    function.takes(ANY_INTEGER).returns(ANY_INTEGER).rewrite(arguments -> arguments.get(0));
    function
        .takes(ANY_INTEGER, BIGINT)
        .returns(ANY_INTEGER)
        .bind(call -> new ExactRounding(call, mode).kernel());
    function
        .takes(DECIMAL, CONSTANT_INTEGER)
        .returnsDecimal(RoundingFunctions::typeForConstantDigits)
        .bind(call -> new ExactRounding(call, mode).kernel());
    function
        .takes(DECIMAL, BIGINT)
        .returnsDecimal(arguments -> withCarry(arguments.get(0).type()))
        .bind(call -> new ExactRounding(call, mode).kernel());
    function.takes(FLOATING, BIGINT).returns(FLOATING).bind(call -> floating(call.type(), whole));
  }

  private static DataType typeForConstantDigits(List<Expr> arguments) {
    DataType type = arguments.get(0).type();
    Long digits = Literals.integer(arguments.get(1));
    if (digits == null || digits >= type.scale()) {
      return type;
    }
    // Each digit that leaves the fraction makes room for a carry.
    return type.scale() == 0
        ? withCarry(type)
        : DataType.decimal(type.precision(), Math.max(digits.intValue(), 0));
  }

  private static DataType withCarry(DataType type) {
    return DecimalTypes.capped(DecimalTypes.wholeDigits(type) + 1, type.scale());
  }

  private static double roundHalfUp(double value) {
    double nearest = Math.rint(value);
    return Math.abs(value - nearest) == 0.5 ? value + Math.copySign(0.5, value) : nearest;
  }

  private static double truncate(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  private static Kernel.OnRows floating(DataType type, Kernel.DoubleToDouble whole) {
    boolean isReal = type.equals(DataType.REAL);
    return (arguments, row, result) -> {
      double value = doubleAt(arguments[0], row);
      double rounded = toDigits(value, longAt(arguments[1], row), whole);
      rounded = isReal ? (float) rounded : rounded;
      if (Double.isInfinite(rounded) && Double.isFinite(value)) {
        throw DataErrors.overflow("A rounded number", type);
      }
      appendDouble(result, rounded);
    };
  }

  private static double toDigits(double value, long digits, Kernel.DoubleToDouble whole) {
    double magnitude = Math.abs((double) digits);
    double power =
        magnitude <= Digits.MAX_EXACT_DOUBLE_POWER
            ? Digits.doublePowerOfTen((int) magnitude)
            : Math.pow(10, magnitude);
    double scaled = digits >= 0 ? value * power : value / power;
    if (Double.isNaN(scaled) || Math.abs(scaled) >= Digits.MAX_EXACT_DOUBLE) {
      // It has no digits that far down.
      return value;
    }
    double rounded = whole.apply(scaled);
    return rounded == 0 ? rounded : digits >= 0 ? rounded / power : rounded * power;
  }
}
