package dev.basalt.core.function.nested;

import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.ANY;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.CONSTANT_INTEGER;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.KEY;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.MAP;
import static dev.basalt.core.function.Slot.STRUCT;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Slot;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.Vector;
import java.util.List;

/** The [] operator. Positions count from 1, and negative ones from the end. */
public final class Subscripts {
  private Subscripts() {}

  public static void declare(Declarer function) {
    if (function.named("element", "list_extract", "list_element", "array_extract")) {
      function
          .describe(
              "What x[i] means: a list's element or a text's character, counted from 1 or if negative from the end; a map's value; or a struct's field. Outside a list or map it is NULL.")
          .example("element([10, 20, 30], -1)", "30");
      function.takes(LIST, BIGINT).returns(ELEMENT).neverFails().onRows(Subscripts::element);
      function
          .takes(VARCHAR, BIGINT)
          .returns(VARCHAR)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  sliceText(
                      text(arguments[0]),
                      row,
                      longAt(arguments[1], row),
                      longAt(arguments[1], row),
                      result));
      function
          .takes(MAP, KEY)
          .returns("V", arguments -> arguments.get(0).type().valueType())
          .rewrite(arguments -> Functions.call("map_extract_value", arguments));
      for (Slot field : List.of(CONSTANT_TEXT, CONSTANT_INTEGER)) {
        function
            .takes(STRUCT, field)
            .returns(ANY)
            .rewrite(arguments -> Functions.call("struct_extract", arguments));
      }
    }
    if (function.named("list_slice", "array_slice")) {
      function
          .describe(
              "What x[a:b] means: the part of a list or text from one position to another, both included. A negative step goes backwards.")
          .example("list_slice([1, 2, 3, 4], 2, -2)", "[2, 3]");
      function.takes(LIST, BIGINT, BIGINT).returns(LIST).neverFails().onRows(Subscripts::slice);
      function.takes(LIST, BIGINT, BIGINT, BIGINT).returns(LIST).onRows(Subscripts::slice);
      function
          .takes(VARCHAR, BIGINT, BIGINT)
          .returns(VARCHAR)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  sliceText(
                      text(arguments[0]),
                      row,
                      longAt(arguments[1], row),
                      longAt(arguments[2], row),
                      result));
    }
    if (function.named("list_reverse", "array_reverse")) {
      function
          .describe("The elements from last to first.")
          .example("list_reverse([1, 2, 3])", "[3, 2, 1]");
      function
          .takes(LIST)
          .returns(LIST)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  appendSlice(list(arguments[0]), row, -1, 1, -1, list(result)));
    }
    if (function.named("array_pop_front")) {
      function
          .describe("The list without its first element.")
          .example("array_pop_front([4, 5])", "[5]");
      function
          .takes(LIST)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call(
                      "list_slice", arguments.get(0), Literal.bigint(2), Literal.bigint(-1)));
    }
    if (function.named("array_pop_back")) {
      function
          .describe("The list without its last element.")
          .example("array_pop_back([4, 5])", "[4]");
      function
          .takes(LIST)
          .returns(LIST)
          .rewrite(
              arguments ->
                  Functions.call(
                      "list_slice", arguments.get(0), Literal.bigint(1), Literal.bigint(-2)));
    }
    if (function.named("list_first", "array_first")) {
      function.describe("The first element.").example("list_first([4, 5])", "4");
      function
          .takes(LIST)
          .returns(ELEMENT)
          .rewrite(arguments -> Functions.call("element", arguments.get(0), Literal.bigint(1)));
    }
    if (function.named("list_last", "array_last")) {
      function.describe("The last element.").example("list_last([4, 5])", "5");
      function
          .takes(LIST)
          .returns(ELEMENT)
          .rewrite(arguments -> Functions.call("element", arguments.get(0), Literal.bigint(-1)));
    }
  }

  private static long fromStart(long position, int length) {
    return position < 0 ? position + length + 1 : position;
  }

  private static void element(Vector[] arguments, int row, Vector result) {
    ListVector lists = list(arguments[0]);
    int length = lists.end(row) - lists.start(row);
    long position = fromStart(longAt(arguments[1], row), length);
    if (position < 1 || position > length) {
      result.appendNull();
    } else {
      result.appendRange(lists.elements(), lists.start(row) + (int) position - 1, 1);
    }
  }

  private static void slice(Vector[] arguments, int row, Vector result) {
    long step = arguments.length == 4 ? longAt(arguments[3], row) : 1;
    if (step == 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A slice's step is 0; give a positive or a negative one");
    }
    appendSlice(
        list(arguments[0]),
        row,
        longAt(arguments[1], row),
        longAt(arguments[2], row),
        step,
        list(result));
  }

  private static void appendSlice(
      ListVector lists, int row, long from, long to, long step, ListVector result) {
    int length = lists.end(row) - lists.start(row);
    long low = Math.max(fromStart(step > 0 ? from : to, length), 1);
    long high = Math.min(fromStart(step > 0 ? to : from, length), length);
    long stride = Math.max(-Integer.MAX_VALUE, Math.min(step, Integer.MAX_VALUE));
    for (long at = step > 0 ? low : high; at >= low && at <= high; at += stride) {
      result.elements().appendRange(lists.elements(), lists.start(row) + (int) at - 1, 1);
    }
    result.finishRow();
  }

  private static void sliceText(BytesVector texts, int row, long from, long to, Vector result) {
    byte[] data = texts.data();
    int start = texts.start(row);
    int end = texts.end(row);
    int length = Utf8.length(data, start, end);
    int first = Utf8.skip(data, start, end, Math.max(fromStart(from, length), 1) - 1);
    text(result)
        .append(data, first, Math.max(first, Utf8.skip(data, start, end, fromStart(to, length))));
  }
}
