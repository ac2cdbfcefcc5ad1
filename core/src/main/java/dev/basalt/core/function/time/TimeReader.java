package dev.basalt.core.function.time;

import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.FormatItem.Field;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.text.Zones;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one text in a format. As strptime, it wants each literal and starts from 1900; as
 * PostgreSQL's to_date it is lenient: any separator matches any other, and the text may end early.
 */
final class TimeReader {
  private static final Pattern OFFSET = Pattern.compile("Z|[+-]\\d\\d(?::?\\d\\d){0,2}");
  private static final Pattern ZONE = Pattern.compile("[\\w/+:-]{1,40}");
  private static final int MOST_DIGITS = 9;

  private final String text;
  private final boolean lenient;
  private final Map<Field, Integer> values = new EnumMap<>(Field.class);
  private @Nullable ZoneId zone;
  private int at;

  TimeReader(String text, List<FormatItem> format, boolean lenient) {
    this.text = text.strip();
    this.lenient = lenient;
    for (int i = 0; i < format.size() && !(lenient && at == this.text.length()); i++) {
      read(format.get(i), i + 1 < format.size() && format.get(i + 1).padding().equals("0"));
    }
    if (at < this.text.length() && !lenient) {
      throw expected("nothing more");
    }
  }

  private void read(FormatItem item, boolean beforeNumber) {
    if (item.field() == Field.LITERAL) {
      literal(item.text());
      return;
    }
    skipSpaces();
    switch (item.field()) {
      case MONTH_NAME, SHORT_MONTH_NAME ->
          values.put(Field.MONTH, name(Month.values(), "a month's name"));
      case DAY_NAME, SHORT_DAY_NAME ->
          values.put(Field.ISO_WEEKDAY, name(DayOfWeek.values(), "a day's name"));
      case HALF_OF_DAY ->
          values.put(
              Field.HALF_OF_DAY,
              item.text().contains(".") ? either("A.M.", "P.M.") : either("AM", "PM"));
      case ERA -> values.put(Field.ERA, either("AD", "BC"));
      case OFFSET -> zone = zone(OFFSET);
      case ZONE, SHORT_ZONE -> zone = zone(ZONE);
      case ORDINAL -> at = Math.min(at + 2, text.length());
      case WEEKDAY_FROM_0 -> values.put(Field.ISO_WEEKDAY, (number(1) + 6) % 7 + 1);
      case WEEKDAY_FROM_1 -> values.put(Field.ISO_WEEKDAY, (number(1) + 5) % 7 + 1);
      case JULIAN_DAY, SECOND_OF_DAY -> values.put(item.field(), number(MOST_DIGITS));
      case YEAR, YEAR_OF_ERA ->
          values.put(Field.YEAR, number(lenient && !beforeNumber ? MOST_DIGITS : item.width()));
      case SHORT_YEAR -> values.put(Field.YEAR, shortYear(item.width(), beforeNumber));
      case FRACTION -> {
        int start = at;
        long digits = number(item.width());
        values.put(
            Field.FRACTION, (int) (digits * Digits.powerOfTen(MOST_DIGITS - (at - start)) / 1000));
      }
      case CENTURY, WEEK_OF_MONTH ->
          throw ErrorCode.INVALID_DATETIME_FORMAT.exception(
              "The pattern "
                  + item.text()
                  + " can be written but not read; give the year and the day");
      default ->
          values.put(item.field(), number(lenient && !beforeNumber ? MOST_DIGITS : item.width()));
    }
  }

  private int shortYear(int width, boolean beforeNumber) {
    int start = at;
    int year = number(lenient && !beforeNumber ? 4 : width);
    if (at - start == 4) {
      return year;
    }
    return year
        + (year < (lenient ? 70 : 69) ? 2000 : year < 100 ? 1900 : year < 520 ? 2000 : 1000);
  }

  private void literal(String literal) {
    if (lenient) {
      boolean isSeparator = !Character.isLetterOrDigit(literal.codePointAt(0));
      if (!isSeparator
          || !(Character.isLetterOrDigit(text.codePointAt(at))
              || (literal.isBlank() && isSign()))) {
        at = text.offsetByCodePoints(at, 1);
      }
    } else if (literal.isBlank()) {
      skipSpaces();
    } else if (!accept(literal)) {
      throw expected(ValueText.quote(literal));
    }
  }

  private boolean isSign() {
    return values.containsKey(Field.MINUTE) && (text.charAt(at) == '+' || text.charAt(at) == '-');
  }

