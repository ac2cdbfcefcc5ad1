package dev.basalt.tpch.validate;

import java.math.BigDecimal;
import java.sql.SQLDataException;
import java.time.Duration;
import java.time.Period;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An SQL interval, which compares by length with a month taken as 30 days, as in PostgreSQL. */
record Interval(long months, long days, Duration time) implements Comparable<Interval> {
  private static final Pattern TEXT =
      Pattern.compile(
          "(?:(?<years>[+-]?\\d+) years? ?)?(?:(?<months>[+-]?\\d+) mon(?:th)?s? ?)?"
              + "(?:(?<days>[+-]?\\d+) days? ?)?"
              + "(?:(?<sign>[+-]?)(?<hours>\\d+):(?<minutes>\\d+):(?<seconds>\\d+(?:\\.\\d+)?))?");

  static Interval of(Period period) {
    return new Interval(
        12L * period.getYears() + period.getMonths(), period.getDays(), Duration.ZERO);
  }

  /** Reads PostgreSQL's and DuckDB's spelling, such as {@code 1 year 2 mons -3 days 04:05:06.7}. */
  static Interval parse(String text) throws SQLDataException {
    Matcher parts = TEXT.matcher(text);
    if (text.isEmpty() || !parts.matches()) {
      throw new SQLDataException(
          "The interval "
              + Values.show(text)
              + " is not spelt like '1 year 2 months 3 days 04:05:06.7'",
          "22007");
    }
    Duration time = Duration.ofHours(number(parts, "hours")).plusMinutes(number(parts, "minutes"));
    if (parts.group("seconds") != null) {
      time = time.plusNanos(new BigDecimal(parts.group("seconds")).movePointRight(9).longValue());
    }
    return new Interval(
        12 * number(parts, "years") + number(parts, "months"),
        number(parts, "days"),
        "-".equals(parts.group("sign")) ? time.negated() : time);
  }

  private static long number(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Long.parseLong(digits);
  }

  @Override
  public int compareTo(Interval other) {
    return length().compareTo(other.length());
  }

  private Duration length() {
    return time.plusDays(30 * months + days);
  }

  @Override
  public String toString() {
    return months + " months " + days + " days " + time;
  }
}
