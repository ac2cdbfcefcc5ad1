package dev.basalt.core.function.time;

import static dev.basalt.core.type.Interval.DAYS_PER_MONTH;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.DataErrors;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.Interval;
import java.time.ZoneId;

/** Arithmetic on dates, timestamps and intervals, by PostgreSQL's rules. */
final class TimeArithmetic {
  private TimeArithmetic() {}

  /** A sum that wraps lands near the other end of a long, and so is out of range too. */
  static long plusDays(long day, long days) {
    return Gregorian.checkedDay(day + days);
  }

  /** Adds ({@code sign} 1) or subtracts (-1) the months, then the days, then the time. */
  static long shift(long timestamp, Interval interval, long sign) {
    long day = Gregorian.dayOf(timestamp);
    if (interval.months() != 0) {
      day = Gregorian.plusMonths(day, sign * interval.months());
    }
    day += sign * (interval.days() + interval.micros() / MICROS_PER_DAY);
    long time = Gregorian.timeOf(timestamp) + sign * (interval.micros() % MICROS_PER_DAY);
    return Gregorian.checkedDay(day + Gregorian.dayOf(time)) * MICROS_PER_DAY
        + Gregorian.timeOf(time);
  }

  /** Shifts months and days on the zone's calendar, and then the time as it passes. */
  static long shift(long moment, Interval interval, long sign, ZoneId zone) {
    long shifted = moment;
    if (interval.months() != 0 || interval.days() != 0) {
      Interval calendar = new Interval(interval.months(), interval.days(), 0);
      shifted = Zones.toMoment(shift(Zones.toLocal(moment, zone), calendar, sign), zone);
    }
    return shift(shifted, new Interval(0, 0, interval.micros()), sign);
  }

  /** The months since the year 0 began. */
  static long monthOf(long timestamp) {
    long day = Gregorian.dayOf(timestamp);
    return 12L * Gregorian.year(day) + Gregorian.month(day) - 1;
  }

  /** The length of an interval's days and time. */
  static long fixedMicros(Interval interval) {
    try {
      return Math.addExact(Math.multiplyExact(MICROS_PER_DAY, interval.days()), interval.micros());
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  static Interval between(long later, long earlier) {
    long micros = later - earlier;
    return new Interval(0, (int) (micros / MICROS_PER_DAY), micros % MICROS_PER_DAY);
  }

  static Interval add(Interval left, Interval right) {
    try {
      return new Interval(
          Math.addExact(left.months(), right.months()),
          Math.addExact(left.days(), right.days()),
          Math.addExact(left.micros(), right.micros()));
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  static Interval subtract(Interval left, Interval right) {
    try {
      return new Interval(
          Math.subtractExact(left.months(), right.months()),
          Math.subtractExact(left.days(), right.days()),
          Math.subtractExact(left.micros(), right.micros()));
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  static Interval times(Interval interval, long factor) {
    try {
      return new Interval(
          Math.toIntExact(Math.multiplyExact(factor, interval.months())),
          Math.toIntExact(Math.multiplyExact(factor, interval.days())),
          Math.multiplyExact(factor, interval.micros()));
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  static Interval timesFraction(Interval interval, double factor) {
    return spill(interval.months() * factor, interval.days() * factor, interval.micros() * factor);
  }

  static Interval divide(Interval interval, double divisor) {
    if (divisor == 0) {
      throw DataErrors.divisionByZero();
    }
    return spill(
        interval.months() / divisor, interval.days() / divisor, interval.micros() / divisor);
  }

  /** Moves a fraction of a month into days and a fraction of a day into time, never the reverse. */
  private static Interval spill(double months, double days, double micros) {
    // Rounding to millionths of a day keeps a third of a month from falling short of ten days.
    double spiltDays = Math.rint(months % 1 * DAYS_PER_MONTH * 1e6) / 1e6;
    long spiltMicros = (long) Math.rint((spiltDays % 1 + days % 1) * MICROS_PER_DAY);
    double wholeDays = (double) ((long) days + (long) spiltDays + spiltMicros / MICROS_PER_DAY);
    double allMicros = Math.rint(micros + (double) (spiltMicros % MICROS_PER_DAY));
    if (Math.abs(months) <= Integer.MAX_VALUE
        && Math.abs(days) <= Integer.MAX_VALUE
        && Math.abs(wholeDays) <= Integer.MAX_VALUE
        && Math.abs(allMicros) < 0x1p63) {
      return new Interval((int) months, (int) wholeDays, (long) allMicros);
    }
    throw outOfRange();
  }

  static BasaltException outOfRange() {
    return ErrorCode.DATETIME_OUT_OF_RANGE.exception(
        "The interval is out of range: months and days must fit in 32 bits, and microseconds in 64");
  }
}
