package dev.basalt.core.text;

import static dev.basalt.core.text.DateParser.ISO_LENGTH;
import static dev.basalt.core.text.DateParser.NOT_ISO;
import static dev.basalt.core.text.DateParser.twoDigits;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/**
 * Reads the ISO form itself, and leaves other forms and every error to {@link WrittenTimestamp}.
 */
final class TimestampParser implements ValueParser {
  private static final int TIME_LENGTH = " 00:00:00".length();

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    long day = end - start >= ISO_LENGTH ? DateParser.isoDay(data, start) : NOT_ISO;
    long time = day == NOT_ISO ? NOT_ISO : isoTime(data, start + ISO_LENGTH, end);
    if (time == NOT_ISO) {
      WrittenTimestamp written =
          WrittenTimestamp.parse(Utf8.string(data, start, end), DataType.TIMESTAMP);
      day = written.day();
      time = written.time();
    }
    ((LongVector) into).append(Gregorian.checkedMicros(day * MICROS_PER_DAY + time));
  }

  private static long isoTime(byte[] data, int start, int end) {
    if (end - start < TIME_LENGTH) {
      return start == end ? 0 : NOT_ISO;
    }
    int hour = twoDigits(data, start + 1);
    int minute = twoDigits(data, start + 4);
    int second = twoDigits(data, start + 7);
    if ((hour | minute | second | (23 - hour) | (59 - minute) | (59 - second)) < 0
        || (data[start] != ' ' && data[start] != 'T')
        || data[start + 3] != ':'
        || data[start + 6] != ':') {
      return NOT_ISO;
    }
    long micros = ((hour * 60L + minute) * 60 + second) * Gregorian.MICROS_PER_SECOND;
    int at = start + TIME_LENGTH;
    if (at < end && data[at] == '.') {
      long weight = Gregorian.MICROS_PER_SECOND;
      for (at++; at < end && data[at] >= '0' && data[at] <= '9'; at++) {
        weight /= 10;
        micros += weight * (data[at] - '0');
      }
    }
    return at == end || (at == end - 1 && data[at] == 'Z') ? micros : NOT_ISO;
  }
}
