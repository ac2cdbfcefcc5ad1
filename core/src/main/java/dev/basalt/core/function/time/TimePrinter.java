package dev.basalt.core.function.time;

import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.function.time.FormatItem.Field;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.text.Zones;
import dev.basalt.core.vector.Values;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a timestamp in a format. */
final class TimePrinter {
  private final long day;
  private final long time;
  private final long moment;
  private final @Nullable ZoneId zone;
  private final StringBuilder text = new StringBuilder();
  private long lastNumber;

  /** With a zone, the timestamp is a moment. */
  TimePrinter(long timestamp, @Nullable ZoneId zone) {
    long local = zone == null ? timestamp : Zones.toLocal(timestamp, zone);
    this.day = Gregorian.dayOf(local);
    this.time = Gregorian.timeOf(local);
    this.moment = timestamp;
    this.zone = zone;
  }

  String print(List<FormatItem> format) {
    for (FormatItem item : format) {
      String word = word(item);
      if (item.field() == Field.LITERAL) {
        text.append(item.text());
      } else if (word != null) {
        text.append(inCaseOf(item.text(), word)).append(padding(item, word));
      } else {
        lastNumber = number(item);
        String digits = Long.toString(lastNumber);
        boolean isFraction = item.field() == Field.FRACTION;
        text.append(lastNumber < 0 ? "" : padding(isFraction ? item.padded("0") : item, digits))
            .append(digits);
      }
    }
    return text.toString();
  }

  private static String padding(FormatItem item, String value) {
    return item.padding().repeat(Math.max(0, item.width() - value.length()));
  }

  private static String inCaseOf(String pattern, String word) {
    if (pattern.isEmpty()) {
      return word;
    }
    if (Character.isLowerCase(pattern.charAt(0))) {
      return word.toLowerCase(Locale.ROOT);
    }
    return Character.isLowerCase(pattern.charAt(1)) ? word : word.toUpperCase(Locale.ROOT);
  }

  private @Nullable String word(FormatItem item) {
    return switch (item.field()) {
      case MONTH_NAME -> Fields.name(Month.of(Gregorian.month(day)));
      case SHORT_MONTH_NAME -> Fields.name(Month.of(Gregorian.month(day))).substring(0, 3);
      case DAY_NAME -> Fields.name(DayOfWeek.of(Gregorian.isoDayOfWeek(day)));
      case SHORT_DAY_NAME -> Fields.name(DayOfWeek.of(Gregorian.isoDayOfWeek(day))).substring(0, 3);
      case ERA -> Gregorian.year(day) > 0 ? "AD" : "BC";
      case HALF_OF_DAY ->
          (time < MICROS_PER_DAY / 2 ? "A" : "P") + (item.text().contains(".") ? ".M." : "M");
      case OFFSET -> ValueText.offset(zone == null ? 0 : Zones.offsetAt(moment, zone));
      case ZONE -> zone == null ? "" : zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
      case SHORT_ZONE -> zone == null ? "" : abbreviation(zone);
      case ORDINAL -> suffix(Math.abs(lastNumber));
      default -> null;
    };
  }

  private String abbreviation(ZoneId named) {
    return named.equals(ZoneOffset.UTC)
        ? "UTC"
        : DateTimeFormatter.ofPattern("z", Locale.US)
            .format(Values.timestamp(moment).toInstant(ZoneOffset.UTC).atZone(named));
  }

  private static String suffix(long number) {
    return switch (number % 100 / 10 == 1 ? 0 : (int) (number % 10)) {
      case 1 -> "st";
      case 2 -> "nd";
      case 3 -> "rd";
      default -> "th";
    };
  }

  private long number(FormatItem item) {
    int year = Gregorian.year(day);
    int yearOfEra = year > 0 ? year : 1 - year;
    int weekday = Gregorian.isoDayOfWeek(day);
    return switch (item.field()) {
      case YEAR -> year;
      case YEAR_OF_ERA -> yearOfEra;
      case SHORT_YEAR -> yearOfEra % Digits.powerOfTen(item.width());
      case ISO_YEAR -> Fields.isoYear(day);
      case CENTURY -> Fields.ordinal(year, 100);
      case QUARTER -> (Gregorian.month(day) + 2) / 3;
      case MONTH -> Gregorian.month(day);
      case DAY -> Gregorian.dayOfMonth(day);
      case DAY_OF_YEAR -> Fields.dayOfYear(day);
      case JULIAN_DAY -> day + Fields.JULIAN_DAY_OF_EPOCH;
      case WEEKDAY_FROM_0 -> weekday % 7;
      case WEEKDAY_FROM_1 -> weekday % 7 + 1;
      case ISO_WEEKDAY -> weekday;
      case ISO_WEEK -> Fields.isoWeek(day);
      case SUNDAY_WEEK -> (Fields.dayOfYear(day) + 6 - weekday % 7) / 7;
      case MONDAY_WEEK -> (Fields.dayOfYear(day) + 7 - weekday) / 7;
      case WEEK_OF_YEAR -> (Fields.dayOfYear(day) + 6) / 7;
      case WEEK_OF_MONTH -> (Gregorian.dayOfMonth(day) + 6) / 7;
      case HOUR -> time / MICROS_PER_HOUR;
      case HOUR_OF_12 -> (time / MICROS_PER_HOUR + 11) % 12 + 1;
      case MINUTE -> time / MICROS_PER_MINUTE % 60;
      case SECOND -> time / MICROS_PER_SECOND % 60;
      case SECOND_OF_DAY -> time / MICROS_PER_SECOND;
      case FRACTION -> time % MICROS_PER_SECOND * 1000 / Digits.powerOfTen(9 - item.width());
      default -> throw new IllegalArgumentException(item + " is not a number");
    };
  }
}
