package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.time.TimePattern;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.text.ValueParser;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.LongVector;
import dev.basalt.storage.csv.WrittenDates;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises and reads the dates, times and UUIDs that JSON writes as strings. For one thread. */
final class Strings {
  private static final int DATE_LENGTH = 10;
  private static final int MICROS_DIGITS = 6;
  private static final long NO_TIME = Long.MIN_VALUE;
  private static final ValueParser DATES = ValueParser.of(DataType.DATE);
  private static final ValueParser TIMESTAMPS = ValueParser.of(DataType.TIMESTAMP);
  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private final TimeFormats formats;
  private final LongVector parsed = new LongVector();
  private final WrittenDates written = new WrittenDates();

  /** The ways in which the string last classified is a date, where its spelling leaves a choice. */
  int readings;

  Strings(TimeFormats formats) {
    this.formats = formats;
  }

  /**
   * The type that holds the string just read with nothing lost: DOUBLE for the name of a number
   * that is not finite, and VARCHAR if there is no better.
   */
  DataType classify(JsonCursor cursor) {
    byte[] data = cursor.text;
    int start = cursor.textStart;
    int end = cursor.textEnd;
    readings = WrittenDates.ANY_ORDER;
    TimePattern timestamps = formats.timestamp();
    if (timestamps != null && read(timestamps, false, data, start, end) != NO_TIME) {
      return timestamps.namesZone() ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP;
    }
    TimePattern dates = formats.date();
    long day = dates == null ? NO_TIME : read(dates, false, data, start, end);
    if (day != NO_TIME) {
      return Gregorian.timeOf(day) == 0 ? DataType.DATE : DataType.TIMESTAMP;
    }
    if (matches("9999-99-99", data, start, end)) {
      return dated(data, start, end);
    }
    if (afterClock(data, start, end) == end) {
      return DataType.TIME;
    }
    if (end - start == 36 && matches("ffffffff-ffff-ffff-ffff-ffffffffffff", data, start, end)) {
      return DataType.UUID;
    }
    int asDate = dates == null ? written.readings(data, start, end) : 0;
    if (asDate != 0) {
      readings = asDate;
      return DataType.DATE;
    }
    boolean notFinite = end - start <= 9 && NOT_FINITE.contains(cursor.string());
    return notFinite ? DataType.DOUBLE : DataType.VARCHAR;
  }

  private DataType dated(byte[] data, int start, int end) {
    parsed.clear();
    try {
      DATES.append(data, start, start + DATE_LENGTH, parsed);
    } catch (BasaltException e) {
      return DataType.VARCHAR;
    }
    if (end == start + DATE_LENGTH) {
      return DataType.DATE;
    }
    int zone = afterTimestamp(data, start, end);
    if (zone == end) {
      return DataType.TIMESTAMP;
    }
    return zone > 0 && offsetMinutes(data, zone, end) != Integer.MIN_VALUE
        ? DataType.TIMESTAMP_TZ
        : DataType.VARCHAR;
  }

  /** Reads text as a type, in the stated formats where they fit, and otherwise as a cast does. */
  ValueParser parser(DataType type, @Nullable Shape shape) {
    ValueParser cast = ValueParser.of(type, formats.zone());
    ValueParser usual = type.kind() == TypeKind.TIMESTAMP_TZ ? moments(cast) : cast;
    boolean isDated =
        Set.of(TypeKind.DATE, TypeKind.TIMESTAMP, TypeKind.TIMESTAMP_TZ).contains(type.kind());
    if (!isDated) {
      return usual;
    }
    ValueParser orWritten = shape == null ? usual : written(type, shape.dateReadings(), usual);
    ValueParser orDate = inFormat(formats.date(), type, orWritten);
    return type.kind() == TypeKind.DATE ? orDate : inFormat(formats.timestamp(), type, orDate);
  }

