package dev.basalt.core.text;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.type.DataType;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The full grammar of dates and timestamps. The year comes first and has at least four digits, so
 * no order is guessed. A zone is ignored, as in PostgreSQL, and digits past microseconds are cut.
 *
 * @param time microseconds since the day began; 24:00:00 is a whole day
 */
record WrittenTimestamp(long day, long time) {
  private static final Pattern COMPACT_DATE =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)(?=$|[ T])");
  private static final Pattern FORM =
      Pattern.compile(
          "(?<year>[+-]?\\d{4,9})(?<separator>[-/.])(?<month>\\d\\d?)\\k<separator>(?<day>\\d\\d?)"
              + "(?<era> \\(BC\\))?"
              + "(?:(?:T| ++)(?<hour>\\d\\d?):(?<minute>\\d\\d?)"
              + "(?::(?<second>\\d\\d?)(?:\\.(?<fraction>\\d*+))?)?)?"
              + "(?: ?(?:Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d){0,2}))?"
              + "(?<lateEra> BC)?",
          Pattern.CASE_INSENSITIVE);

  static WrittenTimestamp parse(String text, DataType type) {
    Matcher form = FORM.matcher(COMPACT_DATE.matcher(text.strip()).replaceFirst("$1-$2-$3"));
    if (!form.matches()) {
      throw BadText.malformed(
          text, type, type.equals(DataType.DATE) ? "YYYY-MM-DD" : "YYYY-MM-DD HH:MM:SS[.FFFFFF]");
    }
    return new WrittenTimestamp(day(form, text, type), time(form, text, type));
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
    long time =
        ((number(form.group("hour")) * 60L + minute) * 60 + second) * Gregorian.MICROS_PER_SECOND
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
