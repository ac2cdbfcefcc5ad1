package dev.basalt.core.function.time;

import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.text.DatePart;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.Interval;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** What each {@link DatePart} is of a day, a time of day and an interval; null where it is none. */
final class Fields {
  static final long JULIAN_DAY_OF_EPOCH = 2_440_588;
  static final double SECONDS_PER_DAY = 86_400;

  private Fields() {}

  static DatePart field(String name) {
    return named(name, false);
  }

  static DatePart unit(String name) {
    return named(name, true);
  }

  private static DatePart named(String name, boolean unitsOnly) {
    DatePart part = DatePart.named(name);
    if (part != null && (part.isUnit() || !unitsOnly)) {
      return part;
    }
    StringJoiner choices = new StringJoiner(", ");
    for (DatePart choice : DatePart.values()) {
      if (choice.isUnit() || !unitsOnly) {
        choices.add(choice.sqlName());
      }
    }
    throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "%s is not a %s of time; use one of: %s"
            .formatted(ValueText.quote(name), unitsOnly ? "unit" : "field", choices));
  }

  static Kernel.@Nullable LongToLong ofDay(DatePart part) {
    return switch (part) {
      case MILLENNIUM -> day -> ordinal(Gregorian.year(day), 1_000);
      case CENTURY -> day -> ordinal(Gregorian.year(day), 100);
      case DECADE -> day -> Math.floorDiv(Gregorian.year(day), 10);
      case YEAR -> Gregorian::year;
      case QUARTER -> day -> (Gregorian.month(day) + 2) / 3;
      case MONTH -> Gregorian::month;
      case WEEK -> Fields::isoWeek;
      case DAY -> Gregorian::dayOfMonth;
      case DAYOFWEEK -> day -> Gregorian.isoDayOfWeek(day) % 7;
      case ISODOW -> Gregorian::isoDayOfWeek;
      case DAYOFYEAR -> Fields::dayOfYear;
      case ISOYEAR -> Fields::isoYear;
      case YEARWEEK -> day -> 100 * isoYear(day) + (isoYear(day) > 0 ? 1 : -1) * isoWeek(day);
      case ERA -> day -> Gregorian.year(day) > 0 ? 1 : 0;
      default -> null;
    };
  }

  static Kernel.@Nullable LongToLong ofTime(DatePart part) {
    return switch (part) {
      case HOUR -> micros -> micros / MICROS_PER_HOUR;
      case MINUTE -> micros -> micros % MICROS_PER_HOUR / MICROS_PER_MINUTE;
      case SECOND -> micros -> micros % MICROS_PER_MINUTE / MICROS_PER_SECOND;
      case MILLISECOND -> micros -> micros % MICROS_PER_MINUTE / 1_000;
      case MICROSECOND -> micros -> micros % MICROS_PER_MINUTE;
      default -> null;
    };
  }

  static @Nullable ToLongFunction<Interval> ofInterval(DatePart part) {
    Kernel.LongToLong ofTime = ofTime(part);
    return switch (part) {
      case MILLENNIUM, CENTURY, DECADE, YEAR -> span -> span.months() / part.length().months();
      case QUARTER -> span -> span.months() % 12 / 3 + 1;
      case MONTH -> span -> span.months() % 12;
      case DAY -> Interval::days;
      default -> ofTime == null ? null : span -> ofTime.apply(span.micros());
    };
  }

  /** Any field of a wall clock that is so many seconds ahead of UTC. */
  static double ofTimestamp(DatePart part, long local, int offset) {
    Kernel.LongToLong ofDay = ofDay(part);
    return switch (part) {
      case EPOCH -> (local - offset * MICROS_PER_SECOND) / 1e6;
      case JULIAN -> JULIAN_DAY_OF_EPOCH + (double) local / MICROS_PER_DAY;
      case TIMEZONE -> offset;
      case TIMEZONE_HOUR -> (offset - offset % 3600) / 3600.0;
      case TIMEZONE_MINUTE -> (offset % 3600 - offset % 60) / 60.0;
      default ->
          (double)
              (ofDay != null
                  ? ofDay.apply(Gregorian.dayOf(local))
                  : requireNonNull(ofTime(part)).apply(Gregorian.timeOf(local)));
    };
  }

  static long dayOfYear(long day) {
    return day - Gregorian.day(Gregorian.year(day), 1, 1) + 1;
  }

  static long isoWeek(long day) {
    return (dayOfYear(thursday(day)) + 6) / 7;
  }

  static long isoYear(long day) {
    return Gregorian.year(thursday(day));
  }

  /** An ISO week belongs to the year of its Thursday. */
  private static long thursday(long day) {
    return day + 4 - Gregorian.isoDayOfWeek(day);
  }

  /** Which run of years this one is in. Neither era has a run numbered 0. */
  static long ordinal(int year, int years) {
    return year > 0 ? (year - 1) / years + 1 : year / years - 1;
  }

  static double seconds(Interval interval) {
    int years = interval.months() / 12;
    double days =
        years * 365.25 + interval.months() % 12 * Interval.DAYS_PER_MONTH + interval.days();
    return days * SECONDS_PER_DAY + interval.micros() / 1e6;
  }

  /** The English name of a month or a day of the week. */
  static String name(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }
}
