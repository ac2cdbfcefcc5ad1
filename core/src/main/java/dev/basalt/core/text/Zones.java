package dev.basalt.core.text;

import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.Values;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** Time zones: their names, and the way between a moment and a wall clock, in microseconds. */
public final class Zones {
  /** Apart, so that the JVM's zones are listed only for a name that is not spelt as it has it. */
  private static final class Names {
    static final Map<String, String> BY_LOWER_CASE = new HashMap<>();

    static {
      for (String name : ZoneId.getAvailableZoneIds()) {
        BY_LOWER_CASE.put(name.toLowerCase(Locale.ROOT), name);
      }
    }
  }

  private Zones() {}

  /** A region, a common abbreviation or an offset east of UTC, in any case. Fails with 22023. */
  public static ZoneId named(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "z", "utc", "gmt" -> ZoneOffset.UTC;
      case "edt" -> ZoneOffset.ofHours(-4);
      case "est", "cdt" -> ZoneOffset.ofHours(-5);
      case "cst", "mdt" -> ZoneOffset.ofHours(-6);
      case "mst", "pdt" -> ZoneOffset.ofHours(-7);
      case "pst" -> ZoneOffset.ofHours(-8);
      case "hst" -> ZoneOffset.ofHours(-10);
      case "cest" -> ZoneOffset.ofHours(2);
      case "jst" -> ZoneOffset.ofHours(9);
      default -> {
        try {
          yield ZoneId.of(name);
        } catch (DateTimeException e) {
          String known = Names.BY_LOWER_CASE.get(lower);
          if (known == null) {
            throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
                ValueText.quote(name) + " is not a time zone; write UTC, Europe/Oslo or +05:30", e);
          }
          yield ZoneId.of(known);
        }
      }
    };
  }

  /** The seconds by which the zone's clocks are ahead of UTC at a moment. */
  public static int offsetAt(long moment, ZoneId zone) {
    ZoneOffset offset =
        zone instanceof ZoneOffset fixed
            ? fixed
            : zone.getRules()
                .getOffset(Instant.ofEpochSecond(Math.floorDiv(moment, MICROS_PER_SECOND)));
    return offset.getTotalSeconds();
  }

  public static long toLocal(long moment, ZoneId zone) {
    return Gregorian.checkedMicros(moment + offsetAt(moment, zone) * MICROS_PER_SECOND);
  }

  /** A time that the clocks skip or repeat is the later of its two readings, as in PostgreSQL. */
  public static long toMoment(long local, ZoneId zone) {
    return Gregorian.checkedMicros(
        local - offsetOfLocal(local, zone).getTotalSeconds() * MICROS_PER_SECOND);
  }

  private static ZoneOffset offsetOfLocal(long local, ZoneId zone) {
    if (zone instanceof ZoneOffset fixed) {
      return fixed;
    }
    LocalDateTime clock = Values.timestamp(local);
    ZoneOffsetTransition change = zone.getRules().getTransition(clock);
    if (change == null) {
      return zone.getRules().getOffset(clock);
    }
    return change.isGap() ? change.getOffsetBefore() : change.getOffsetAfter();
  }
}
