package dev.basalt.runtime.cpu.window;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The value at which a RANGE frame ends: a row's key plus or minus its offset. It is held exactly,
 * even beyond the range of the key's type. For one thread.
 */
abstract class RangeTarget {
  final SortedRows.Operand keys;
  final DataType keyType;
  final SortedRows.Operand offsets;

  /** 1 if the offset is added, and -1 if it is subtracted. */
  final int sign;

  /** Whether the frame holds the values from the target up, rather than down. */
  final boolean isLowerLimit;

  private final Sort.Key order;
  private final boolean isStart;

  private RangeTarget(SortedRows rows, Expr offset, boolean preceding, boolean isStart) {
    this.order = rows.shape().order().get(0);
    this.isStart = isStart;
    keys = rows.operand(order.column());
    keyType = order.column().type();
    offsets = hasZone(offset) ? rows.operand(offset).field(0) : rows.operand(offset);
    sign = preceding == order.descending() ? 1 : -1;
    isLowerLimit = isStart != order.descending();
  }

  static RangeTarget of(SortedRows rows, Expr offset, boolean preceding, boolean isStart) {
    if (offset.type().equals(DataType.INTERVAL) || hasZone(offset)) {
      return new Temporal(rows, offset, preceding, isStart);
    }
    return offset.type().isFloating() || rows.shape().order().get(0).column().type().isFloating()
        ? new Floating(rows, offset, preceding, isStart)
        : new Exact(rows, offset, preceding, isStart);
  }

  private static boolean hasZone(Expr offset) {
    return offset.type().kind() == TypeKind.STRUCT;
  }

  /** Moves to the target of a row whose key and offset are not NULL. */
  abstract void aim(int row);

  /** Orders a key that is not NULL against the target. */
  abstract int compare(Vector others, int row);

