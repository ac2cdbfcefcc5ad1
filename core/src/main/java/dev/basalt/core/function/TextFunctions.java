package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.extendText;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.MAP;
import static dev.basalt.core.function.Slot.PRINTED;
import static dev.basalt.core.function.Slot.VARBINARY;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Functions that measure, cut and join text. Positions and lengths count code points. */
final class TextFunctions {
  private static final byte[] EMPTY = {};

  private TextFunctions() {}

  static void declare(Declarer function) {
    if (function.named("||")) {
      function
          .describe(
              "Joins two values as text, or gives NULL if either is NULL. Also joins bytes, and adds a list or an element to a list.")
          .example("'No. ' || 5", "No. 5");
      function
          .takes(VARBINARY, VARBINARY)
          .onlyIf(types -> types.contains(DataType.VARBINARY))
          .returns(VARBINARY)
          .neverFails()
          .onRows(TextFunctions::join);
      function
          .takes(PRINTED, PRINTED)
          .onlyIf(
              types ->
                  !isList(types, 0) && !isList(types, 1) && !types.contains(DataType.VARBINARY))
          .returns(VARCHAR)
          .neverFails()
          .onRows(TextFunctions::join);
      function
          .takes(LIST, LIST)
          .onlyIf(types -> isList(types, 0) || isList(types, 1))
          .returns(LIST)
          .rewrite(arguments -> Functions.call("list_concat", arguments));
      function
          .takes(LIST, ELEMENT)
          .onlyIf(types -> isList(types, 0) && !types.contains(DataType.NULL))
          .returns(LIST)
          .rewrite(arguments -> Functions.call("list_append", arguments));
      function
          .takes(ELEMENT, LIST)
          .onlyIf(types -> isList(types, 1) && !types.contains(DataType.NULL))
          .returns(LIST)
          .rewrite(arguments -> Functions.call("list_prepend", arguments));
    }
    if (function.named("concat")) {
      function
          .describe("Joins values as text, skipping NULLs.")
          .example("concat('a', NULL, 1)", "a1");
      function
          .takes(PRINTED)
          .repeating()
          .returns(VARCHAR)
          .acceptsNulls()
          .neverFails()
          .onEachRow(TextFunctions::join);
    }
    if (function.named("length", "char_length", "character_length", "len")) {
      function
          .describe(
              "The number of a text's characters, a list's elements, a map's entries or bytes.")
          .example("length('Łódź')", "4");
      function.takes(VARCHAR).returns(BIGINT).neverFails().onBytes(Utf8::length);
      function
          .takes(VARBINARY)
          .returns(BIGINT)
          .rewrite(arguments -> Functions.call("octet_length", arguments));
      for (Slot container : List.of(LIST, MAP)) {
        function
            .takes(container)
            .returns(BIGINT)
            .rewrite(arguments -> Functions.call("cardinality", arguments));
      }
    }
    if (function.named("upper", "ucase")) {
      function.describe("Puts each character in upper case.").example("upper('Łódź')", "ŁÓDŹ");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onRows(changeCase(true));
    }
    if (function.named("lower", "lcase")) {
      function.describe("Puts each character in lower case.").example("lower('ÇELIK')", "çelik");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onRows(changeCase(false));
    }
    if (function.named("substring", "substr")) {
      function
          .describe(
              "The characters from a position that counts from 1, to the end or for a length. Given a regular expression instead, its first group or else its match.")
          .example("substring('basalt', 3, 4)", "salt");
      function
          .takes(VARCHAR, BIGINT)
          .returns(VARCHAR)
          .neverFails()
          .onRows(
              (arguments, row, result) ->
                  slice(
                      arguments[0],
                      row,
                      charactersBefore(longAt(arguments[1], row)),
                      Long.MAX_VALUE,
                      result));
      function
          .takes(VARCHAR, BIGINT, BIGINT)
          .returns(VARCHAR)
          .safeWhen(TextFunctions::hasValidConstantLength)
          .bind(TextFunctions::substring);
      function
          .takes(VARCHAR, VARCHAR)
          .onlyIf(types -> types.get(1).equals(DataType.VARCHAR))
          .returns(VARCHAR)
          .rewrite(
              arguments ->
                  Functions.call(
                      "element", Functions.call("regexp_match", arguments), Literal.bigint(1)));
    }
    if (function.named("left")) {
      function
          .describe("The first n characters, or if n is negative all but the last -n.")
          .example("left('basalt', 3)", "bas");
      function.takes(VARCHAR, BIGINT).returns(VARCHAR).neverFails().onRows(TextFunctions::left);
    }
    if (function.named("right")) {
      function
          .describe("The last n characters, or if n is negative all but the first -n.")
          .example("right('basalt', 4)", "salt");
      function.takes(VARCHAR, BIGINT).returns(VARCHAR).neverFails().onRows(TextFunctions::right);
    }
    if (function.named("trim", "btrim")) {
      function
          .describe("Removes spaces, or any of the given characters, from both ends.")
          .example("trim('xyaxy', 'yx')", "a");
      trimOverloads(function, "trim", true, true);
    }
    if (function.named("ltrim")) {
      function
          .describe("Removes spaces, or any of the given characters, from the start.")
          .example("ltrim('00120', '0')", "120");
      trimOverloads(function, "ltrim", true, false);
    }
    if (function.named("rtrim")) {
      function
          .describe("Removes spaces, or any of the given characters, from the end.")
          .example("rtrim('00120', '0')", "0012");
      trimOverloads(function, "rtrim", false, true);
    }
  }