  private ValueParser written(DataType type, int columnReadings, ValueParser otherwise) {
    long unit = type.kind() == TypeKind.DATE ? 1 : Interval.MICROS_PER_DAY;
    return (data, start, end, into) -> {
      if (matches("9999-99-99", data, start, end) || written.readings(data, start, end) == 0) {
        otherwise.append(data, start, end, into);
      } else if (type.kind() == TypeKind.TIMESTAMP_TZ) {
        byte[] day = LocalDate.ofEpochDay(written.day(columnReadings)).toString().getBytes(UTF_8);
        otherwise.append(day, 0, day.length, into);
      } else {
        ((LongVector) into).append(written.day(columnReadings) * unit);
      }
    };
  }

  private ValueParser inFormat(@Nullable TimePattern format, DataType type, ValueParser otherwise) {
    if (format == null) {
      return otherwise;
    }
    return (data, start, end, into) -> {
      long micros = read(format, type.kind() == TypeKind.TIMESTAMP_TZ, data, start, end);
      if (micros == NO_TIME) {
        otherwise.append(data, start, end, into);
      } else {
        ((LongVector) into).append(type.kind() == TypeKind.DATE ? Gregorian.dayOf(micros) : micros);
      }
    };
  }

  private long read(TimePattern format, boolean moment, byte[] data, int start, int end) {
    String text = Utf8.string(data, start, end);
    try {
      return moment ? format.readMoment(text, formats.zone()) : format.readLocal(text);
    } catch (BasaltException e) {
      return NO_TIME;
    }
  }

  /** Reads the ISO form, which fills most logs, without the cast's full grammar. */
  private ValueParser moments(ValueParser cast) {
    return (data, start, end, into) -> {
      int zone = matches("9999-99-99", data, start, end) ? afterTimestamp(data, start, end) : -1;
      int minutes = zone < 0 ? Integer.MIN_VALUE : offsetMinutes(data, zone, end);
      if (minutes == Integer.MIN_VALUE) {
        cast.append(data, start, end, into);
      } else {
        parsed.clear();
        TIMESTAMPS.append(data, start, zone, parsed);
        ((LongVector) into).append(parsed.get(0) - minutes * Gregorian.MICROS_PER_MINUTE);
      }
    };
  }

  private static int afterTimestamp(byte[] data, int start, int end) {
    int at = start + DATE_LENGTH;
    return at < end && (data[at] == 'T' || data[at] == ' ') ? afterClock(data, at + 1, end) : -1;
  }

  /** The place after a time of day that microseconds hold exactly, or -1. */
  private static int afterClock(byte[] data, int start, int end) {
    if (!matches("29:59:59", data, start, end) || twoDigits(data, start) > 23) {
      return -1;
    }
    int point = start + 8;
    if (point == end || data[point] != '.') {
      return point;
    }
    int at = point + 1;
    for (; at < end && data[at] >= '0' && data[at] <= '9'; at++) {
      if (at - point > MICROS_DIGITS && data[at] != '0') {
        return -1;
      }
    }
    return at == point + 1 ? -1 : at;
  }

  /** The offset that the rest of the text gives, or the least int if it gives none. */
  private static int offsetMinutes(byte[] data, int start, int end) {
    int length = end - start;
    if (length == 1 && data[start] == 'Z') {
      return 0;
    }
    String form =
        switch (length) {
          case 3 -> "19";
          case 5 -> "1959";
          default -> "19:59";
        };
    if (length != form.length() + 1
        || (data[start] != '+' && data[start] != '-')
        || !matches(form, data, start + 1, end)
        || twoDigits(data, start + 1) > 15) {
      return Integer.MIN_VALUE;
    }
    int minutes = 60 * twoDigits(data, start + 1) + (length == 3 ? 0 : twoDigits(data, end - 2));
    return data[start] == '-' ? -minutes : minutes;
  }

  private static int twoDigits(byte[] data, int at) {
    return 10 * (data[at] - '0') + (data[at + 1] - '0');
  }

  /**
   * Whether the text starts in a form, where a digit is the greatest allowed and f is hexadecimal.
   */
  private static boolean matches(String form, byte[] data, int start, int end) {
    if (end - start < form.length()) {
      return false;
    }
    for (int i = 0; i < form.length(); i++) {
      char wanted = form.charAt(i);
      byte found = data[start + i];
      boolean fits =
          (wanted == '-' || wanted == ':')
              ? found == wanted
              : found >= '0' && found <= wanted && (found <= '9' || found >= 'a');
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
