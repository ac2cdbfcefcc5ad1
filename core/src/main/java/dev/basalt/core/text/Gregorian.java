package dev.basalt.core.text;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;

/**
 * The calendar as arithmetic on days since 1970-01-01. Year 0 is 1 BC. DATE and TIMESTAMP both span
 * the years -99999 to 99999, so every date is a timestamp and any two timestamps' difference fits
 * in a long. Whatever brings a value in from outside must check that range.
 */
public final class Gregorian {
  public static final int MAX_YEAR = 99_999;
  public static final long MICROS_PER_SECOND = 1_000_000;
  public static final long MICROS_PER_MINUTE = 60 * MICROS_PER_SECOND;
  public static final long MICROS_PER_HOUR = 60 * MICROS_PER_MINUTE;

  // Counting from a 1 March long ago keeps every number positive and puts leap days last.
  private static final int DAYS_PER_400_YEARS = 146_097;
  private static final int DAYS_PER_4_YEARS = 1_461;
  private static final int ORIGIN_YEAR = -400_000;
  private static final int DAYS_FROM_ORIGIN = 1_000 * DAYS_PER_400_YEARS + 719_468;
  private static final int MARCH_TO_JANUARY = 306;

  public static final long MIN_DAY = day(-MAX_YEAR, 1, 1);
  public static final long MAX_DAY = day(MAX_YEAR, 12, 31);
  public static final long MIN_MICROS = MIN_DAY * MICROS_PER_DAY;
  public static final long MAX_MICROS = (MAX_DAY + 1) * MICROS_PER_DAY - 1;

  private Gregorian() {}

  /** The day number of a date that exists. */
  public static long day(int year, int month, int dayOfMonth) {
    int years = year - ORIGIN_YEAR - (month <= 2 ? 1 : 0);
    int monthsFromMarch = month <= 2 ? month + 9 : month - 3;
    int leapDays = years / 4 - years / 100 + years / 400;
    return 365L * years
        + leapDays
        + daysBefore(monthsFromMarch)
        + dayOfMonth
        - 1
        - DAYS_FROM_ORIGIN;
  }

  /** The day on which a timestamp falls. */
  public static long dayOf(long micros) {
    return Math.floorDiv(micros, MICROS_PER_DAY);
  }

  public static long timeOf(long micros) {
    return Math.floorMod(micros, MICROS_PER_DAY);
  }

  public static int year(long day) {
    int centuries = quarterDays(day) / DAYS_PER_400_YEARS;
    // January and February belong to the year after their March; the sign bit avoids a branch.
    int afterNewYear = (MARCH_TO_JANUARY - 1 - daysFromMarch(day)) >>> 31;
    return ORIGIN_YEAR
        + 100 * centuries
        + quarterDaysOfCentury(day) / DAYS_PER_4_YEARS
        + afterNewYear;
  }

  public static int month(long day) {
    return (monthsFromMarch(daysFromMarch(day)) + 2) % 12 + 1;
  }

  public static int dayOfMonth(long day) {
    int days = daysFromMarch(day);
    return days - daysBefore(monthsFromMarch(days)) + 1;
  }

  /** From 1 for Monday to 7 for Sunday. */
  public static int isoDayOfWeek(long day) {
    return Math.floorMod(day + 3, 7) + 1;
  }

  public static int lengthOfMonth(int year, int month) {
    if (month == 2) {
      return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    }
    return 30 + ((month + month / 8) & 1);
  }

  /** The same day of another month, or that month's last if it is too short. */
  public static long plusMonths(long day, long months) {
    long total = 12L * year(day) + month(day) - 1 + months;
    long year = Math.floorDiv(total, 12);
    if (Math.abs(year) > MAX_YEAR) {
      throw outOfRange();
    }
    int month = Math.floorMod(total, 12) + 1;
    return day((int) year, month, Math.min(dayOfMonth(day), lengthOfMonth((int) year, month)));
  }

  public static long checkedDay(long day) {
    if (day < MIN_DAY || day > MAX_DAY) {
      throw outOfRange();
    }
    return day;
  }

  public static long checkedMicros(long micros) {
    if (micros < MIN_MICROS || micros > MAX_MICROS) {
      throw outOfRange();
    }
    return micros;
  }

  private static BasaltException outOfRange() {
    return ErrorCode.DATETIME_OUT_OF_RANGE.exception(
        "The date or timestamp is out of range: its year must be from -99999 to 99999");
  }

  private static int quarterDays(long day) {
    return 4 * ((int) day + DAYS_FROM_ORIGIN) + 3;
  }

  private static int quarterDaysOfCentury(long day) {
    return (quarterDays(day) % DAYS_PER_400_YEARS) | 3;
  }

  private static int daysFromMarch(long day) {
    return (quarterDaysOfCentury(day) % DAYS_PER_4_YEARS) >> 2;
  }

  // From March on, every five months hold 153 days.
  private static int monthsFromMarch(int daysFromMarch) {
    return (5 * daysFromMarch + 2) / 153;
  }

  private static int daysBefore(int monthsFromMarch) {
    return (153 * monthsFromMarch + 2) / 5;
  }
}
