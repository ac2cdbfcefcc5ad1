package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** The windows of time, or of integers, in which a value falls. */
public final class BucketFunctions {
  private static final int MOST_WINDOWS = 10_000;

  private BucketFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("time_bucket")) {
      function
          .describe(
              "The start of the bucket of the given width that holds a value. Buckets count from 2000-01-03, 2000-01-01 for months, or 0; a third argument gives an offset, another origin, or a zone to use in place of UTC.")
          .example(
              "time_bucket(INTERVAL '15 minutes', TIMESTAMP '2024-05-06 07:38:09')",
              "2024-05-06 07:30:00");
      for (Slot time : List.of(TIMESTAMP, DATE, TIMESTAMP_TZ)) {
        function.takes(INTERVAL, time).returns(time).bind(BucketFunctions::bucket);
        function.takes(INTERVAL, time, INTERVAL).returns(time).bind(BucketFunctions::bucket);
        function.takes(INTERVAL, time, time).returns(time).bind(BucketFunctions::bucket);
      }
      function
          .takes(INTERVAL, TIMESTAMP_TZ, VARCHAR)
          .onlyIf(types -> types.get(1).equals(DataType.TIMESTAMP_TZ))
          .returns(TIMESTAMP_TZ)
          .rewrite(BucketFunctions::bucketInZone);
      function
          .takes(BIGINT, BIGINT)
          .returns(BIGINT)
          .onLongs((width, value) -> floor(value, width, 0));
      function
          .takes(BIGINT, BIGINT, BIGINT)
          .returns(BIGINT)
          .onRows(
              (arguments, row, result) ->
                  appendLong(
                      result,
                      floor(
                          longAt(arguments[1], row),
                          longAt(arguments[0], row),
                          longAt(arguments[2], row))));
    }
    if (function.named("date_bin")) {
      function
          .describe("As time_bucket with an origin.")
          .example(
              "date_bin('1 hour', TIMESTAMP '2024-05-06 07:08', TIMESTAMP '2001-01-01 00:30')",
              "2024-05-06 06:30:00");
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
        function.takes(INTERVAL, time, time).returns(time).bind(BucketFunctions::bucket);
      }
    }
    if (function.named("hop_starts")) {
      function
          .describe(
              "The starts, in order, of the windows that hold a value, given their step, their length and perhaps an offset. They start where time_bucket's do. At most 10,000 may overlap.")
          .example("hop_starts(17, 5, 10)", "[10, 15]");
      for (Slot value : List.of(TIMESTAMP, TIMESTAMP_TZ, BIGINT)) {
        Slot span = value == BIGINT ? BIGINT : INTERVAL;
        Kernel.OnRows kernel =
            value == BIGINT ? BucketFunctions::integerHops : BucketFunctions::timeHops;
        function
            .takes(value, span, span)
            .returns("T[]", BucketFunctions::listOfFirst)
            .onRows(kernel);
        function
            .takes(value, span, span, span)
            .returns("T[]", BucketFunctions::listOfFirst)
            .onRows(kernel);
      }
    }
  }

  static DataType listOfFirst(List<Expr> arguments) {
    return DataType.list(arguments.get(0).type());
  }

  private static Kernel.OnRows bucket(Expr.Call call) {
    long unit = call.type().equals(DataType.DATE) ? MICROS_PER_DAY : 1;
    return (arguments, row, result) -> {
      Grid grid = Grid.of(intervalAt(arguments[0], row));
      if (arguments.length > 2) {
        grid =
            arguments[2] instanceof IntervalVector offsets
                ? grid.shifted(offsets.get(row))
                : grid.from(longAt(arguments[2], row) * unit);
      }
      appendLong(result, Math.floorDiv(grid.floor(longAt(arguments[1], row) * unit), unit));
    };
  }

  private static Expr bucketInZone(List<Expr> arguments) {
    Expr zone = arguments.get(2);
    Expr local = ZoneFunctions.call("timezone", zone, arguments.get(1));
    return ZoneFunctions.call(
        "timezone", zone, ZoneFunctions.call("time_bucket", arguments.get(0), local));
  }

  private static long floor(long value, long step, long offset) {
    Grid.checkPositive(step, "step");
    return before(
        value, Math.floorMod(Math.floorMod(value, step) - Math.floorMod(offset, step), step));
  }

  private static long before(long value, long distance) {
    if (value < Long.MIN_VALUE + distance) {
      throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
          "The window of " + value + " starts below the range of BIGINT; use a shorter one");
    }
    return value - distance;
  }

  private static void integerHops(Vector[] arguments, int row, Vector result) {
    long value = longAt(arguments[0], row);
    long step = longAt(arguments[1], row);
    long length = longAt(arguments[2], row);
    Grid.checkPositive(length, "length");
    long last = floor(value, step, arguments.length > 3 ? longAt(arguments[3], row) : 0);
    long count = Math.floorDiv(length - 1 - (value - last), step) + 1;
    checkCount(count);
    ListVector lists = (ListVector) result;
    for (long earlier = count - 1; earlier >= 0; earlier--) {
      appendLong(lists.elements(), before(last, earlier * step));
    }
    lists.finishRow();
  }

  private static void timeHops(Vector[] arguments, int row, Vector result) {
    long value = longAt(arguments[0], row);
    Grid grid = Grid.of(intervalAt(arguments[1], row));
    if (arguments.length > 3) {
      grid = grid.shifted(intervalAt(arguments[3], row));
    }
    Interval length = intervalAt(arguments[2], row);
    long fixed = TimeArithmetic.fixedMicros(length);
    Grid.checkPositive(
        Math.min(length.months(), fixed) < 0 ? -1 : Math.max(length.months(), fixed), "length");
    long last = grid.index(value);
    long earliest = TimeArithmetic.shift(value, length, -1);
    long first = grid.index(earliest);
    checkCount(last - first);
    ListVector lists = (ListVector) result;
    for (long index = first; index <= last; index++) {
      long start = grid.point(index);
      if (TimeArithmetic.shift(start, length, 1) > value) {
        appendLong(lists.elements(), start);
      }
    }
    lists.finishRow();
  }

  private static void checkCount(long windows) {
    if (windows > MOST_WINDOWS) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A value would fall in %d windows, and the limit is %d; lengthen the step or shorten the window"
              .formatted(windows, MOST_WINDOWS));
    }
  }
}