  private static boolean isList(List<DataType> types, int argument) {
    return types.get(argument).kind() == TypeKind.LIST;
  }

  private static void join(Vector[] arguments, int row, Vector result) {
    text(result).append(EMPTY, 0, 0);
    for (Vector argument : arguments) {
      if (!argument.isNull(row)) {
        extendText(result, argument, row);
      }
    }
  }

  private static Kernel.OnRows changeCase(boolean upper) {
    return (arguments, row, result) -> {
      BytesVector text = text(arguments[0]);
      byte[] changed = Utf8.caseBuffer(text.end(row) - text.start(row));
      text(result)
          .append(
              changed,
              0,
              Utf8.changeCase(text.data(), text.start(row), text.end(row), upper, changed));
    };
  }

  private static boolean hasValidConstantLength(Expr.Call call) {
    Long length = Literals.integer(call.operands().get(2));
    return length != null && length >= 0;
  }

  private static Kernel.OnRows substring(Expr.Call call) {
    Long position = Literals.integer(call.operands().get(1));
    Long length = Literals.integer(call.operands().get(2));
    if (position != null && length != null && length >= 0) {
      long skipped = charactersBefore(position);
      long taken = charactersTaken(position, length);
      return (arguments, row, result) -> slice(arguments[0], row, skipped, taken, result);
    }
    return (arguments, row, result) -> {
      long first = longAt(arguments[1], row);
      long taken = charactersTaken(first, longAt(arguments[2], row));
      slice(arguments[0], row, charactersBefore(first), taken, result);
    };
  }

  private static long charactersBefore(long position) {
    return Math.max(position, 1) - 1;
  }

  /** Positions before the first character use up length, as the standard has it. */
  private static long charactersTaken(long position, long length) {
    if (length < 0) {
      throw ErrorCode.SUBSTRING_ERROR.exception(
          "substring's length is " + length + ", and must not be negative");
    }
    return position >= 1 ? length : Math.max(position + length, 1) - 1;
  }

  private static void slice(Vector source, int row, long skipped, long taken, Vector result) {
    BytesVector text = text(source);
    int end = text.end(row);
    int from = Utf8.skip(text.data(), text.start(row), end, skipped);
    text(result).append(text.data(), from, Utf8.skip(text.data(), from, end, taken));
  }

  private static void left(Vector[] arguments, int row, Vector result) {
    BytesVector text = text(arguments[0]);
    long count = longAt(arguments[1], row);
    text(result).append(text.data(), text.start(row), cut(text, row, count, count >= 0));
  }

  private static void right(Vector[] arguments, int row, Vector result) {
    BytesVector text = text(arguments[0]);
    long count = longAt(arguments[1], row);
    text(result).append(text.data(), cut(text, row, count, count < 0), text.end(row));
  }

  /** The position as many characters from one end as the count's magnitude. */
  private static int cut(BytesVector text, int row, long count, boolean fromStart) {
    long characters = Math.abs(Math.max(count, -Long.MAX_VALUE));
    return fromStart
        ? Utf8.skip(text.data(), text.start(row), text.end(row), characters)
        : Utf8.skipBack(text.data(), text.start(row), text.end(row), characters);
  }

  private static void trimOverloads(
      Declarer function, String name, boolean leading, boolean trailing) {
    function
        .takes(VARCHAR)
        .returns(VARCHAR)
        .rewrite(arguments -> Functions.call(name, List.of(arguments.get(0), Literal.text(" "))));
    function.takes(VARCHAR, VARCHAR).returns(VARCHAR).neverFails().onRows(trim(leading, trailing));
  }

  private static Kernel.OnRows trim(boolean leading, boolean trailing) {
    return (arguments, row, result) -> {
      BytesVector text = text(arguments[0]);
      BytesVector unwanted = text(arguments[1]);
      byte[] data = text.data();
      int start = text.start(row);
      int end = text.end(row);
      while (leading && start < end && holds(unwanted, row, data, start)) {
        start += Utf8.width(data[start]);
      }
      while (trailing && start < end) {
        int last = Utf8.skipBack(data, start, end, 1);
        if (!holds(unwanted, row, data, last)) {
          break;
        }
        end = last;
      }
      text(result).append(data, start, end);
    };
  }

  /** Whether a row of the set has the character that starts at a position in the data. */
  private static boolean holds(BytesVector set, int row, byte[] data, int at) {
    byte[] members = set.data();
    int width = Utf8.width(data[at]);
    for (int member = set.start(row); member < set.end(row); member++) {
      if (members[member] == data[at]
          && Arrays.equals(members, member, member + width, data, at, at + width)) {
        return true;
      }
    }
    return false;
  }
}
