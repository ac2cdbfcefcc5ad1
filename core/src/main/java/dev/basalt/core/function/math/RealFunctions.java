package dev.basalt.core.function.math;

import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.DataErrors;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Overload;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.util.List;

/** Logarithms, trigonometry and tests of DOUBLE. An argument outside a domain is an error. */
public final class RealFunctions {
  private static final double LN_2 = Math.log(2);
  private static final double RADIANS_PER_DEGREE = Math.PI / 180;

  /** Above this, a number's square has no room for an added 1. */
  private static final double HUGE = 0x1p28;

  private RealFunctions() {}

  public static void declare(Declarer function) {
    declareLogarithms(function);
    declareTrigonometric(function);
    declareHyperbolic(function);
    declareTests(function);
  }

  private static void declareLogarithms(Declarer function) {
    if (function.named("ln")) {
      function.describe("The natural logarithm.").example("ln(1)", "0.0");
      ofDouble(function).onDouble(value -> Math.log(positive(value)));
    }
    if (function.named("log")) {
      function
          .describe("The logarithm in base 10, or of the second number in the base of the first.")
          .example("log(2, 64)", "6.0");
      ofDouble(function).rewrite(arguments -> Functions.call("log10", arguments));
      function.takes(DOUBLE, DOUBLE).returns(DOUBLE).onDoubles(RealFunctions::log);
    }
    if (function.named("log10")) {
      function.describe("The logarithm in base 10.").example("log10(1000)", "3.0");
      ofDouble(function).onDouble(value -> Math.log10(positive(value)));
    }
    if (function.named("log2")) {
      function.describe("The logarithm in base 2.").example("log2(8)", "3.0");
      ofDouble(function).onDouble(value -> log(2, value));
    }
    if (function.named("cbrt")) {
      function.describe("The cube root.").example("cbrt(-8)", "-2.0");
      ofDouble(function).neverFails().onDouble(Math::cbrt);
    }
  }

  private static void declareTrigonometric(Declarer function) {
    if (function.named("pi")) {
      function
          .describe("The ratio of a circle's circumference to its diameter.")
          .example("pi()", "3.141592653589793");
      function.takes().returns(DOUBLE).rewrite(arguments -> new Literal(DataType.DOUBLE, Math.PI));
    }
    if (function.named("degrees")) {
      function.describe("Converts radians to degrees.").example("degrees(pi())", "180.0");
      ofDouble(function).onDouble(value -> finite("degrees", value, value / RADIANS_PER_DEGREE));
    }
    if (function.named("radians")) {
      function
          .describe("Converts degrees to radians.")
          .example("radians(90)", "1.5707963267948966");
      ofDouble(function).neverFails().onDouble(value -> value * RADIANS_PER_DEGREE);
    }
    if (function.named("sin")) {
      function.describe("The sine of an angle in radians.").example("sin(pi() / 2)", "1.0");
      ofDouble(function).onDouble(value -> defined("sin", value, Math.sin(value)));
    }
    if (function.named("cos")) {
      function.describe("The cosine of an angle in radians.").example("cos(pi())", "-1.0");
      ofDouble(function).onDouble(value -> defined("cos", value, Math.cos(value)));
    }
    if (function.named("tan")) {
      function
          .describe("The tangent of an angle in radians.")
          .example("round(tan(1), 4)", "1.5574");
      ofDouble(function).onDouble(value -> defined("tan", value, Math.tan(value)));
    }
    if (function.named("cot")) {
      function
          .describe("The cotangent of an angle in radians.")
          .example("round(cot(1), 4)", "0.6421");
      ofDouble(function).onDouble(value -> defined("cot", value, 1 / Math.tan(value)));
    }
    if (function.named("asin")) {
      function
          .describe("The angle with this sine, in radians.")
          .example("degrees(asin(1))", "90.0");
      ofDouble(function).onDouble(value -> defined("asin", value, Math.asin(value)));
    }
    if (function.named("acos")) {
      function
          .describe("The angle with this cosine, in radians.")
          .example("degrees(acos(-1))", "180.0");
      ofDouble(function).onDouble(value -> defined("acos", value, Math.acos(value)));
    }
    if (function.named("atan")) {
      function
          .describe("The angle with this tangent, in radians.")
          .example("degrees(atan(1))", "45.0");
      ofDouble(function).neverFails().onDouble(Math::atan);
    }
    if (function.named("atan2")) {
      function
          .describe("The angle of the point with this y and this x, in radians.")
          .example("degrees(atan2(1, -1))", "135.0");
      function.takes(DOUBLE, DOUBLE).returns(DOUBLE).neverFails().onDoubles(Math::atan2);
    }
  }

