package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendInterval;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import java.time.ZoneId;

/** Conversions among dates, times, timestamps and intervals. */
final class TimeCasts {
  private TimeCasts() {}

  static boolean exists(TypeKind from, TypeKind to) {
    return switch (from) {
      case DATE -> to == TypeKind.TIMESTAMP || to == TypeKind.TIMESTAMP_TZ;
      case TIMESTAMP, TIMESTAMP_TZ ->
          to == TypeKind.DATE
              || to == TypeKind.TIME
              || to == TypeKind.TIMESTAMP
              || to == TypeKind.TIMESTAMP_TZ;
      case TIME -> to == TypeKind.INTERVAL;
      case INTERVAL -> to == TypeKind.TIME;
      default -> false;
    };
  }

  static Kernel kernel(TypeKind from, TypeKind to, ZoneId zone) {
    if (from == TypeKind.TIME) {
      return (Kernel.OnRows)
          (arguments, row, result) ->
              appendInterval(result, new Interval(0, 0, longAt(arguments[0], row)));
    }
    if (from == TypeKind.INTERVAL) {
      return (Kernel.OnRows)
          (arguments, row, result) ->
              appendLong(result, Gregorian.timeOf(intervalAt(arguments[0], row).micros()));
    }
    Kernel.LongToLong first =
        from == TypeKind.DATE ? day -> day * MICROS_PER_DAY : moment -> Zones.toLocal(moment, zone);
    if (to == TypeKind.TIMESTAMP) {
      return first;
    }
    Kernel.LongToLong second =
        switch (to) {
          case DATE -> Gregorian::dayOf;
          case TIME -> Gregorian::timeOf;
          default -> local -> Zones.toMoment(local, zone);
        };
    return from == TypeKind.TIMESTAMP
        ? second
        : (Kernel.LongToLong) value -> second.apply(first.apply(value));
  }
}
