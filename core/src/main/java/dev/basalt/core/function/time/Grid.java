package dev.basalt.core.function.time;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.type.Interval;

/** Evenly spaced points in time, numbered from an origin. The spacing is months or microseconds. */
record Grid(int months, long micros, long origin, Interval offset) {
  private static final Interval NO_OFFSET = new Interval(0, 0, 0);

  // DuckDB's and TimescaleDB's origins: weeks start on Mondays, and quarters in January.
  private static final long FIRST_MONTH = Gregorian.day(2000, 1, 1) * MICROS_PER_DAY;
  private static final long FIRST_MONDAY = Gregorian.day(2000, 1, 3) * MICROS_PER_DAY;

  static Grid of(Interval width) {
    if (width.months() != 0 && (width.days() != 0 || width.micros() != 0)) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A window's step cannot mix months with days or time; use one or the other");
    }
    long micros = TimeArithmetic.fixedMicros(width);
    checkPositive(width.months() + micros, "step");
    return new Grid(
        width.months(), micros, width.months() == 0 ? FIRST_MONDAY : FIRST_MONTH, NO_OFFSET);
  }

  static void checkPositive(long size, String what) {
    if (size <= 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A window's " + what + " must be greater than zero");
    }
  }

  /** A grid of months heeds only the origin's month. */
  Grid from(long newOrigin) {
    return new Grid(months, micros, newOrigin, offset);
  }

  Grid shifted(Interval newOffset) {
    return new Grid(months, micros, origin, newOffset);
  }

  /** The number of the last point that is not after the timestamp. */
  long index(long timestamp) {
    long unshifted =
        offset.equals(NO_OFFSET) ? timestamp : TimeArithmetic.shift(timestamp, offset, -1);
    return months == 0
        ? Math.floorDiv(unshifted - origin, micros)
        : Math.floorDiv(TimeArithmetic.monthOf(unshifted) - TimeArithmetic.monthOf(origin), months);
  }

  long point(long index) {
    long unshifted;
    if (months == 0) {
      unshifted = Gregorian.checkedMicros(origin + index * micros);
    } else {
      long sinceEpoch = TimeArithmetic.monthOf(origin) + index * months - 12 * 1970;
      unshifted = Gregorian.plusMonths(0, sinceEpoch) * MICROS_PER_DAY;
    }
    return offset.equals(NO_OFFSET) ? unshifted : TimeArithmetic.shift(unshifted, offset, 1);
  }

  long floor(long timestamp) {
    return point(index(timestamp));
  }
}
