package dev.basalt.core.function;

import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.text.Needle;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.nio.charset.StandardCharsets;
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
    if (function.named("like")) {
      function
          .describe(
              "Whether the text matches a pattern in which % is any run and _ any one character. The escape is a backslash unless given.")
          .example("'basalt' LIKE 'b_s%'", "true");
      likeOverloads(function, false);
    }
    if (function.named("ilike")) {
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
          .bind(call -> search(call, PatternFunctions::position));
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
          .bind(
              call ->
                  search(
                      call, (needle, data, start, end) -> needle.starts(data, start, end) ? 1 : 0));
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
    return (Kernel.OnRows)
        (arguments, row, result) -> {
          BytesVector text = text(arguments[0]);
          String escape =
              arguments.length == 2 ? DEFAULT_ESCAPE : text(arguments[2]).getString(row);
          Kernel.BytesToLong matcher =
              LikePattern.compile(text(arguments[1]).getString(row), escape, ignoreCase);
          appendLong(result, matcher.apply(text.data(), text.start(row), text.end(row)));
        };
  }

  private static long position(Needle needle, byte[] data, int start, int end) {
    int found = needle.find(data, start, end);
    return found < 0 ? 0 : Utf8.length(data, start, found) + 1;
  }

  private static Kernel search(Expr.Call call, Search search) {
    Needle constant = constantNeedle(call);
    if (constant != null) {
      return (Kernel.BytesToLong) (data, start, end) -> search.apply(constant, data, start, end);
    }
    return (Kernel.OnRows)
        (arguments, row, result) -> {
          BytesVector text = text(arguments[0]);
          Needle needle = needleAt(arguments[1], row);
          appendLong(result, search.apply(needle, text.data(), text.start(row), text.end(row)));
        };
  }

  private static Kernel.OnRows replace(Expr.Call call) {
    Needle constant = constantNeedle(call);
    return (arguments, row, result) -> {
      Needle needle = constant != null ? constant : needleAt(arguments[1], row);
      BytesVector text = text(arguments[0]);
      BytesVector replacement = text(arguments[2]);
      BytesVector replaced = text(result);
      int at = text.start(row);
      int end = text.end(row);
      replaced.append(text.data(), at, at);
      int found = needle.length() == 0 ? -1 : needle.find(text.data(), at, end);
      while (found >= 0) {
        replaced.appendToLast(text.data(), at, found);
        replaced.appendToLast(replacement.data(), replacement.start(row), replacement.end(row));
        at = found + needle.length();
        found = needle.find(text.data(), at, end);
      }
      replaced.appendToLast(text.data(), at, end);
    };
  }

  private static @Nullable Needle constantNeedle(Expr.Call call) {
    String text = Literals.text(call.operands().get(1));
    if (text == null) {
      return null;
    }
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return new Needle(bytes, 0, bytes.length);
  }

  private static Needle needleAt(Vector vector, int row) {
    BytesVector text = text(vector);
    return new Needle(text.data(), text.start(row), text.end(row));
  }
}
