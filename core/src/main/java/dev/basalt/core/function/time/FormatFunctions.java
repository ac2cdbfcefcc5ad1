package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.DATE;
import static dev.basalt.core.function.Slot.DECIMAL;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.function.Slot.TEXT_LIST;
import static dev.basalt.core.function.Slot.TIME;
import static dev.basalt.core.function.Slot.TIMESTAMP;
import static dev.basalt.core.function.Slot.TIMESTAMP_TZ;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Arguments;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.function.Overload;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Zones;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;

/** Writes and reads dates, times and numbers in a given format. */
public final class FormatFunctions {
  private FormatFunctions() {}

  public static void declare(Declarer function) {
    if (function.named("strftime")) {
      function
          .describe(
              "Writes a timestamp in a format of specifiers such as %Y, which docs/types.md lists.")
          .example("strftime(DATE '2024-05-06', '%a %-d %B %Y')", "Mon 6 May 2024");
      prints(function, "strftime", TimeFormats::ofPercents);
      for (Slot time : List.of(TIMESTAMP, TIMESTAMP_TZ)) {
        function
            .takes(VARCHAR, time)
            .onlyIf(types -> !types.get(1).equals(DataType.VARCHAR))
            .returns(VARCHAR)
            .rewrite(
                arguments -> ZoneFunctions.call("strftime", arguments.get(1), arguments.get(0)));
      }
    }
    if (function.named("strptime")) {
      function
          .describe(
              "Reads a timestamp in a format of strftime's, or the first of a list that fits. A constant format with a zone gives a moment.")
          .example("strptime('6/5/24 7:08 PM', '%d/%m/%y %I:%M %p')", "2024-05-06 19:08:00");
      reads(function, false);
    }
    if (function.named("try_strptime")) {
      function
          .describe("As strptime, but NULL for text that does not fit.")
          .example("try_strptime('soon', '%Y') IS NULL", "true");
      reads(function, true);
    }
    if (function.named("to_char")) {
      function
          .describe(
              "Writes a timestamp, an interval or a number in a format of PostgreSQL's patterns, which docs/types.md lists.")
          .example(
              "to_char(DATE '2024-05-06', 'FMDay, DD Mon YYYY') || to_char(1234.5, '9,990.00')",
              "Monday, 06 May 2024 1,234.50");
      prints(function, "to_char", TimeFormats::ofTemplate);
      function
          .takes(TIME, VARCHAR)
          .returns(VARCHAR)
          .bind(call -> printer(call, TimeFormats::ofTemplate));
      function.takes(INTERVAL, VARCHAR).returns(VARCHAR).bind(IntervalPrinter::kernel);
      for (Slot number : List.of(DECIMAL, DOUBLE)) {
        function.takes(number, VARCHAR).returns(VARCHAR).bind(FormatFunctions::numberPrinter);
      }
    }
    if (function.named("to_number")) {
      function
          .describe(
              "Reads a number in a format of to_char's. Digits for which the format has no room are an error.")
          .example("to_number('$1,234.50-', 'L9,999.99S')", "-1234.50");
      function
          .takes(VARCHAR, Slot.CONSTANT_TEXT)
          .returns("DECIMAL", arguments -> numberFormat(arguments).type())
          .bind(FormatFunctions::numberReader);
    }
    if (function.named("to_date")) {
      function
          .describe("Reads a date in a format of to_char's.")
          .example("to_date('06 May 2024', 'DD Mon YYYY')", "2024-05-06");
      function.takes(VARCHAR, VARCHAR).returns(DATE).bind(FormatFunctions::dateReader);
    }
    if (function.named("to_timestamp")) {
      function
          .describe(
              "The moment so many seconds after 1970, or that text spells in a format of to_char's, in the given zone or else the connection's.")
          .example("to_timestamp(86400) AT TIME ZONE 'UTC'", "1970-01-02 00:00:00");
      function.takes(DOUBLE).returns(TIMESTAMP_TZ).onDoubleToLong(MakeFunctions::fromSeconds);
      function
          .takes(VARCHAR, VARCHAR)
          .returns(TIMESTAMP_TZ)
          .rewrite(ZoneFunctions.withZone("to_timestamp"));
      function
          .takes(VARCHAR, VARCHAR, VARCHAR)
          .returns(TIMESTAMP_TZ)
          .bind(FormatFunctions::momentReader);
    }
  }

  private static void prints(
      Declarer function, String name, Function<String, List<FormatItem>> language) {
    function.takes(TIMESTAMP, VARCHAR).returns(VARCHAR).bind(call -> printer(call, language));
    function.takes(TIMESTAMP_TZ, VARCHAR).returns(VARCHAR).rewrite(ZoneFunctions.withZone(name));
    function
        .takes(TIMESTAMP_TZ, VARCHAR, VARCHAR)
        .returns(VARCHAR)
        .bind(call -> printer(call, language));
  }

  private static Kernel.OnRows printer(
      Expr.Call call, Function<String, List<FormatItem>> language) {
    TextArgument<List<FormatItem>> format = TextArgument.of(call, 1, language);
    TextArgument<ZoneId> zone =
        call.operands().size() > 2 ? TextArgument.of(call, 2, Zones::named) : null;
    return (arguments, row, result) -> {
      TimePrinter printer =
          new TimePrinter(longAt(arguments[0], row), zone == null ? null : zone.at(arguments, row));
      Arguments.text(result).append(printer.print(format.at(arguments, row)));
    };
  }

