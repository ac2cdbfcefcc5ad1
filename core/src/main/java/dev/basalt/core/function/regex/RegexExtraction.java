package dev.basalt.core.function.regex;

import static dev.basalt.core.function.Arguments.list;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Arguments.text;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.TEXT_LIST;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.SizeLimits;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that take out, replace or split at what a pattern matches. */
public final class RegexExtraction {
  private RegexExtraction() {}

  public static void declare(Declarer function) {
    if (function.named("regexp_extract")) {
      function
          .describe("The first match, or one of its groups, or else empty text. Flags may follow.")
          .example("regexp_extract('id=42', '(\\w+)=(\\d+)', 2)", "42");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, BIGINT, VARCHAR)
          .forEach(overload -> overload.returns(VARCHAR).bind(RegexExtraction::extract));
    }
    if (function.named("regexp_extract_all")) {
      function
          .describe("Every match, or one group of each. Flags may follow.")
          .example("regexp_extract_all('a1b22', '\\d+')", "[1, 22]");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, BIGINT, VARCHAR)
          .forEach(overload -> overload.returns(TEXT_LIST).bind(RegexExtraction::extractAll));
    }
    if (function.named("regexp_substr")) {
      function
          .describe("A match, or NULL. There may follow a start, which match, flags, and a group.")
          .example("regexp_substr('a1b22', '\\d+', 1, 2)", "22");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, BIGINT, BIGINT, VARCHAR, BIGINT)
          .forEach(overload -> overload.returns(VARCHAR).bind(RegexExtraction::substring));
    }
    if (function.named("regexp_match")) {
      function
          .describe(
              "The groups of the first match, or the match itself if the pattern has none, or else NULL. Flags may follow.")
          .example("regexp_match('id=42', '(\\w+)=(\\d+)')", "[id, 42]");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, VARCHAR)
          .forEach(overload -> overload.returns(TEXT_LIST).bind(RegexExtraction::groups));
    }
    if (function.named("regexp_replace")) {
      function
          .describe(
              "Replaces the first match, or with the flag g every match. In the replacement, \\1 to \\9 are groups, and \\0 or \\& the match. Before the flags may come a start, from 1, and which match, where 0 is all.")
          .example("regexp_replace('a1b22', '(\\d+)', '#\\1', 'g')", "a#1b#22");
      function
          .takesAtLeast(3, VARCHAR, VARCHAR, VARCHAR, VARCHAR)
          .forEach(overload -> overload.returns(VARCHAR).bind(call -> replace(call, 3)));
      function
          .takes(VARCHAR, VARCHAR, VARCHAR, BIGINT)
          .returns(VARCHAR)
          .bind(call -> replace(call, 4));
      function
          .takes(VARCHAR, VARCHAR, VARCHAR, BIGINT, VARCHAR)
          .returns(VARCHAR)
          .bind(call -> replace(call, 4));
      function
          .takesAtLeast(5, VARCHAR, VARCHAR, VARCHAR, BIGINT, BIGINT, VARCHAR)
          .forEach(overload -> overload.returns(VARCHAR).bind(call -> replace(call, 5)));
    }
    if (function.named("regexp_split_to_array", "string_split_regex", "str_split_regex")) {
      function
          .describe("The pieces between the matches. Flags may follow.")
          .example("regexp_split_to_array('a, b;c', '[,;] *')", "[a, b, c]");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, VARCHAR)
          .forEach(overload -> overload.returns(TEXT_LIST).bind(RegexExtraction::split));
    }
  }

  private static void appendOrNull(Vector result, @Nullable String value) {
    Values.append(DataType.VARCHAR, value, result);
  }

  private static Kernel.OnRows extract(Expr.Call call) {
    PatternSource source = new PatternSource(call, 3);
    return (arguments, row, result) -> {
      long group = RegexSearch.option(arguments, 2, row, "group", 0);
      Matches matches = source.matches(arguments, row);
      text(result)
          .append(Objects.requireNonNullElse(matches.next() ? matches.group(group) : null, ""));
    };
  }

  private static Kernel.OnRows extractAll(Expr.Call call) {
    PatternSource source = new PatternSource(call, 3);
    return (arguments, row, result) -> {
      long group = RegexSearch.option(arguments, 2, row, "group", 0);
      Matches matches = source.matches(arguments, row);
      if (group > matches.groupCount()) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "regexp_extract_all's pattern has no group %d; choose one from 0 to %d"
                .formatted(group, matches.groupCount()));
      }
      while (matches.next()) {
        appendOrNull(list(result).elements(), matches.group(group));
      }
      list(result).finishRow();
    };
  }

  private static Kernel.OnRows substring(Expr.Call call) {
    PatternSource source = new PatternSource(call, 4);
    return (arguments, row, result) -> {
      Matches matches = RegexSearch.fromStart(source, arguments, row);
      long group = RegexSearch.group(matches, RegexSearch.option(arguments, 5, row, "group", 0));
      boolean found = matches.advance(RegexSearch.option(arguments, 3, row, "occurrence", 1));
      appendOrNull(result, found ? matches.group(group) : null);
    };
  }

  private static Kernel.OnRows groups(Expr.Call call) {
    PatternSource source = new PatternSource(call, 2);
    return (arguments, row, result) -> {
      Matches matches = source.matches(arguments, row);
      if (!matches.next()) {
        result.appendNull();
        return;
      }
      for (int group = Math.min(matches.groupCount(), 1); group <= matches.groupCount(); group++) {
        appendOrNull(list(result).elements(), matches.group(group));
      }
      list(result).finishRow();
    };
  }

  /** A start, and then which match, stand before the flags if there is room. */
  private static Kernel.OnRows replace(Expr.Call call, int flagsArgument) {
    PatternSource source = new PatternSource(call, flagsArgument);
    return (arguments, row, result) -> {
      Regex regex = source.at(arguments, row);
      String replacement = stringAt(arguments[2], row);
      Matches matches = new Matches(regex, text(arguments[0]), row);
      if (flagsArgument > 3) {
        matches = matches.skipping(RegexSearch.option(arguments, 3, row, "start", 1) - 1);
      }
      long which = regex.global() ? 0 : 1;
      if (flagsArgument > 4) {
        which = RegexSearch.option(arguments, 4, row, "occurrence", 0);
      }
      String original = matches.text();
      StringBuilder replaced = new StringBuilder();
      int copied = 0;
      for (boolean found = matches.advance(Math.max(which, 1));
          found;
          found = which == 0 && matches.next()) {
        expand(replacement, matches, replaced.append(original, copied, matches.start(0)));
        copied = matches.end(0);
      }
      text(result).append(replaced.append(original, copied, original.length()).toString());
    };
  }

  private static void expand(String replacement, Matches matches, StringBuilder replaced) {
    int at = 0;
    while (at < replacement.length()) {
      char character = replacement.charAt(at++);
      char escaped = character == '\\' && at < replacement.length() ? replacement.charAt(at) : ' ';
      if (escaped == '&' || (escaped >= '0' && escaped <= '9')) {
        replaced.append(
            Objects.requireNonNullElse(matches.group(escaped == '&' ? 0 : escaped - '0'), ""));
        at++;
      } else {
        replaced.append(character);
        at += escaped == '\\' ? 1 : 0;
      }
      SizeLimits.checkText("regexp_replace", replaced.length());
    }
  }

  /** An empty match counts only strictly between the last match and the end, as in PostgreSQL. */
  private static Kernel.OnRows split(Expr.Call call) {
    PatternSource source = new PatternSource(call, 2);
    return (arguments, row, result) -> {
      Matches matches = source.matches(arguments, row);
      String whole = matches.text();
      BytesVector pieces = text(list(result).elements());
      int pieceStart = 0;
      while (matches.next()) {
        if (matches.start(0) < whole.length() && matches.end(0) > pieceStart) {
          pieces.append(whole.substring(pieceStart, matches.start(0)));
          pieceStart = matches.end(0);
        }
      }
      pieces.append(whole.substring(pieceStart));
      list(result).finishRow();
    };
  }
}
