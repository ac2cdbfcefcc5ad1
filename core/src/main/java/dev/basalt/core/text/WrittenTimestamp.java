package dev.basalt.core.text;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The full grammar of dates and timestamps. The year comes first and has at least four digits, so
 * no order is guessed. Digits past microseconds are cut.
 *
 * @param time microseconds since the day began; 24:00:00 is a whole day
 * @param zone null if none was written; only TIMESTAMP WITH TIME ZONE heeds it, as in PostgreSQL
 */
record WrittenTimestamp(long day, long time, @Nullable ZoneId zone) {
  private static final String CLOCK =
      "(?<hour>\\d\\d?):(?<minute>\\d\\d?)(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d*+))?)?"
          + "(?: ?(?<half>[AP]M)\\b)?";
  private static final String ZONE =
      "(?: ?(?<zone>Z|UTC|GMT|[+-]\\d\\d?(?::?\\d\\d){0,2}|(?<= )[A-Z][\\w/+-]{2,40}+))?";
  private static final Pattern TIME = Pattern.compile(CLOCK + ZONE, Pattern.CASE_INSENSITIVE);
  private static final Pattern COMPACT_DATE =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(?=$|[ T])");
  private static final Pattern FORM =
      Pattern.compile(
          "(?<year>[+-]?\\d{4,9})(?<separator>[-/.])(?<month>\\d\\d?)\\k<separator>(?<day>\\d\\d?)"
              + "(?<era> \\(BC\\))?"
              + ("(?:(?:T| ++)" + CLOCK + ")?" + ZONE)
              + "(?<lateEra> BC)?",
          Pattern.CASE_INSENSITIVE);

  static WrittenTimestamp parse(String text, DataType type) {
    if (text.equalsIgnoreCase("epoch")) {
      return new WrittenTimestamp(0, 0, ZoneOffset.UTC);
    }
    Matcher form = FORM.matcher(COMPACT_DATE.matcher(text.strip()).replaceFirst("$1-$2-$3"));
    if (!form.matches()) {
      throw BadText.malformed(
          text, type, type.equals(DataType.DATE) ? "YYYY-MM-DD" : "YYYY-MM-DD HH:MM:SS[.FFFFFF]");
    }
    return new WrittenTimestamp(
        day(form, text, type), time(form, text, type), zone(form, text, type));
  }

  /** The microseconds since midnight of a time, which may follow a date. */
  static long parseTime(String text) {
    Matcher form = TIME.matcher(text.strip());
    if (!form.matches()) {
      form = FORM.matcher(text.strip());
      if (!form.matches() || form.group("hour") == null) {
        throw BadText.malformed(text, DataType.TIME, "HH:MM[:SS[.FFFFFF]]");
      }
      day(form, text, DataType.TIME);
    }
    zone(form, text, DataType.TIME);
    long time = time(form, text, DataType.TIME);
    if (time == MICROS_PER_DAY) {
      throw BadText.timeOutOfRange(text, DataType.TIME, "midnight is 00:00:00");
    }
    return time;
  }

  private static @Nullable ZoneId zone(Matcher form, String text, DataType type) {
    String name = form.group("zone");
    try {
      return name == null ? null : Zones.named(name.replaceFirst("^([+-])(\\d:)", "$10$2"));
    } catch (BasaltException e) {
      throw BadText.malformed(text, type, "a zone such as UTC, Europe/Oslo or +05:30 at its end");
    }
  }

  private static long day(Matcher form, String text, DataType type) {
    int year = number(form.group("year"));
    if (form.group("era") != null || form.group("lateEra") != null) {
      if (year < 1) {
        throw BadText.timeOutOfRange(text, type, "years BC count from 1");
      }
      year = 1 - year;
    }
    if (Math.abs(year) > Gregorian.MAX_YEAR) {
      throw BadText.timeOutOfRange(text, type, "the year must be from -99999 to 99999");
    }
    int month = number(form.group("month"));
    int day = number(form.group("day"));
    if (month < 1 || month > 12 || day < 1 || day > Gregorian.lengthOfMonth(year, month)) {
      throw BadText.timeOutOfRange(text, type, "there is no such day; write year, month, day");
    }
    return Gregorian.day(year, month, day);
  }

  private static long time(Matcher form, String text, DataType type) {
    int minute = number(form.group("minute"));
    int second = number(form.group("second"));
    String fraction = form.group("fraction");
    int hour = number(form.group("hour"));
    String half = form.group("half");
    if (half != null) {
      if (hour > 12) {
        throw BadText.timeOutOfRange(text, type, "with AM or PM the hour is at most 12");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    }
    long time =
        ((hour * 60L + minute) * 60 + second) * Gregorian.MICROS_PER_SECOND
            + (fraction == null ? 0 : number((fraction + "000000").substring(0, 6)));
    if (minute > 59 || second > 59 || time > MICROS_PER_DAY) {
      throw BadText.timeOutOfRange(text, type, "there is no such time of day");
    }
    return time;
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
