package dev.basalt.storage.csv;

import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.stream.Stream;

/** What a column's dates have in common. */
final class TimeProfile {
  boolean hasTime;
  boolean hasZone;
  boolean shortYear;

  /** How many leave their order open, and how many of those are written with points. */
  long open;

  long dotted;

  /** What parts such a date. */
  int separator;

  /** Whether some date is another day in another order. */
  boolean orderMatters;

  // How many of the open ones exist in each order.
  private long dayFirst;
  private long monthFirst;
  private long yearFirst;

  /** Adds a date that has been scanned, if it exists in any order, and returns whether it does. */
  boolean add(WrittenTime written) {
    long day = written.day(DateOrder.DAY_FIRST);
    if (written.separator != 0) {
      long byMonth = written.day(DateOrder.MONTH_FIRST);
      long byYear = written.day(DateOrder.YEAR_FIRST);
      if (Math.max(day, Math.max(byMonth, byYear)) == WrittenTime.NO_DAY) {
        return false;
      }
      open++;
      dotted += written.separator == '.' ? 1 : 0;
      separator = Math.max(separator, written.separator);
      dayFirst += day == WrittenTime.NO_DAY ? 0 : 1;
      monthFirst += byMonth == WrittenTime.NO_DAY ? 0 : 1;
      yearFirst += byYear == WrittenTime.NO_DAY ? 0 : 1;
      orderMatters |= day != byMonth || (byYear != WrittenTime.NO_DAY && byYear != day);
    } else if (day == WrittenTime.NO_DAY) {
      return false;
    }
    hasTime |= written.hasTime;
    hasZone |= written.hasZone;
    shortYear |= written.shortYear;
    return true;
  }

  void add(TimeProfile other) {
    hasTime |= other.hasTime;
    hasZone |= other.hasZone;
    shortYear |= other.shortYear;
    open += other.open;
    dotted += other.dotted;
    separator = Math.max(separator, other.separator);
    orderMatters |= other.orderMatters;
    dayFirst += other.dayFirst;
    monthFirst += other.monthFirst;
    yearFirst += other.yearFirst;
  }

  /** The orders in which every date exists. */
  List<DateOrder> orders() {
    return Stream.of(DateOrder.values()).filter(order -> fitting(order) == open).toList();
  }

  long fitting(DateOrder order) {
    return switch (order) {
      case DAY_FIRST -> dayFirst;
      case MONTH_FIRST -> monthFirst;
      case YEAR_FIRST -> yearFirst;
    };
  }

  DataType type() {
    return hasZone ? DataType.TIMESTAMP_TZ : hasTime ? DataType.TIMESTAMP : DataType.DATE;
  }
}
