package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** The overloads of generate_series and range that list timestamps. */
public final class TimeSeries {

  private TimeSeries() {}

  public static void overloads(Declarer function, boolean includesEnd) {
    function
        .takes(TIMESTAMP, TIMESTAMP, INTERVAL)
        .returns("TIMESTAMP[]", BucketFunctions::listOfFirst)
        .onRows(series(includesEnd, (arguments, row) -> ZoneOffset.UTC));
    String moments = DataType.list(DataType.TIMESTAMP_TZ).toString();
    function
        .takes(TIMESTAMP_TZ, TIMESTAMP_TZ, INTERVAL)
        .returns(moments, BucketFunctions::listOfFirst)
        .rewrite(ZoneFunctions.withZone(includesEnd ? "generate_series" : "range"));
    function
        .takes(TIMESTAMP_TZ, TIMESTAMP_TZ, INTERVAL, VARCHAR)
        .returns(moments, BucketFunctions::listOfFirst)
        .bind(call -> series(includesEnd, TextArgument.of(call, 3, Zones::named)));
  }

  /** Each step is added to the element before, as in PostgreSQL. */
  private static Kernel.OnRows series(boolean includesEnd, TextArgument<ZoneId> zones) {
    return (arguments, row, result) -> {
      long end = longAt(arguments[1], row);
      Interval step = intervalAt(arguments[2], row);
      int direction = direction(step);
      ZoneId zone = zones.at(arguments, row);
      LongVector elements = new LongVector();
      long next = longAt(arguments[0], row);
      while (Long.signum(end - next) == direction) {
        SizeLimits.checkList(includesEnd ? "generate_series" : "range", elements.size() + 1);
        elements.append(next);
        next = TimeArithmetic.shift(next, step, 1, zone);
      }
      if (includesEnd && next == end) {
        elements.append(end);
      }
      ListVector lists = (ListVector) result;
      lists.elements().appendRange(elements, 0, elements.size());
      lists.finishRow();
    };
  }

  private static int direction(Interval step) {
    boolean forwards = step.months() > 0 || step.days() > 0 || step.micros() > 0;
    boolean backwards = step.months() < 0 || step.days() < 0 || step.micros() < 0;
    if (forwards == backwards) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A series' step must not be zero, and its months, days and time must have one sign");
    }
    return forwards ? 1 : -1;
  }
}
