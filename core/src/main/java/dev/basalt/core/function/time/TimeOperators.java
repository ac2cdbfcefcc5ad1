package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendInterval;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.doubleAt;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Overload;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.Vector;
import java.time.ZoneId;
import java.util.List;

/** The arithmetic operators' overloads for dates, times and intervals. */
public final class TimeOperators {
  /** Gives an interval from one row of the arguments. */
  interface IntervalFunction {
    Interval apply(Vector[] arguments, int row);
  }

  private TimeOperators() {}

  public static void plus(Declarer function) {
    function.takes(DATE, BIGINT).returns(DATE).onLongs(TimeArithmetic::plusDays);
    commutes(function, "+", BIGINT, DATE, DATE);
    function.takes(TIMESTAMP, INTERVAL).returns(TIMESTAMP).onRows(shift(1));
    commutes(function, "+", INTERVAL, TIMESTAMP, TIMESTAMP);
    giving(
        function.takes(INTERVAL, INTERVAL),
        (arguments, row) ->
            TimeArithmetic.add(intervalAt(arguments[0], row), intervalAt(arguments[1], row)));
    function
        .takes(TIMESTAMP_TZ, INTERVAL)
        .returns(TIMESTAMP_TZ)
        .rewrite(ZoneFunctions.withZone("date_add"));
    commutes(function, "+", INTERVAL, TIMESTAMP_TZ, TIMESTAMP_TZ);
    function.takes(TIME, INTERVAL).returns(TIME).neverFails().onRows(aroundTheClock(1));
    commutes(function, "+", INTERVAL, TIME, TIME);
    function
        .takes(DATE, TIME)
        .returns(TIMESTAMP)
        .neverFails()
        .onLongs((day, time) -> day * MICROS_PER_DAY + time);
    commutes(function, "+", TIME, DATE, TIMESTAMP);
  }

  public static void minus(Declarer function) {
    function
        .takes(DATE, BIGINT)
        .returns(DATE)
        .onLongs((day, days) -> TimeArithmetic.plusDays(day, -days));
    function.takes(DATE, DATE).returns(BIGINT).neverFails().onLongs((left, right) -> left - right);
    function.takes(TIMESTAMP, INTERVAL).returns(TIMESTAMP).onRows(shift(-1));
    function
        .takes(TIMESTAMP_TZ, INTERVAL)
        .returns(TIMESTAMP_TZ)
        .rewrite(ZoneFunctions.withZone("date_subtract"));
    function.takes(TIME, INTERVAL).returns(TIME).neverFails().onRows(aroundTheClock(-1));
    for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ, TIME)) {
      giving(
          function.takes(time, time).neverFails(),
          (arguments, row) ->
              TimeArithmetic.between(longAt(arguments[0], row), longAt(arguments[1], row)));
    }
    giving(
        function.takes(INTERVAL, INTERVAL),
        (arguments, row) ->
            TimeArithmetic.subtract(intervalAt(arguments[0], row), intervalAt(arguments[1], row)));
  }

  public static void times(Declarer function) {
    giving(
        function.takes(INTERVAL, BIGINT),
        (arguments, row) ->
            TimeArithmetic.times(intervalAt(arguments[0], row), longAt(arguments[1], row)));
    giving(
        function.takes(INTERVAL, DOUBLE),
        (arguments, row) ->
            TimeArithmetic.timesFraction(
                intervalAt(arguments[0], row), doubleAt(arguments[1], row)));
    commutes(function, "*", BIGINT, INTERVAL, INTERVAL);
    commutes(function, "*", DOUBLE, INTERVAL, INTERVAL);
  }

  public static void divide(Declarer function) {
    giving(
        function.takes(INTERVAL, DOUBLE),
        (arguments, row) ->
            TimeArithmetic.divide(intervalAt(arguments[0], row), doubleAt(arguments[1], row)));
  }

  public static void negate(Declarer function) {
    giving(
        function.takes(INTERVAL),
        (arguments, row) -> TimeArithmetic.times(intervalAt(arguments[0], row), -1));
  }

  /** The same sums by name, where a zone can be given. */
  public static void declare(Declarer function) {
    if (function.named("date_add")) {
      function
          .describe(
              "Adds an interval. A moment's months and days follow the calendar of the given zone, or else the connection's.")
          .example("date_add(DATE '2024-01-31', INTERVAL '1 month')", "2024-02-29 00:00:00");
      byName(function, "+", 1);
    }
    if (function.named("date_subtract")) {
      function
          .describe("Subtracts an interval, as date_add adds one.")
          .example("date_subtract(DATE '2024-03-31', INTERVAL '1 month')", "2024-02-29 00:00:00");
      byName(function, "-", -1);
    }
  }

  private static void byName(Declarer function, String operator, long sign) {
    for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ, TIME)) {
      function
          .takes(time, INTERVAL)
          .returns(time)
          .rewrite(arguments -> Functions.call(operator, arguments));
    }
    function
        .takes(DATE, BIGINT)
        .returns(DATE)
        .rewrite(arguments -> Functions.call(operator, arguments));
    function
        .takes(TIMESTAMP_TZ, INTERVAL, VARCHAR)
        .returns(TIMESTAMP_TZ)
        .bind(call -> shiftInZone(call, sign));
  }

  static void giving(Overload overload, IntervalFunction function) {
    overload
        .returns(INTERVAL)
        .onRows((arguments, row, result) -> appendInterval(result, function.apply(arguments, row)));
  }

  private static void commutes(
      Declarer function, String operator, Slot left, Slot right, Slot result) {
    function
        .takes(left, right)
        .returns(result)
        .rewrite(arguments -> ZoneFunctions.call(operator, arguments.get(1), arguments.get(0)));
  }

  private static Kernel.OnRows shift(long sign) {
    return (arguments, row, result) ->
        appendLong(
            result,
            TimeArithmetic.shift(longAt(arguments[0], row), intervalAt(arguments[1], row), sign));
  }

  private static Kernel.OnRows shiftInZone(Expr.Call call, long sign) {
    TextArgument<ZoneId> zone = TextArgument.of(call, 2, Zones::named);
    return (arguments, row, result) ->
        appendLong(
            result,
            TimeArithmetic.shift(
                longAt(arguments[0], row),
                intervalAt(arguments[1], row),
                sign,
                zone.at(arguments, row)));
  }

  private static Kernel.OnRows aroundTheClock(long sign) {
    return (arguments, row, result) -> {
      long change = sign * (intervalAt(arguments[1], row).micros() % MICROS_PER_DAY);
      appendLong(result, Gregorian.timeOf(longAt(arguments[0], row) + change));
    };
  }
}
