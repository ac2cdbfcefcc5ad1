package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendDouble;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.function.time.ZoneFunctions.call;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.DatePart;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/** The fields of dates, timestamps and intervals. Each {@link DatePart} is a function. */
public final class DateFunctions {

  private DateFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("date_part", "datepart", "extract")) {
      function
          .describe(
              "The named field, as the function of that name gives it, or as date_field does if the name is not a constant.")
          .example("extract(dow FROM DATE '2020-01-31')", "5");
      for (Slot source : List.of(DATE, TIMESTAMP, TIMESTAMP_TZ, TIME, INTERVAL)) {
        function.takes(CONSTANT_TEXT, source).returns(BIGINT).rewrite(DateFunctions::namedField);
        function
            .takes(VARCHAR, source)
            .returns(DOUBLE)
            .rewrite(arguments -> Functions.call("date_field", arguments));
      }
    }
    if (function.named("date_field")) {
      function
          .describe(
              "The named field, always as a DOUBLE; of a moment, in the given zone or else the connection's.")
          .example("date_field('month', DATE '2024-05-06')", "5.0");
      for (Slot source : List.of(TIMESTAMP, TIME, INTERVAL)) {
        function.takes(VARCHAR, source).returns(DOUBLE).bind(DateFunctions::anyField);
      }
      function
          .takes(VARCHAR, TIMESTAMP_TZ)
          .returns(DOUBLE)
          .rewrite(ZoneFunctions.withZone("date_field"));
      function
          .takes(VARCHAR, TIMESTAMP_TZ, VARCHAR)
          .returns(DOUBLE)
          .bind(DateFunctions::fieldInZone);
    }

    declareCalendarFields(function);
    declareWeekFields(function);
    declareTimeFields(function);
    declareNames(function);
    declareZoneFields(function);
  }

  private static void declareCalendarFields(Declarer function) {
    if (function.named("era")) {
      function.describe("1 for AD and 0 for BC.").example("era(DATE '2024-05-06')", "1");
      field(function, DatePart.ERA);
    }
    if (function.named("julian")) {
      function
          .describe("The Julian day, whose fraction counts from midnight.")
          .example("julian(TIMESTAMP '2000-01-01 12:00')", "2451545.5");
      function
          .takes(TIMESTAMP)
          .returns(DOUBLE)
          .neverFails()
          .onLongToDouble(local -> Fields.ofTimestamp(DatePart.JULIAN, local, 0));
      function.takes(TIMESTAMP_TZ).returns(DOUBLE).rewrite(ZoneFunctions.onLocal("julian"));
    }
    if (function.named("year")) {
      function.describe("The year; 0 is 1 BC.").example("year(DATE '2024-05-06')", "2024");
      field(function, DatePart.YEAR);
    }
    if (function.named("quarter")) {
      function
          .describe("The quarter of the year, from 1 to 4.")
          .example("quarter(DATE '2024-05-06')", "2");
      field(function, DatePart.QUARTER);
    }
    if (function.named("month")) {
      function.describe("The month, from 1 to 12.").example("month(DATE '2024-05-06')", "5");
      field(function, DatePart.MONTH);
    }
    if (function.named("day", "dayofmonth")) {
      function.describe("The day of the month.").example("day(DATE '2024-05-06')", "6");
      field(function, DatePart.DAY);
    }
    if (function.named("dayofyear")) {
      function
          .describe("The day of the year, from 1 to 366.")
          .example("dayofyear(DATE '2024-05-06')", "127");
      field(function, DatePart.DAYOFYEAR);
    }
    if (function.named("decade")) {
      function.describe("The year divided by ten.").example("decade(DATE '2024-05-06')", "202");
      field(function, DatePart.DECADE);
    }
    if (function.named("century")) {
      function
          .describe("The century; the first is the years 1 to 100.")
          .example("century(DATE '2000-12-31')", "20");
      field(function, DatePart.CENTURY);
    }
    if (function.named("millennium")) {
      function
          .describe("The millennium; the first is the years 1 to 1000.")
          .example("millennium(DATE '2001-01-01')", "3");
      field(function, DatePart.MILLENNIUM);
    }
  }

  private static void declareWeekFields(Declarer function) {
    if (function.named("yearweek")) {
      function
          .describe("The ISO year times 100, plus the ISO week.")
          .example("yearweek(DATE '2021-01-03')", "202053");
      field(function, DatePart.YEARWEEK);
    }
    if (function.named("dayofweek", "weekday")) {
      function
          .describe("The day of the week, from 0 for Sunday to 6.")
          .example("dayofweek(DATE '2024-05-05')", "0");
      field(function, DatePart.DAYOFWEEK);
    }
    if (function.named("isodow")) {
      function
          .describe("The day of the week, from 1 for Monday to 7.")
          .example("isodow(DATE '2024-05-05')", "7");
      field(function, DatePart.ISODOW);
    }
    if (function.named("week", "weekofyear")) {
      function
          .describe("The ISO week of the year, from 1 to 53.")
          .example("week(DATE '2021-01-03')", "53");
      field(function, DatePart.WEEK);
    }
    if (function.named("isoyear")) {
      function
          .describe("The year to which the ISO week belongs.")
          .example("isoyear(DATE '2021-01-03')", "2020");
      field(function, DatePart.ISOYEAR);
    }
  }

  private static void declareTimeFields(Declarer function) {
    if (function.named("hour")) {
      function
          .describe("The hour of the day.")
          .example("hour(TIMESTAMP '2024-05-06 07:08:09.5')", "7");
      field(function, DatePart.HOUR);
    }
    if (function.named("minute")) {
      function
          .describe("The minute of the hour.")
          .example("minute(TIMESTAMP '2024-05-06 07:08:09.5')", "8");
      field(function, DatePart.MINUTE);
    }
    if (function.named("second")) {
      function
          .describe("The whole seconds of the minute.")
          .example("second(TIMESTAMP '2024-05-06 07:08:09.5')", "9");
      field(function, DatePart.SECOND);
    }
    if (function.named("millisecond")) {
      function
          .describe("The milliseconds since the minute began.")
          .example("millisecond(TIMESTAMP '2024-05-06 07:08:09.5')", "9500");
      field(function, DatePart.MILLISECOND);
    }
    if (function.named("microsecond")) {
      function
          .describe("The microseconds since the minute began.")
          .example("microsecond(TIMESTAMP '2024-05-06 07:08:09.5')", "9500000");
      field(function, DatePart.MICROSECOND);
    }
    if (function.named("epoch")) {
      function
          .describe(
              "The seconds since 1970, or in an interval whose years have 365.25 days and months 30.")
          .example("epoch(TIMESTAMP '1970-01-02 00:00:00.5')", "86400.5");
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ, TIME)) {
        function.takes(time).returns(DOUBLE).neverFails().onLongToDouble(micros -> micros / 1e6);
      }
      function
          .takes(DATE)
          .returns(DOUBLE)
          .neverFails()
          .onLongToDouble(day -> day * Fields.SECONDS_PER_DAY);
      function
          .takes(INTERVAL)
          .returns(DOUBLE)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendDouble(result, Fields.seconds(intervalAt(arguments[0], row))));
    }
  }

  private static void declareNames(Declarer function) {
    if (function.named("dayname")) {
      function
          .describe("The English name of the day of the week.")
          .example("dayname(DATE '2024-05-06')", "Monday");
      name(function, day -> DayOfWeek.of(Gregorian.isoDayOfWeek(day)), "dayname");
    }
    if (function.named("monthname")) {
      function
          .describe("The English name of the month.")
          .example("monthname(DATE '2024-05-06')", "May");
      name(function, day -> Month.of(Gregorian.month(day)), "monthname");
    }
    if (function.named("last_day")) {
      function
          .describe("The last day of the month.")
          .example("last_day(DATE '2024-02-06')", "2024-02-29");
      function
          .takes(DATE)
          .returns(DATE)
          .neverFails()
          .onLong(
              day ->
                  day
                      - Gregorian.dayOfMonth(day)
                      + Gregorian.lengthOfMonth(Gregorian.year(day), Gregorian.month(day)));
      viaDate(function, "last_day", DATE);
    }
  }

  private static void declareZoneFields(Declarer function) {
    if (function.named("timezone_hour")) {
      function
          .describe("The whole hours by which the connection's zone is ahead of UTC at a moment.")
          .example("timezone_hour(TIMESTAMP '2024-05-06 07:08')", "0");
      ofOffset(function, offset -> call("/", offset, Literal.bigint(3600)));
    }
    if (function.named("timezone_minute")) {
      function
          .describe("The minutes that remain after timezone_hour.")
          .example("timezone_minute(TIMESTAMP '2024-05-06 07:08')", "0");
      ofOffset(
          function, offset -> call("%", call("/", offset, Literal.bigint(60)), Literal.bigint(60)));
    }
  }

  private static void ofOffset(Declarer function, UnaryOperator<Expr> field) {
    for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
      function
          .takes(time)
          .returns(BIGINT)
          .rewrite(arguments -> field.apply(Functions.call("timezone", arguments)));
    }
  }

  private static void name(Declarer function, LongFunction<Enum<?>> constant, String name) {
    function
        .takes(DATE)
        .returns(VARCHAR)
        .neverFails()
        .onRows(
            (arguments, row, result) ->
                text(result).append(Fields.name(constant.apply(longAt(arguments[0], row)))));
    viaDate(function, name, VARCHAR);
  }

  private static void viaDate(Declarer function, String name, Slot result) {
    for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
      function
          .takes(time)
          .returns(result)
          .rewrite(arguments -> call(name, Casts.explicit(arguments.get(0), DataType.DATE, false)));
    }
  }

  /** An overload for each type that has the field. */
  private static void field(Declarer function, DatePart part) {
    Kernel.LongToLong ofDay = Fields.ofDay(part);
    if (ofDay != null) {
      function.takes(DATE).returns(BIGINT).neverFails().onLong(ofDay);
      function
          .takes(TIMESTAMP)
          .returns(BIGINT)
          .neverFails()
          .onLong(micros -> ofDay.apply(Gregorian.dayOf(micros)));
    }
    Kernel.LongToLong ofTime = Fields.ofTime(part);
    if (ofTime != null) {
      function
          .takes(TIMESTAMP)
          .returns(BIGINT)
          .neverFails()
          .onLong(micros -> ofTime.apply(Gregorian.timeOf(micros)));
      function.takes(TIME).returns(BIGINT).neverFails().onLong(ofTime);
    }
    function.takes(TIMESTAMP_TZ).returns(BIGINT).rewrite(ZoneFunctions.onLocal(part.sqlName()));
    ToLongFunction<Interval> ofInterval = Fields.ofInterval(part);
    if (ofInterval != null) {
      function
          .takes(INTERVAL)
          .returns(BIGINT)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendLong(result, ofInterval.applyAsLong(intervalAt(arguments[0], row))));
    }
  }

  private static Expr namedField(List<Expr> arguments) {
    DatePart part = Fields.field(requireNonNull(Literals.text(arguments.get(0))));
    return call(part.sqlName(), arguments.get(1));
  }

  private static Kernel.OnRows anyField(Expr.Call call) {
    DataType type = call.operands().get(1).type();
    TextArgument<DatePart> parts = TextArgument.of(call, 0, Fields::field);
    return (arguments, row, result) -> {
      DatePart part = parts.at(arguments, row);
      boolean isEpoch = part == DatePart.EPOCH;
      if (type.equals(DataType.INTERVAL)) {
        Interval interval = intervalAt(arguments[1], row);
        ToLongFunction<Interval> field = Fields.ofInterval(part);
        if (field == null && !isEpoch) {
          throw lacks(type, part);
        }
        appendDouble(
            result,
            field == null ? Fields.seconds(interval) : (double) field.applyAsLong(interval));
      } else if (type.equals(DataType.TIME) && !isEpoch && Fields.ofTime(part) == null) {
        throw lacks(type, part);
      } else {
        appendDouble(result, Fields.ofTimestamp(part, longAt(arguments[1], row), 0));
      }
    };
  }

  private static Kernel.OnRows fieldInZone(Expr.Call call) {
    TextArgument<DatePart> part = TextArgument.of(call, 0, Fields::field);
    TextArgument<ZoneId> zone = TextArgument.of(call, 2, Zones::named);
    return (arguments, row, result) -> {
      long moment = longAt(arguments[1], row);
      int offset = Zones.offsetAt(moment, zone.at(arguments, row));
      appendDouble(
          result,
          Fields.ofTimestamp(part.at(arguments, row), moment + offset * MICROS_PER_SECOND, offset));
    };
  }

  private static BasaltException lacks(DataType type, DatePart part) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "A value of type %s has no %s; name another field".formatted(type, part.sqlName()));
  }
}
