package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Declaration;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The clock, the connection's time zone, and conversions between zones. */
public final class ZoneFunctions {
  private ZoneFunctions() {}

  public static void declare(Declarer function) {
    if (function.named(
        "now",
        "current_timestamp",
        "transaction_timestamp",
        "statement_timestamp",
        "get_current_timestamp")) {
      function
          .describe("The moment at which the statement began, the same for all its rows.")
          .example("now() = current_timestamp", "true");
      stable(function, TIMESTAMP_TZ);
    }
    if (function.named("current_time_zone")) {
      function
          .describe("The connection's time_zone setting.")
          .example("timezone(current_time_zone(), now()) = localtimestamp", "true");
      stable(function, VARCHAR);
    }
    if (function.named("current_date", "today", "curdate")) {
      function
          .describe("The date of now() in the connection's zone.")
          .example("current_date = CAST(now() AS DATE)", "true");
      nowAs(function, DATE, DataType.DATE);
    }
    if (function.named("localtime", "current_time", "curtime", "current_localtime")) {
      function
          .describe("The time of now() in the connection's zone.")
          .example("localtime = CAST(now() AS TIME)", "true");
      nowAs(function, TIME, DataType.TIME);
    }
    if (function.named("localtimestamp", "current_localtimestamp")) {
      function
          .describe("The date and time of now() in the connection's zone.")
          .example("localtimestamp = current_date + localtime", "true");
      nowAs(function, TIMESTAMP, DataType.TIMESTAMP);
    }
    if (function.named("timezone")) {
      function
          .describe(
              "AT TIME ZONE: what a zone's clocks show at a moment, or the moment at which they show a timestamp. With one argument, the seconds by which the connection's zone is then ahead of UTC.")
          .example(
              "timezone('Asia/Tokyo', TIMESTAMPTZ '2024-05-06 07:00Z')", "2024-05-06 16:00:00");
      function
          .takes(VARCHAR, TIMESTAMP_TZ)
          .returns(TIMESTAMP)
          .bind(call -> inZone(call, Zones::toLocal));
      function
          .takes(VARCHAR, TIMESTAMP)
          .returns(TIMESTAMP_TZ)
          .bind(call -> inZone(call, Zones::toMoment));
      function.takes(TIMESTAMP).returns(BIGINT).neverFails().onLong(local -> 0);
      function
          .takes(TIMESTAMP_TZ)
          .returns(BIGINT)
          .rewrite(arguments -> call("timezone_offset", zone(), arguments.get(0)));
    }
    if (function.named("timezone_offset")) {
      function
          .describe("The seconds by which a zone's clocks are ahead of UTC at a moment.")
          .example("timezone_offset('Europe/Oslo', TIMESTAMPTZ '2024-07-01 00:00Z')", "7200");
      function
          .takes(VARCHAR, TIMESTAMP_TZ)
          .returns(BIGINT)
          .bind(call -> inZone(call, Zones::offsetAt));
    }
  }

  /** The connection's zone. */
  public static Expr zone() {
    return new Expr.Call("current_time_zone", List.of(), DataType.VARCHAR);
  }

  /** Turns a moment into what the connection's clocks then show, or the reverse. */
  public static Expr convert(Expr timestamp) {
    return call("timezone", zone(), timestamp);
  }

  static Expr call(String name, Expr... arguments) {
    return Functions.call(name, List.of(arguments));
  }

  /** Calls the function again with the connection's zone as one more argument. */
  static Function<List<Expr>, Expr> withZone(String name) {
    return arguments -> {
      List<Expr> longer = new ArrayList<>(arguments);
      longer.add(zone());
      return Functions.call(name, longer);
    };
  }

  /** Calls the function again with each moment as the connection's clocks show it. */
  static Function<List<Expr>, Expr> onLocal(String name) {
    return arguments ->
        Functions.call(
            name,
            arguments.stream()
                .map(each -> each.type().equals(DataType.TIMESTAMP_TZ) ? convert(each) : each)
                .toList());
  }

  private static void stable(Declarer function, Slot result) {
    function.volatility(Declaration.Volatility.STABLE);
    function
        .takes()
        .returns(result)
        .neverFails()
        .onRows(
            (arguments, row, unused) -> {
              throw ErrorCode.NOT_SUPPORTED.exception(
                  "The current time and time zone are not known while a statement is planned; write a constant here");
            });
  }

  private static void nowAs(Declarer function, Slot result, DataType type) {
    function.takes().returns(result).rewrite(none -> Casts.explicit(call("now"), type, false));
  }

  private interface InZone {
    long apply(long timestamp, ZoneId zone);
  }

  private static Kernel.OnRows inZone(Expr.Call call, InZone function) {
    TextArgument<ZoneId> zone = TextArgument.of(call, 0, Zones::named);
    return (arguments, row, result) ->
        appendLong(result, function.apply(longAt(arguments[1], row), zone.at(arguments, row)));
  }
}
