package dev.basalt.core.text;

import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;

import dev.basalt.core.type.Interval;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields of dates and the units of intervals, with the ways that SQL spells them. */
public enum DatePart {
  MILLENNIUM(12_000, 0, 0),
  CENTURY(1_200, 0, 0),
  DECADE(120, 0, 0),
  YEAR(12, 0, 0),
  QUARTER(3, 0, 0),
  MONTH(1, 0, 0),
  WEEK(0, 7, 0),
  DAY(0, 1, 0),
  HOUR(0, 0, MICROS_PER_HOUR),
  MINUTE(0, 0, MICROS_PER_MINUTE),
  SECOND(0, 0, MICROS_PER_SECOND),
  MILLISECOND(0, 0, 1_000),
  MICROSECOND(0, 0, 1),
  DAYOFWEEK(0, 0, 0),
  ISODOW(0, 0, 0),
  DAYOFYEAR(0, 0, 0),
  ISOYEAR(0, 0, 0),
  YEARWEEK(0, 0, 0),
  ERA(0, 0, 0),
  JULIAN(0, 0, 0),
  TIMEZONE(0, 0, 0),
  TIMEZONE_HOUR(0, 0, 0),
  TIMEZONE_MINUTE(0, 0, 0),
  EPOCH(0, 0, 0);

  private final int months;
  private final int days;
  private final long micros;

  DatePart(int months, int days, long micros) {
    this.months = months;
    this.days = days;
    this.micros = micros;
  }

  /** The part with this name or abbreviation, in any case. */
  public static @Nullable DatePart named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "millennium", "millennia", "millenniums", "mil", "mils" -> MILLENNIUM;
      case "century", "centuries", "cent", "c" -> CENTURY;
      case "decade", "decades", "dec", "decs" -> DECADE;
      case "year", "years", "y", "yr", "yrs" -> YEAR;
      case "quarter", "quarters", "qtr" -> QUARTER;
      case "month", "months", "mon", "mons" -> MONTH;
      case "week", "weeks", "w", "weekofyear" -> WEEK;
      case "day", "days", "d", "dayofmonth" -> DAY;
      case "hour", "hours", "h", "hr", "hrs" -> HOUR;
      case "minute", "minutes", "m", "min", "mins" -> MINUTE;
      case "second", "seconds", "s", "sec", "secs" -> SECOND;
      case "millisecond", "milliseconds", "ms", "msec", "msecs", "msecond", "mseconds" ->
          MILLISECOND;
      case "microsecond", "microseconds", "us", "usec", "usecs", "usecond", "useconds" ->
          MICROSECOND;
      case "dayofweek", "dow", "weekday" -> DAYOFWEEK;
      case "isodow" -> ISODOW;
      case "dayofyear", "doy" -> DAYOFYEAR;
      case "isoyear" -> ISOYEAR;
      case "yearweek" -> YEARWEEK;
      case "era" -> ERA;
      case "julian" -> JULIAN;
      case "timezone" -> TIMEZONE;
      case "timezone_hour" -> TIMEZONE_HOUR;
      case "timezone_minute" -> TIMEZONE_MINUTE;
      case "epoch" -> EPOCH;
      default -> null;
    };
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is a length of time, as a month is and a day of the week is not. */
  public boolean isUnit() {
    return months != 0 || days != 0 || micros != 0;
  }

  /** One of this unit. */
  public Interval length() {
    return new Interval(months, days, micros);
  }
}
