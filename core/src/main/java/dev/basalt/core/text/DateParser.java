package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Reads YYYY-MM-DD itself, and leaves other forms and every error to {@link WrittenTimestamp}. */
final class DateParser implements ValueParser {
  static final int ISO_LENGTH = 10;
  static final long NOT_ISO = Long.MIN_VALUE;

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    long day = end - start == ISO_LENGTH ? isoDay(data, start) : NOT_ISO;
    if (day == NOT_ISO) {
      day = WrittenTimestamp.parse(Utf8.string(data, start, end), DataType.DATE).day();
    }
    ((LongVector) into).append(day);
  }

  /** The day that the next ten bytes name, or {@link #NOT_ISO}. */
  static long isoDay(byte[] data, int at) {
    int century = twoDigits(data, at);
    int yearOfCentury = twoDigits(data, at + 2);
    int month = twoDigits(data, at + 5);
    int day = twoDigits(data, at + 8);
    int year = 100 * century + yearOfCentury;
    if ((century | yearOfCentury | (month - 1) | (12 - month) | (day - 1)) < 0
        || data[at + 4] != '-'
        || data[at + 7] != '-'
        || (day > 28 && day > Gregorian.lengthOfMonth(year, month))) {
      return NOT_ISO;
    }
    return Gregorian.day(year, month, day);
  }

  /** Their value, or -1 unless both bytes are digits. */
  static int twoDigits(byte[] data, int at) {
    int tens = data[at] - '0';
    int ones = data[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : 10 * tens + ones;
  }
}
