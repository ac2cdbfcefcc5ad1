package dev.basalt.storage.csv;

/**
 * Reads dates with a whole year and no time as CSV does, for other formats of text. One thread's.
 */
public final class WrittenDates {
  // The readings of a date, as bits. Those that a column's dates share are the column's.
  public static final int DAY_FIRST = 1;
  public static final int MONTH_FIRST = 2;

  /** Both orders, where they give the same day or the spelling leaves no choice. */
  public static final int ANY_ORDER = 7;

  private final WrittenTime written = new WrittenTime();

  /** The ways in which the text is a date; 0 if it is none. */
  public int readings(byte[] text, int start, int end) {
    if (!written.scan(text, start, end)
        || !written.hasDate
        || written.hasTime
        || written.shortYear) {
      return 0;
    }
    long byDay = written.day(DateOrder.DAY_FIRST);
    long byMonth = written.day(DateOrder.MONTH_FIRST);
    if (byDay == byMonth) {
      return byDay == WrittenTime.NO_DAY ? 0 : ANY_ORDER;
    }
    // Dates with points put the day first everywhere.
    boolean monthFirst = byMonth != WrittenTime.NO_DAY && written.separator != '.';
    return (byDay == WrittenTime.NO_DAY ? 0 : DAY_FIRST) | (monthFirst ? MONTH_FIRST : 0);
  }

  /** The day of the last text, in a column with these readings. */
  public long day(int readings) {
    return written.day(readings == MONTH_FIRST ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST);
  }
}
