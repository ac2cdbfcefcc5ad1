package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.byteCount;
import static dev.basalt.core.function.Arguments.extendText;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.ELEMENT;
import static dev.basalt.core.function.Slot.KEY;
import static dev.basalt.core.function.Slot.LIST;
import static dev.basalt.core.function.Slot.MAP;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Needle;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that look for one text in another. A constant pattern is prepared once. */
final class PatternFunctions {
  private static final String DEFAULT_ESCAPE = "\\";

  /** A function of a text and the needle to look for in it. */
  private interface Search {
    long apply(Needle needle, byte[] data, int start, int end);
  }

  private PatternFunctions() {}

  static void declare(Declarer function) {
    if (function.named("like", "like_escape")) {
      function
          .describe(
              "Whether the text matches a pattern in which % is any run and _ any one character. The escape is a backslash unless given.")
          .example("'basalt' LIKE 'b_s%'", "true");
      likeOverloads(function, false);
    }
    if (function.named("ilike", "ilike_escape")) {
      function.describe("As LIKE, ignoring case.").example("'Çelik' ILIKE 'çE%'", "true");
      likeOverloads(function, true);
    }
    if (function.named("strpos", "instr")) {
      function
          .describe(
              "Where the second text first occurs in the first, in characters from 1, or else 0.")
          .example("strpos('Łódź', 'd')", "3");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BIGINT)
          .neverFails()
          .bind(PatternFunctions::position);
    }
    if (function.named("position")) {
      function
          .describe(
              "Where the first text first occurs in the second, in characters from 1, or else 0.")
          .example("position('d' IN 'Łódź')", "3");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BIGINT)
          .rewrite(
              arguments -> Functions.call("strpos", List.of(arguments.get(1), arguments.get(0))));
    }
    if (function.named("starts_with", "prefix")) {
      function
          .describe("Whether the first text begins with the second.")
          .example("starts_with('basalt', 'bas')", "true");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BOOLEAN)
          .neverFails()
          .bind(PatternFunctions::startsWith);
    }
    if (function.named("ends_with", "suffix")) {
      function
          .describe("Whether the first text ends with the second.")
          .example("ends_with('basalt', 'salt')", "true");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BOOLEAN)
          .neverFails()
          .bind(PatternFunctions::endsWith);
    }
    if (function.named("contains")) {
      function
          .describe("Whether a text holds another, a list an element, or a map a key.")
          .example("contains('basalt', 'sal')", "true");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BOOLEAN)
          .neverFails()
          .bind(PatternFunctions::contains);
      function
          .takes(LIST, ELEMENT)
          .onlyIf(types -> types.get(0).isNested())
          .returns(BOOLEAN)
          .rewrite(arguments -> Functions.call("list_contains", arguments));
      function
          .takes(MAP, KEY)
          .onlyIf(types -> types.get(0).isNested())
          .returns(BOOLEAN)
          .rewrite(arguments -> Functions.call("map_contains", arguments));
    }
    if (function.named("replace")) {
      function
          .describe("Replaces each occurrence of the second text in the first by the third.")
          .example("replace('banana', 'an', 'o')", "booa");
      function
          .takes(VARCHAR, VARCHAR, VARCHAR)
          .returns(VARCHAR)
          .neverFails()
          .bind(PatternFunctions::replace);
    }
  }

  private static void likeOverloads(Declarer function, boolean ignoreCase) {
    for (Overload overload :
        List.of(function.takes(VARCHAR, VARCHAR), function.takes(VARCHAR, VARCHAR, VARCHAR))) {
      overload
          .returns(BOOLEAN)
          .safeWhen(PatternFunctions::hasValidConstantPattern)
          .bind(call -> like(call, ignoreCase));
    }
  }

  private static @Nullable String constantEscape(Expr.Call call) {
    return call.operands().size() == 2 ? DEFAULT_ESCAPE : Literals.text(call.operands().get(2));
  }

  private static boolean hasValidConstantPattern(Expr.Call call) {
    String pattern = Literals.text(call.operands().get(1));
    String escape = constantEscape(call);
    return pattern != null && escape != null && LikePattern.isValid(pattern, escape);
  }

  private static Kernel like(Expr.Call call, boolean ignoreCase) {
    if (hasValidConstantPattern(call)) {
      return LikePattern.compile(
          Objects.requireNonNull(Literals.text(call.operands().get(1))),
          Objects.requireNonNull(constantEscape(call)),
          ignoreCase);
    }
    return new LikeInterpreter(ignoreCase);
  }

  private static long position(Needle needle, byte[] data, int start, int end) {
    int found = needle.find(data, start, end);
    return found < 0 ? 0 : Utf8.length(data, start, found) + 1;
  }

  private static Kernel position(Expr.Call call) {
    Finder finder = new Finder(call.operands().get(1));
    return search(
        call,
        PatternFunctions::position,
        (arguments, row, result) -> appendLong(result, finder.position(arguments, row)));
  }

  private static Kernel contains(Expr.Call call) {
    Finder finder = new Finder(call.operands().get(1));
    return search(
        call,
        (needle, data, start, end) -> needle.find(data, start, end) >= 0 ? 1 : 0,
        (arguments, row, result) ->
            appendBoolean(result, finder.find(arguments, row, text(arguments[0]).start(row)) >= 0));
  }

  private static Kernel startsWith(Expr.Call call) {
    return search(
        call,
        (needle, data, start, end) -> needle.starts(data, start, end) ? 1 : 0,
        (arguments, row, result) ->
            appendBoolean(result, Finder.isAt(arguments, row, text(arguments[0]).start(row))));
  }

  private static Kernel endsWith(Expr.Call call) {
    return search(
        call,
        (needle, data, start, end) -> needle.ends(data, start, end) ? 1 : 0,
        (arguments, row, result) ->
            appendBoolean(
                result,
                Finder.isAt(
                    arguments, row, text(arguments[0]).end(row) - byteCount(arguments[1], row))));
  }

  private static Kernel search(Expr.Call call, Search forConstant, Kernel.OnRows forColumn) {
    Needle constant = Finder.prepare(call.operands().get(1));
    if (constant == null) {
      return forColumn;
    }
    return (Kernel.BytesToLong) (data, start, end) -> forConstant.apply(constant, data, start, end);
  }

  private static Kernel.OnRows replace(Expr.Call call) {
    Finder finder = new Finder(call.operands().get(1));
    return (arguments, row, result) -> {
      BytesVector text = text(arguments[0]);
      BytesVector replaced = text(result);
      int length = byteCount(arguments[1], row);
      int growth = byteCount(arguments[2], row) - length;
      long added = 0;
      int at = text.start(row);
      replaced.append(text.data(), at, at);
      for (int found = length == 0 ? -1 : finder.find(arguments, row, at);
          found >= 0;
          found = finder.find(arguments, row, at)) {
        added += growth;
        SizeLimits.checkText("replace", (double) added);
        replaced.appendToLast(text.data(), at, found);
        extendText(replaced, arguments[2], row);
        at = found + length;
      }
      replaced.appendToLast(text.data(), at, text.end(row));
    };
  }
}