  private static Kernel numberPrinter(Expr.Call call) {
    DataType type = call.operands().get(0).type();
    TextArgument<NumberTemplate> format = TextArgument.of(call, 1, NumberTemplate::of);
    Kernel.OnRows printer =
        (arguments, row, result) -> {
          Object value = Values.get(type, arguments[0], row);
          if (value instanceof Double floating) {
            value = Double.isFinite(floating) ? BigDecimal.valueOf(floating) : null;
          }
          Arguments.text(result).append(format.at(arguments, row).print((BigDecimal) value));
        };
    return type.mayBeWide() ? new Kernel.Widening(printer, printer) : printer;
  }

  private static NumberTemplate numberFormat(List<Expr> arguments) {
    return NumberTemplate.of(Objects.requireNonNull(Literals.text(arguments.get(1))));
  }

  private static Kernel numberReader(Expr.Call call) {
    NumberTemplate format = numberFormat(call.operands());
    Kernel.OnRows reader =
        (arguments, row, result) ->
            Values.append(call.type(), format.read(firstText(arguments, row)), result);
    return call.type().mayBeWide() ? new Kernel.Widening(reader, reader) : reader;
  }

  private static Kernel.OnRows dateReader(Expr.Call call) {
    TextArgument<List<FormatItem>> format = TextArgument.of(call, 1, TimeFormats::ofTemplate);
    return (arguments, row, result) ->
        appendLong(
            result,
            new TimeReader(firstText(arguments, row), format.at(arguments, row), true).day());
  }

  private static Kernel.OnRows momentReader(Expr.Call call) {
    TextArgument<List<FormatItem>> format = TextArgument.of(call, 1, TimeFormats::ofTemplate);
    TextArgument<ZoneId> zone = TextArgument.of(call, 2, Zones::named);
    return (arguments, row, result) ->
        appendLong(
            result,
            new TimeReader(firstText(arguments, row), format.at(arguments, row), true)
                .moment(zone.at(arguments, row)));
  }

  private static String firstText(Vector[] arguments, int row) {
    return Arguments.text(arguments[0]).getString(row);
  }

  private static void reads(Declarer function, boolean orNull) {
    for (Slot formats : List.of(VARCHAR, TEXT_LIST)) {
      Overload overload =
          function.takes(VARCHAR, formats).returns("TIMESTAMP", FormatFunctions::typeRead);
      if (orNull) {
        overload.acceptsNulls().bind(FormatFunctions::forgivingReader);
      } else {
        overload.bind(FormatFunctions::reader);
      }
    }
  }

  private static DataType typeRead(List<Expr> arguments) {
    boolean namesZone =
        Exprs.contains(
            arguments.get(1),
            part ->
                part instanceof Literal literal
                    && String.valueOf(literal.value())
                        .replace("%%", "")
                        .toLowerCase(Locale.ROOT)
                        .contains("%z"));
    return namesZone ? DataType.TIMESTAMP_TZ : DataType.TIMESTAMP;
  }

  private static TextArgument<List<List<FormatItem>>> formats(Expr.Call call) {
    if (call.operands().get(1).type().equals(DataType.VARCHAR)) {
      return TextArgument.of(call, 1, format -> List.of(TimeFormats.ofPercents(format)));
    }
    return (arguments, row) -> {
      ListVector lists = (ListVector) arguments[1];
      List<List<FormatItem>> formats = new ArrayList<>();
      for (int element = lists.start(row); element < lists.end(row); element++) {
        if (!lists.elements().isNull(element)) {
          formats.add(TimeFormats.ofPercents(Arguments.text(lists.elements()).getString(element)));
        }
      }
      return formats;
    };
  }

  private static Kernel.OnRows reader(Expr.Call call) {
    TextArgument<List<List<FormatItem>>> formats = formats(call);
    return (arguments, row, result) ->
        appendLong(result, read(firstText(arguments, row), formats.at(arguments, row)));
  }

  /** A bad format is an error still. */
  private static Kernel.OnBatches forgivingReader(Expr.Call call) {
    TextArgument<List<List<FormatItem>>> formats = formats(call);
    return (arguments, count, result) -> {
      for (int row = 0; row < count; row++) {
        if (arguments[0].isNull(row) || arguments[1].isNull(row)) {
          result.appendNull();
          continue;
        }
        List<List<FormatItem>> choices = formats.at(arguments, row);
        try {
          appendLong(result, read(firstText(arguments, row), choices));
        } catch (BasaltException e) {
          result.appendNull();
        }
      }
    };
  }

  private static long read(String text, List<List<FormatItem>> formats) {
    BasaltException failure = null;
    for (List<FormatItem> format : formats) {
      try {
        return new TimeReader(text, format, false).moment(ZoneOffset.UTC);
      } catch (BasaltException e) {
        failure = e;
      }
    }
    throw failure != null
        ? failure
        : ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "The list of formats is empty; give at least one");
  }
}