  private void skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private boolean accept(String word) {
    boolean found = text.regionMatches(true, at, word, 0, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  private int either(String zero, String one) {
    if (accept(zero)) {
      return 0;
    }
    if (accept(one)) {
      return 1;
    }
    throw expected(zero + " or " + one);
  }

  private int name(Enum<?>[] names, String what) {
    for (int i = 0; i < names.length; i++) {
      if (accept(names[i].name()) || accept(names[i].name().substring(0, 3))) {
        return i + 1;
      }
    }
    throw expected(what);
  }

  private int number(int mostDigits) {
    int start = at;
    while (at < text.length()
        && at - start < mostDigits
        && text.charAt(at) >= '0'
        && text.charAt(at) <= '9') {
      at++;
    }
    if (at == start) {
      throw expected("a number");
    }
    return Integer.parseInt(text, start, at, 10);
  }

  private ZoneId zone(Pattern form) {
    Matcher name = form.matcher(text).region(at, text.length());
    if (!name.lookingAt()) {
      throw expected("a time zone");
    }
    at = name.end();
    return Zones.named(name.group());
  }

  private BasaltException expected(String what) {
    return ErrorCode.INVALID_DATETIME_FORMAT.exception(
        "%s does not fit the format: expected %s at character %d"
            .formatted(ValueText.quote(text), what, at + 1));
  }

  private int value(Field field, int otherwise) {
    return values.getOrDefault(field, otherwise);
  }

  long day() {
    if (values.containsKey(Field.JULIAN_DAY)) {
      return Gregorian.checkedDay(value(Field.JULIAN_DAY, 0) - Fields.JULIAN_DAY_OF_EPOCH);
    }
    int year = value(Field.YEAR, value(Field.ISO_YEAR, lenient ? 0 : 1900));
    year = value(Field.ERA, 0) == 1 ? 1 - year : year;
    if (values.containsKey(Field.DAY)) {
      return MakeFunctions.day(year, value(Field.MONTH, 1), value(Field.DAY, 1));
    }
    long newYear = MakeFunctions.day(year, 1, 1);
    int firstWeekday = Gregorian.isoDayOfWeek(newYear);
    int weekday = value(Field.ISO_WEEKDAY, 1);
    long days;
    if (values.containsKey(Field.DAY_OF_YEAR)) {
      days = within(Field.DAY_OF_YEAR, 1, 337 + Gregorian.lengthOfMonth(year, 2)) - 1;
    } else if (values.containsKey(Field.ISO_WEEK) || values.containsKey(Field.ISO_YEAR)) {
      long firstMonday = 4L - Gregorian.isoDayOfWeek(newYear + 3);
      days =
          firstMonday
              + 7 * (within(Field.ISO_WEEK, 1, 53) - 1)
              + within(Field.ISO_WEEKDAY, 1, 7)
              - 1;
    } else if (values.containsKey(Field.MONDAY_WEEK)) {
      days = (8 - firstWeekday) % 7 + 7 * (within(Field.MONDAY_WEEK, 0, 53) - 1) + weekday - 1;
    } else if (values.containsKey(Field.SUNDAY_WEEK)) {
      days =
          7L
              - firstWeekday
              + 7 * (within(Field.SUNDAY_WEEK, 0, 53) - 1)
              + value(Field.ISO_WEEKDAY, 7) % 7;
    } else if (values.containsKey(Field.WEEK_OF_YEAR)) {
      days = 7 * (within(Field.WEEK_OF_YEAR, 1, 53) - 1);
    } else {
      return MakeFunctions.day(year, value(Field.MONTH, 1), 1);
    }
    return Gregorian.checkedDay(newYear + days);
  }

  private long within(Field field, int least, int most) {
    int value = value(field, least);
    if (value < least || value > most) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "In %s, %d must be from %d to %d; check the format"
              .formatted(ValueText.quote(text), value, least, most));
    }
    return value;
  }

  long local() {
    long hour = value(Field.HOUR, 0);
    if (values.containsKey(Field.HOUR_OF_12)) {
      hour = within(Field.HOUR_OF_12, 1, 12) % 12 + 12L * value(Field.HALF_OF_DAY, 0);
    } else if (values.containsKey(Field.HALF_OF_DAY)) {
      hour = within(Field.HOUR, 0, 12) % 12 + 12L * value(Field.HALF_OF_DAY, 0);
    }
    long time =
        values.containsKey(Field.SECOND_OF_DAY)
            ? within(Field.SECOND_OF_DAY, 0, 86_399) * MICROS_PER_SECOND
            : MakeFunctions.time(
                hour, value(Field.MINUTE, 0), (double) within(Field.SECOND, 0, 59));
    return day() * MICROS_PER_DAY + time + value(Field.FRACTION, 0);
  }

  long moment(ZoneId otherwise) {
    return Zones.toMoment(local(), zone == null ? otherwise : zone);
  }
}
