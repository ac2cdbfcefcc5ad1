package dev.basalt.core.vector;

import dev.basalt.core.type.Interval;

/** Months, days and microseconds in three children, compared by their total length. */
public final class IntervalVector extends StructVector {
  public IntervalVector() {
    super(new Vector[] {new LongVector(), new LongVector(), new LongVector()});
  }

  @Override
  public IntervalVector newEmpty() {
    return new IntervalVector();
  }

  public Interval get(int row) {
    return new Interval((int) part(0).get(row), (int) part(1).get(row), part(2).get(row));
  }

  public void append(Interval value) {
    part(0).append(value.months());
    part(1).append(value.days());
    part(2).append(value.micros());
    finishRows(1);
  }

  private LongVector part(int field) {
    return (LongVector) children[field];
  }

  private long wholeDays(int row) {
    return part(0).get(row) * Interval.DAYS_PER_MONTH
        + part(1).get(row)
        + Math.floorDiv(part(2).get(row), Interval.MICROS_PER_DAY);
  }

  private long remainingMicros(int row) {
    return Math.floorMod(part(2).get(row), Interval.MICROS_PER_DAY);
  }

  @Override
  long hashValue(int row) {
    return wholeDays(row) * Interval.MICROS_PER_DAY + remainingMicros(row);
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    IntervalVector intervals = (IntervalVector) other;
    int byDays = Long.compare(wholeDays(row), intervals.wholeDays(otherRow));
    return byDays != 0
        ? byDays
        : Long.compare(remainingMicros(row), intervals.remainingMicros(otherRow));
  }
}
