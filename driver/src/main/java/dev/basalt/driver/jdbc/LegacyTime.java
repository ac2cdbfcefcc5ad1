package dev.basalt.driver.jdbc;

import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Converts between java.time and java.sql's dates, which are instants in the Julian calendar before
 * 1582. The year, month, day and time stay the same, as read in the calendar's zone or the JVM's.
 */
@SuppressWarnings("JavaUtilDate")
final class LegacyTime {
  // From here on the two calendars agree, and the slow GregorianCalendar is not needed.
  private static final long MODERN_MILLIS = Instant.parse("1600-01-01T00:00:00Z").toEpochMilli();

  private LegacyTime() {}

  static Date date(LocalDate date, @Nullable Calendar zone) {
    return (zone == null && date.getYear() > 0)
        ? Date.valueOf(date)
        : new Date(millis(date.atStartOfDay(), zone));
  }

  static Time time(LocalTime time, @Nullable Calendar zone) {
    return new Time(millis(time.atDate(LocalDate.EPOCH), zone));
  }

  static Timestamp timestamp(LocalDateTime local, @Nullable Calendar zone) {
    if (zone == null && local.getYear() > 0) {
      return Timestamp.valueOf(local);
    }
    Timestamp timestamp = new Timestamp(millis(local, zone));
    timestamp.setNanos(local.get(ChronoField.NANO_OF_SECOND));
    return timestamp;
  }

  static LocalDateTime local(java.util.Date moment, @Nullable Calendar zone) {
    long millis = moment.getTime();
    int nanos =
        moment instanceof Timestamp timestamp
            ? timestamp.getNanos()
            : Math.floorMod(millis, 1000) * 1_000_000;
    if (millis >= MODERN_MILLIS) {
      long wallClock = Math.addExact(millis, timeZone(zone).getOffset(millis));
      return LocalDateTime.ofEpochSecond(Math.floorDiv(wallClock, 1000), nanos, ZoneOffset.UTC);
    }
    Calendar fields = calendar(zone);
    fields.setTimeInMillis(millis);
    int year = fields.get(Calendar.YEAR);
    // Days are added because the Julian calendar has leap days that ours lacks.
    return LocalDateTime.of(
            fields.get(Calendar.ERA) == GregorianCalendar.BC ? 1 - year : year,
            fields.get(Calendar.MONTH) + 1,
            1,
            fields.get(Calendar.HOUR_OF_DAY),
            fields.get(Calendar.MINUTE),
            fields.get(Calendar.SECOND),
            nanos)
        .plusDays(fields.get(Calendar.DAY_OF_MONTH) - 1L);
  }

  private static long millis(LocalDateTime local, @Nullable Calendar zone) {
    Calendar fields = calendar(zone);
    fields.clear();
    int year = local.getYear();
    fields.set(Calendar.ERA, year > 0 ? GregorianCalendar.AD : GregorianCalendar.BC);
    fields.set(
        year > 0 ? year : 1 - year,
        local.getMonthValue() - 1,
        local.getDayOfMonth(),
        local.getHour(),
        local.getMinute(),
        local.getSecond());
    fields.set(Calendar.MILLISECOND, local.getNano() / 1_000_000);
    return fields.getTimeInMillis();
  }

  /** A calendar of our own, since the caller's must not change and may not be Gregorian. */
  private static Calendar calendar(@Nullable Calendar zone) {
    return new GregorianCalendar(timeZone(zone), Locale.ROOT);
  }

  private static TimeZone timeZone(@Nullable Calendar zone) {
    return zone == null ? TimeZone.getDefault() : zone.getTimeZone();
  }
}
