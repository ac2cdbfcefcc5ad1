package dev.basalt.storage.csv;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the values of one column look like. Profiles of several stretches add up. */
final class ColumnProfile {
  /** What a value looks like. */
  enum Kind {
    NUMBER("numbers"),
    NON_FINITE("numbers"),
    /** Digits with a leading zero or plus. */
    CODE("codes"),
    DATE("dates"),
    TIME("times"),
    BOOLEAN("booleans"),
    TEXT("text");

    final String plural;

    Kind(String plural) {
      this.plural = plural;
    }
  }

  /** A value, ready for a message, and its line. */
  record Example(long line, String quoted) {}

  /** How many values are of one kind, and the first. */
  static final class Sighting {
    long count;
    @Nullable Example first;
  }

  /** The numbers that read the same whatever the decimal separator. */
  final NumberProfile neutral = new NumberProfile();

  /** The others that can be read with a decimal point, and with a decimal comma. */
  final NumberProfile withPoint = new NumberProfile();

  final NumberProfile withComma = new NumberProfile();
  final TimeProfile dates = new TimeProfile();

  /** The first value that can be read in two ways. */
  @Nullable Example doubtful;

  /** How many values the options dateformat and timestampformat read. */
  long byDateFormat;

  long byTimestampFormat;

  /** Which booleans were seen. "true" and "false" prove themselves; "no" or "F" alone do not. */
  boolean sawTrue;

  boolean sawFalse;

  /** Whether some time has digits that TIME and TIMESTAMP would drop. */
  boolean finerThanMicros;

  private final Map<Kind, Sighting> sightings = new EnumMap<>(Kind.class);

  Sighting of(Kind kind) {
    return sightings.computeIfAbsent(kind, absent -> new Sighting());
  }

  long count(Kind kind) {
    Sighting sighting = sightings.get(kind);
    return sighting == null ? 0 : sighting.count;
  }

  long values() {
    long values = 0;
    for (Sighting sighting : sightings.values()) {
      values += sighting.count;
    }
    return values;
  }

  /** All the numbers that can be read with a decimal separator. */
  NumberProfile numbers(int decimal) {
    NumberProfile all = new NumberProfile();
    all.add(neutral);
    all.add(decimal == ',' ? withComma : withPoint);
    return all;
  }

  void add(ColumnProfile other) {
    neutral.add(other.neutral);
    withPoint.add(other.withPoint);
    withComma.add(other.withComma);
    dates.add(other.dates);
    doubtful = earlier(doubtful, other.doubtful);
    byDateFormat += other.byDateFormat;
    byTimestampFormat += other.byTimestampFormat;
    sawTrue |= other.sawTrue;
    sawFalse |= other.sawFalse;
    finerThanMicros |= other.finerThanMicros;
    other.sightings.forEach(
        (kind, sighting) -> {
          Sighting sum = of(kind);
          sum.count += sighting.count;
          sum.first = earlier(sum.first, sighting.first);
        });
  }

  static @Nullable Example earlier(@Nullable Example one, @Nullable Example other) {
    return one == null || (other != null && other.line() < one.line()) ? other : one;
  }
}