  private static void declareHyperbolic(Declarer function) {
    if (function.named("sinh")) {
      function.describe("The hyperbolic sine.").example("round(sinh(1), 4)", "1.1752");
      ofDouble(function).neverFails().onDouble(Math::sinh);
    }
    if (function.named("cosh")) {
      function.describe("The hyperbolic cosine.").example("round(cosh(1), 4)", "1.5431");
      ofDouble(function).neverFails().onDouble(Math::cosh);
    }
    if (function.named("tanh")) {
      function.describe("The hyperbolic tangent.").example("round(tanh(1), 4)", "0.7616");
      ofDouble(function).neverFails().onDouble(Math::tanh);
    }
    if (function.named("asinh")) {
      function.describe("The inverse of sinh.").example("round(asinh(1), 4)", "0.8814");
      ofDouble(function).neverFails().onDouble(RealFunctions::asinh);
    }
    if (function.named("acosh")) {
      function.describe("The inverse of cosh.").example("round(acosh(2), 4)", "1.317");
      ofDouble(function).onDouble(value -> defined("acosh", value, acosh(value)));
    }
    if (function.named("atanh")) {
      function.describe("The inverse of tanh.").example("round(atanh(0.5), 4)", "0.5493");
      ofDouble(function)
          .onDouble(value -> defined("atanh", value, (Math.log1p(value) - Math.log1p(-value)) / 2));
    }
  }

  private static void declareTests(Declarer function) {
    if (function.named("isnan")) {
      function.describe("Whether the number is NaN.").example("isnan('NaN'::DOUBLE)", "true");
      test(function, value -> Double.isNaN(value) ? 1 : 0);
    }
    if (function.named("isinf")) {
      function
          .describe("Whether the number is infinite.")
          .example("isinf('-Infinity'::DOUBLE)", "true");
      test(function, value -> Double.isInfinite(value) ? 1 : 0);
      ofTimes(function, 0);
    }
    if (function.named("isfinite")) {
      function
          .describe("Whether the value is neither infinite nor NaN.")
          .example("isfinite(1.5)", "true");
      test(function, value -> Double.isFinite(value) ? 1 : 0);
      ofTimes(function, 1);
    }
    if (function.named("signbit")) {
      function
          .describe("Whether the number's sign bit is set, as it is in -0.0.")
          .example("signbit(-1.5)", "true");
      test(function, value -> Double.doubleToLongBits(value) >>> 63);
    }
  }

  private static Overload ofDouble(Declarer function) {
    return function.takes(DOUBLE).returns(DOUBLE);
  }

  private static void test(Declarer function, Kernel.DoubleToLong test) {
    function.takes(DOUBLE).returns(BOOLEAN).neverFails().onDoubleToLong(test);
  }

  private static double positive(double value) {
    if (value <= 0) {
      throw DataErrors.undefined(ErrorCode.INVALID_ARGUMENT_FOR_LOGARITHM, "A logarithm", value);
    }
    return value;
  }

  private static double log(double base, double value) {
    double divisor = Math.log(positive(base));
    double dividend = Math.log(positive(value));
    if (divisor == 0) {
      throw DataErrors.divisionByZero();
    }
    // The quotient of two rounded logarithms may just miss a whole answer.
    double quotient = dividend / divisor;
    double whole = Math.rint(quotient);
    return Math.abs(quotient - whole) < 1e-9 && Math.pow(base, whole) == value ? whole : quotient;
  }

  private static double defined(String function, double argument, double result) {
    if (Double.isNaN(result) && !Double.isNaN(argument)) {
      throw DataErrors.undefined(ErrorCode.NUMERIC_OUT_OF_RANGE, function, argument);
    }
    return result;
  }

  private static double finite(String function, double argument, double result) {
    if (Double.isInfinite(result) && Double.isFinite(argument)) {
      throw DataErrors.overflow("The result of " + function, DataType.DOUBLE);
    }
    return result;
  }

  private static double asinh(double value) {
    double size = Math.abs(value);
    return Math.copySign(
        size > HUGE
            ? Math.log(size) + LN_2
            : Math.log1p(size + size * size / (1 + Math.sqrt(size * size + 1))),
        value);
  }

  private static double acosh(double value) {
    if (value < 1) {
      return Double.NaN;
    }
    double excess = value - 1;
    return value > HUGE
        ? Math.log(value) + LN_2
        : Math.log1p(excess + Math.sqrt(excess * (value + 1)));
  }

  /** No date or timestamp is infinite. */
  private static void ofTimes(Declarer function, long truth) {
    for (Slot time : List.of(DATE, TIMESTAMP, TIMESTAMP_TZ)) {
      function.takes(time).returns(BOOLEAN).neverFails().onLong(value -> truth);
    }
  }
}
