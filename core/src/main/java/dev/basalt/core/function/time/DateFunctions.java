package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.DatePart;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;

/** The fields of dates, timestamps and intervals. Each {@link DatePart} is a function. */
public final class DateFunctions {
  private static final double SECONDS_PER_DAY = 86_400;

  private DateFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("date_part", "datepart", "extract")) {
      function
          .describe(
              "The field that a constant names, as the function of that name gives it. Only epoch is a DOUBLE.")
          .example("extract(dow FROM DATE '2020-01-31')", "5");
      for (Slot source : List.of(DATE, TIMESTAMP, INTERVAL)) {
        function.takes(VARCHAR, source).returns(BIGINT).rewrite(DateFunctions::datePart);
      }
    }
    if (function.named("date_trunc", "datetrunc")) {
      function
          .describe(
              "The start of the unit, from microsecond to millennium, in which a timestamp falls.")
          .example("date_trunc('quarter', TIMESTAMP '2024-05-06 07:08:09')", "2024-04-01 00:00:00");
      function.takes(VARCHAR, TIMESTAMP).returns(TIMESTAMP).bind(DateFunctions::truncate);
    }
    declareCalendarFields(function);
    declareWeekFields(function);
    declareTimeFields(function);
  }

  private static void declareCalendarFields(Declarer function) {
    if (function.named("year")) {
      function.describe("The year; 0 is 1 BC.").example("year(DATE '2024-05-06')", "2024");
      ofDay(function, Gregorian::year);
      ofInterval(function, interval -> interval.months() / 12);
    }
    if (function.named("quarter")) {
      function
          .describe("The quarter of the year, from 1 to 4.")
          .example("quarter(DATE '2024-05-06')", "2");
      ofDay(function, day -> (Gregorian.month(day) + 2) / 3);
      ofInterval(function, interval -> interval.months() % 12 / 3 + 1);
    }
    if (function.named("month")) {
      function.describe("The month, from 1 to 12.").example("month(DATE '2024-05-06')", "5");
      ofDay(function, Gregorian::month);
      ofInterval(function, interval -> interval.months() % 12);
    }
    if (function.named("day", "dayofmonth")) {
      function.describe("The day of the month.").example("day(DATE '2024-05-06')", "6");
      ofDay(function, Gregorian::dayOfMonth);
      ofInterval(function, Interval::days);
    }
    if (function.named("dayofyear")) {
      function
          .describe("The day of the year, from 1 to 366.")
          .example("dayofyear(DATE '2024-05-06')", "127");
      ofDay(function, DateFunctions::dayOfYear);
    }
    if (function.named("decade")) {
      function.describe("The year divided by ten.").example("decade(DATE '2024-05-06')", "202");
      ofDay(function, day -> Math.floorDiv(Gregorian.year(day), 10));
      ofInterval(function, interval -> interval.months() / 120);
    }
    if (function.named("century")) {
      function
          .describe("The century; the first is the years 1 to 100.")
          .example("century(DATE '2000-12-31')", "20");
      ofDay(function, day -> ordinal(Gregorian.year(day), 100));
      ofInterval(function, interval -> interval.months() / 1_200);
    }
    if (function.named("millennium")) {
      function
          .describe("The millennium; the first is the years 1 to 1000.")
          .example("millennium(DATE '2001-01-01')", "3");
      ofDay(function, day -> ordinal(Gregorian.year(day), 1_000));
      ofInterval(function, interval -> interval.months() / 12_000);
    }
  }

  private static void declareWeekFields(Declarer function) {
    if (function.named("dayofweek", "weekday")) {
      function
          .describe("The day of the week, from 0 for Sunday to 6.")
          .example("dayofweek(DATE '2024-05-05')", "0");
      ofDay(function, day -> Gregorian.isoDayOfWeek(day) % 7);
    }
    if (function.named("isodow")) {
      function
          .describe("The day of the week, from 1 for Monday to 7.")
          .example("isodow(DATE '2024-05-05')", "7");
      ofDay(function, Gregorian::isoDayOfWeek);
    }
    if (function.named("week", "weekofyear")) {
      function
          .describe("The ISO week of the year, from 1 to 53.")
          .example("week(DATE '2021-01-03')", "53");
      ofDay(function, day -> (dayOfYear(thursday(day)) + 6) / 7);
    }
    if (function.named("isoyear")) {
      function
          .describe("The year to which the ISO week belongs.")
          .example("isoyear(DATE '2021-01-03')", "2020");
      ofDay(function, day -> Gregorian.year(thursday(day)));
    }
  }

  private static void declareTimeFields(Declarer function) {
    if (function.named("hour")) {
      function
          .describe("The hour of the day.")
          .example("hour(TIMESTAMP '2024-05-06 07:08:09.5')", "7");
      ofTime(function, micros -> micros / MICROS_PER_HOUR);
    }
    if (function.named("minute")) {
      function
          .describe("The minute of the hour.")
          .example("minute(TIMESTAMP '2024-05-06 07:08:09.5')", "8");
      ofTime(function, micros -> micros % MICROS_PER_HOUR / MICROS_PER_MINUTE);
    }
    if (function.named("second")) {
      function
          .describe("The whole seconds of the minute.")
          .example("second(TIMESTAMP '2024-05-06 07:08:09.5')", "9");
      ofTime(function, micros -> micros % MICROS_PER_MINUTE / MICROS_PER_SECOND);
    }
    if (function.named("millisecond")) {
      function
          .describe("The milliseconds since the minute began.")
          .example("millisecond(TIMESTAMP '2024-05-06 07:08:09.5')", "9500");
      ofTime(function, micros -> micros % MICROS_PER_MINUTE / 1_000);
    }
    if (function.named("microsecond")) {
      function
          .describe("The microseconds since the minute began.")
          .example("microsecond(TIMESTAMP '2024-05-06 07:08:09.5')", "9500000");
      ofTime(function, micros -> micros % MICROS_PER_MINUTE);
    }
    if (function.named("epoch")) {
      function
          .describe(
              "The seconds since 1970, or in an interval whose years have 365.25 days and months 30.")
          .example("epoch(TIMESTAMP '1970-01-02 00:00:00.5')", "86400.5");
      function.takes(TIMESTAMP).returns(DOUBLE).neverFails().onLongToDouble(micros -> micros / 1e6);
      function
          .takes(DATE)
          .returns(DOUBLE)
          .neverFails()
          .onLongToDouble(day -> day * SECONDS_PER_DAY);
      function
          .takes(INTERVAL)
          .returns(DOUBLE)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendDouble(result, seconds(intervalAt(arguments[0], row))));
    }
  }

  private static void ofDay(Declarer function, Kernel.LongToLong field) {
    function.takes(DATE).returns(BIGINT).neverFails().onLong(field);
    function
        .takes(TIMESTAMP)
        .returns(BIGINT)
        .neverFails()
        .onLong(micros -> field.apply(Gregorian.dayOf(micros)));
  }

  private static void ofTime(Declarer function, Kernel.LongToLong field) {
    function
        .takes(TIMESTAMP)
        .returns(BIGINT)
        .neverFails()
        .onLong(micros -> field.apply(Gregorian.timeOf(micros)));
    ofInterval(function, interval -> field.apply(interval.micros()));
  }

  private static void ofInterval(Declarer function, ToLongFunction<Interval> field) {
    function
        .takes(INTERVAL)
        .returns(BIGINT)
        .neverFails()
        .onRows(
            (arguments, row, result) ->
                appendLong(result, field.applyAsLong(intervalAt(arguments[0], row))));
  }

  private static long dayOfYear(long day) {
    return day - Gregorian.day(Gregorian.year(day), 1, 1) + 1;
  }

  /** An ISO week belongs to the year of its Thursday. */
  private static long thursday(long day) {
    return day + 4 - Gregorian.isoDayOfWeek(day);
  }

  /** Which run of years this one is in. Neither era has a run numbered 0. */
  private static long ordinal(int year, int years) {
    return year > 0 ? (year - 1) / years + 1 : year / years - 1;
  }

  private static double seconds(Interval interval) {
    int years = interval.months() / 12;
    double days =
        years * 365.25 + interval.months() % 12 * Interval.DAYS_PER_MONTH + interval.days();
    return days * SECONDS_PER_DAY + interval.micros() / 1e6;
  }

  private static Expr datePart(List<Expr> arguments) {
    if (!(arguments.get(0) instanceof Literal)) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "date_part's field must be a constant, since it decides the result's type; choose among fields with CASE");
    }
    String name = Literals.text(arguments.get(0));
    if (name == null) {
      return Literal.nullOf(DataType.BIGINT);
    }
    DatePart part = DatePart.named(name);
    if (part == null) {
      throw unknownPart(name, false);
    }
    return Functions.call(part.sqlName(), arguments.subList(1, 2));
  }

  private static Kernel.OnRows truncate(Expr.Call call) {
    String name = Literals.text(call.operands().get(0));
    DatePart constant = name == null ? null : DatePart.named(name);
    if (constant != null && constant.isUnit()) {
      return (arguments, row, result) ->
          appendLong(result, truncate(constant, longAt(arguments[1], row)));
    }
    return (arguments, row, result) -> {
      String written = text(arguments[0]).getString(row);
      DatePart unit = DatePart.named(written);
      if (unit == null || !unit.isUnit()) {
        throw unknownPart(written, true);
      }
      appendLong(result, truncate(unit, longAt(arguments[1], row)));
    };
  }

  private static long truncate(DatePart unit, long timestamp) {
    Interval length = unit.length();
    if (length.micros() != 0) {
      return timestamp - Math.floorMod(timestamp, length.micros());
    }
    long day = Gregorian.dayOf(timestamp);
    if (unit == DatePart.WEEK) {
      day -= Gregorian.isoDayOfWeek(day) - 1;
    } else if (length.months() != 0) {
      // Centuries and millennia start in a year that ends in 1.
      int origin = unit == DatePart.CENTURY || unit == DatePart.MILLENNIUM ? 12 : 0;
      int months = 12 * Gregorian.year(day) + Gregorian.month(day) - 1;
      months -= Math.floorMod(months - origin, length.months());
      day = Gregorian.day(Math.floorDiv(months, 12), Math.floorMod(months, 12) + 1, 1);
    }
    return Gregorian.checkedDay(day) * Interval.MICROS_PER_DAY;
  }

  private static BasaltException unknownPart(String name, boolean unitsOnly) {
    StringJoiner choices = new StringJoiner(", ");
    for (DatePart part : DatePart.values()) {
      if (part.isUnit() || !unitsOnly) {
        choices.add(part.sqlName());
      }
    }
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "%s is not a %s of time; use one of: %s"
            .formatted(ValueText.quote(name), unitsOnly ? "unit" : "field", choices));
  }
}
