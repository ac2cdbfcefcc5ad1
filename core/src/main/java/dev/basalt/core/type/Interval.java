package dev.basalt.core.type;

/** A span of time. The parts stay apart because a month's length depends on where it is added. */
public record Interval(int months, int days, long micros) {
  public static final long MICROS_PER_DAY = 86_400_000_000L;

  /** What a month counts as when intervals are compared. */
  public static final int DAYS_PER_MONTH = 30;
}