  /**
   * The first row that is not before the edge, by steps that double from the hint and then halve.
   */
  final int search(Vector others, int hint, int first, int end) {
    int low = FrameEdge.clamp(hint, first, end);
    int high = low;
    for (long step = 1; high < end && isBefore(others, high); step *= 2) {
      low = high + 1;
      high = FrameEdge.clamp(high + step, first, end);
    }
    for (long step = 1; low > first && !isBefore(others, low - 1); step *= 2) {
      high = low - 1;
      low = FrameEdge.clamp(low - step, first, end);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isBefore(others, middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Whether the row comes before the edge in the window's order. */
  private boolean isBefore(Vector others, int row) {
    if (others.isNull(row)) {
      return order.nullsFirst();
    }
    int comparison = compare(others, row);
    return comparison == 0 ? !isStart : (comparison < 0) != order.descending();
  }

  private static final class Exact extends RangeTarget {
    private final LongVector longs = (LongVector) keys.values;
    private final int offsetScale;

    // What brings an offset to the key's scale, or 0 if no long does.
    private final long factor;
    private long narrow;
    private @Nullable BigDecimal wide;

    Exact(SortedRows rows, Expr offset, boolean preceding, boolean isStart) {
      super(rows, offset, preceding, isStart);
      offsetScale = offset.type().scale();
      int digits = keyType.scale() - offsetScale;
      factor =
          digits < 0
                  || digits > DataType.MAX_LONG_PRECISION
                  || longs.isWide()
                  || ((LongVector) offsets.values).isWide()
              ? 0
              : Digits.powerOfTen(digits);
    }

    @Override
    void aim(int row) {
      long offset = offsets.getLong(row);
      long step = sign * offset * factor;
      narrow = keys.getLong(row) + step;
      wide = null;
      if (factor > 0
          && offset >= 0
          && offset * factor >= 0
          && Math.multiplyHigh(offset, factor) == 0
          && ((keys.getLong(row) ^ narrow) & (step ^ narrow)) >= 0) {
        return;
      }
      BigDecimal exact = Values.decimal((LongVector) offsets.values, offsets.at(row), offsetScale);
      if (exact.signum() < 0) {
        throw FrameEdge.negativeOffset();
      }
      wide =
          Values.decimal(longs, keys.at(row), keyType.scale())
              .add(sign < 0 ? exact.negate() : exact);
    }

    @Override
    int compare(Vector others, int row) {
      LongVector other = (LongVector) others;
      if (wide != null) {
        return Values.decimal(other, row, keyType.scale()).compareTo(wide);
      }
      return other.isNarrow(row)
          ? Long.compare(other.get(row), narrow)
          : (other.high(row) < 0 ? -1 : 1);
    }
  }

  private static final class Floating extends RangeTarget {
    private final int offsetScale;
    private double target;

    Floating(SortedRows rows, Expr offset, boolean preceding, boolean isStart) {
      super(rows, offset, preceding, isStart);
      offsetScale = offset.type().scale();
    }

    private static double read(Vector values, int row, int scale) {
      return values instanceof DoubleVector doubles
          ? doubles.get(row)
          : Values.decimal((LongVector) values, row, scale).doubleValue();
    }

    @Override
    void aim(int row) {
      double offset = read(offsets.values, offsets.at(row), offsetScale);
      if (!(offset >= 0)) {
        throw FrameEdge.negativeOffset();
      }
      double key = read(keys.values, keys.at(row), keyType.scale());
      target = key + sign * offset;
      if (Double.isNaN(target) && !Double.isNaN(key)) {
        // Every number is infinitely far from an infinity.
        target = isLowerLimit ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      }
    }

    @Override
    int compare(Vector others, int row) {
      return DoubleVector.compare(read(others, row, keyType.scale()), target);
    }
  }

  /** Holds a day and the microseconds into it, which no interval can overflow. */
  private static final class Temporal extends RangeTarget {
    private final long[] months = part(offsets.values, 0);
    private final long[] days = part(offsets.values, 1);
    private final long[] micros = part(offsets.values, 2);
    private final boolean isDate = keyType.equals(DataType.DATE);
    private final boolean isInterval = keyType.equals(DataType.INTERVAL);
    private final @Nullable ZoneId zone;
    private long day;
    private long time;

    Temporal(SortedRows rows, Expr offset, boolean preceding, boolean isStart) {
      super(rows, offset, preceding, isStart);
      zone =
          hasZone(offset)
              ? Zones.named(((BytesVector) rows.operand(offset).field(1).values).getString(0))
              : null;
    }

    private static long[] part(Vector intervals, int field) {
      return ((LongVector) ((IntervalVector) intervals).child(field)).values();
    }

    private long valueOf(Vector values, int row) {
      return isInterval ? part(values, 2)[row] : ((LongVector) values).get(row);
    }

    private long dayOf(Vector values, int row) {
      long whole = isDate ? valueOf(values, row) : Gregorian.dayOf(valueOf(values, row));
      return isInterval
          ? whole + part(values, 0)[row] * Interval.DAYS_PER_MONTH + part(values, 1)[row]
          : whole;
    }

    private long timeOf(Vector values, int row) {
      return isDate ? 0 : Gregorian.timeOf(valueOf(values, row));
    }

    @Override
    void aim(int row) {
      int at = offsets.at(row);
      long monthDays = months[at] * Interval.DAYS_PER_MONTH;
      if (monthDays + days[at] + Gregorian.dayOf(micros[at]) < 0) {
        throw FrameEdge.negativeOffset();
      }
      day = dayOf(keys.values, keys.at(row));
      time = timeOf(keys.values, keys.at(row));
      if (isInterval) {
        day += sign * (monthDays + days[at]);
      } else if (zone != null) {
        if (months[at] != 0 || days[at] != 0) {
          shiftCalendar(keys.getLong(row), sign * months[at], sign * days[at], zone);
        }
      } else if (!keyType.equals(DataType.TIME)) {
        if (months[at] != 0) {
          day = LocalDate.ofEpochDay(day).plusMonths(sign * months[at]).toEpochDay();
        }
        day += sign * days[at];
      }
      time += sign * (micros[at] % MICROS_PER_DAY);
      day += sign * (micros[at] / MICROS_PER_DAY) + Gregorian.dayOf(time);
      time = Gregorian.timeOf(time);
    }

    private void shiftCalendar(long moment, long moreMonths, long moreDays, ZoneId in) {
      long local = moment + Zones.offsetAt(moment, in) * Gregorian.MICROS_PER_SECOND;
      day =
          LocalDate.ofEpochDay(Gregorian.dayOf(local)).plusMonths(moreMonths).toEpochDay()
              + moreDays;
      time = Gregorian.timeOf(local);
      if (day > Gregorian.MIN_DAY && day < Gregorian.MAX_DAY) {
        long shifted = Zones.toMoment(day * MICROS_PER_DAY + time, in);
        day = Gregorian.dayOf(shifted);
        time = Gregorian.timeOf(shifted);
      }
    }

    @Override
    int compare(Vector others, int row) {
      int byDay = Long.compare(dayOf(others, row), day);
      return byDay != 0 ? byDay : Long.compare(timeOf(others, row), time);
    }
  }
}
