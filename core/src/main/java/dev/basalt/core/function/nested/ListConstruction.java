package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BIGINT_LIST;
import static dev.basalt.core.function.Slot.COMMON;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.LIST;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.function.time.TimeSeries;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** Functions that make lists out of values and other lists. */
public final class ListConstruction {
  private ListConstruction() {}

  public static void declare(Declarer function) {
    if (function.named("list_value", "list_pack", "array_value")) {
      function
          .describe("A list of the arguments, also written [a, b] or ARRAY[a, b].")
          .example("list_value(1, NULL, 2.5)", "[1.0, NULL, 2.5]");
      DataType empty = DataType.list(DataType.NULL);
      function
          .takes()
          .returns("T[]", arguments -> empty)
          .rewrite(arguments -> new Literal(empty, List.of()));
      function
          .takes(COMMON)
          .repeating()
          .returns("T[]", arguments -> DataType.list(arguments.get(0).type()))
          .acceptsNulls()
          .neverFails()
          .onEachRow(ListConstruction::pack);
    }
    if (function.named("generate_series")) {
      function
          .describe(
              "The integers from a start, or 0, up to and including a stop, a step apart; or such timestamps, with an interval for the step. As a whole item of a select list it gives rows, as in PostgreSQL.")
          .example("generate_series(1, 7, 3)", "[1, 4, 7]");
      seriesOverloads(function, "generate_series", true);
      TimeSeries.overloads(function, true);
    }
    if (function.named("range")) {
      function
          .describe("As generate_series, without the stop itself.")
          .example("range(3)", "[0, 1, 2]");
      seriesOverloads(function, "range", false);
      TimeSeries.overloads(function, false);
    }
    if (function.named("list_concat", "list_cat", "array_concat", "array_cat")) {
      function
          .describe("Joins lists, skipping those that are NULL.")
          .example("list_concat([1], NULL, [2, 3])", "[1, 2, 3]");
      function
          .takes(LIST)
          .repeating()
          .returns(LIST)
          .acceptsNulls()
          .neverFails()
          .onEachRow(ListConstruction::concatenate);
    }
    if (function.named("list_append", "array_append", "array_push_back")) {
      function
          .describe("The list with a value added at the end.")
          .example("list_append([1, 2], 3)", "[1, 2, 3]");
      function
          .takes(LIST, ELEMENT)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call("list_concat", arguments.get(0), listOf(arguments.get(1))));
    }
    if (function.named("list_prepend", "array_prepend")) {
      function
          .describe("The list with a value added at the start.")
          .example("list_prepend(0, [1, 2])", "[0, 1, 2]");
      function
          .takes(ELEMENT, LIST)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call("list_concat", listOf(arguments.get(0)), arguments.get(1)));
    }
    if (function.named("flatten")) {
      function
          .describe("Joins the lists within a list.")
          .example("flatten([[1, 2], NULL, [3]])", "[1, 2, 3]");
      function
          .takes(LIST)
          .onlyIf(
              types ->
                  types.get(0).kind() == TypeKind.LIST
                      && types.get(0).elementType().kind() == TypeKind.LIST)
          .returns(ELEMENT)
          .neverFails()
          .onRows(ListConstruction::flatten);
    }
    if (function.named("list_resize", "array_resize")) {
      function
          .describe("Cuts the list to a length, or fills it to that length with NULL or a value.")
          .example("list_resize([1], 3, 0)", "[1, 0, 0]");
      function
          .takes(LIST, BIGINT)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call(
                      "list_resize",
                      arguments.get(0),
                      arguments.get(1),
                      Literal.nullOf(DataType.NULL)));
      function
          .takes(LIST, BIGINT, ELEMENT)
          .returns(LIST)
          .acceptsNulls()
          .onEachRow(ListConstruction::resize);
    }
  }

  private static Expr listOf(Expr value) {
    return Functions.call("list_value", value);
  }

  private static void pack(Vector[] arguments, int row, Vector result) {
    for (Vector argument : arguments) {
      list(result).elements().appendRange(argument, row, 1);
    }
    list(result).finishRow();
  }

  private static void seriesOverloads(Declarer function, String name, boolean inclusive) {
    Kernel.OnRows series =
        (arguments, row, result) -> {
          long start = arguments.length == 1 ? 0 : longAt(arguments[0], row);
          long stop = longAt(arguments[Math.min(arguments.length - 1, 1)], row);
          long step = arguments.length == 3 ? longAt(arguments[2], row) : 1;
          int count = seriesLength(name, start, stop, step, inclusive);
          for (int i = 0; i < count; i++) {
            appendLong(list(result).elements(), start + i * step);
          }
          list(result).finishRow();
        };
    function.takes(BIGINT).returns(BIGINT_LIST).onRows(series);
    function.takes(BIGINT, BIGINT).returns(BIGINT_LIST).onRows(series);
    function.takes(BIGINT, BIGINT, BIGINT).returns(BIGINT_LIST).onRows(series);
  }

  private static int seriesLength(
      String name, long start, long stop, long step, boolean inclusive) {
    if (step == 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          name + "'s step is 0; give a positive or a negative one");
    }
    if ((step > 0 ? start > stop : start < stop) || (start == stop && !inclusive)) {
      return 0;
    }
    // The distance and the stride may need all 64 bits.
    long distance = step > 0 ? stop - start : start - stop;
    long steps = Long.divideUnsigned(distance - (inclusive ? 0 : 1), step > 0 ? step : -step);
    SizeLimits.checkList(name, steps < 0 ? Double.MAX_VALUE : (double) steps + 1);
    return (int) steps + 1;
  }

  private static void appendElements(ListVector source, int row, ListVector result) {
    if (!source.isNull(row)) {
      result
          .elements()
          .appendRange(source.elements(), source.start(row), source.end(row) - source.start(row));
    }
  }

  private static void concatenate(Vector[] arguments, int row, Vector result) {
    boolean allNull = true;
    for (Vector argument : arguments) {
      allNull &= argument.isNull(row);
      appendElements(list(argument), row, list(result));
    }
    if (allNull) {
      result.appendNull();
    } else {
      list(result).finishRow();
    }
  }

  private static void flatten(Vector[] arguments, int row, Vector result) {
    ListVector outer = list(arguments[0]);
    for (int inner = outer.start(row); inner < outer.end(row); inner++) {
      appendElements(list(outer.elements()), inner, list(result));
    }
    list(result).finishRow();
  }

  private static void resize(Vector[] arguments, int row, Vector result) {
    ListVector source = list(arguments[0]);
    if (source.isNull(row) || arguments[1].isNull(row)) {
      result.appendNull();
      return;
    }
    long length = longAt(arguments[1], row);
    if (length < 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "list_resize's length is " + length + ", and must not be negative");
    }
    SizeLimits.checkList("list_resize", (double) length);
    int kept = Math.min((int) length, source.end(row) - source.start(row));
    list(result).elements().appendRange(source.elements(), source.start(row), kept);
    for (int i = kept; i < length; i++) {
      list(result).elements().appendRange(arguments[2], row, 1);
    }
    list(result).finishRow();
  }
}
