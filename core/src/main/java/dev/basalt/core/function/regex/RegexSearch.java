package dev.basalt.core.function.regex;

import static dev.basalt.core.function.Arguments.appendBoolean;
import static dev.basalt.core.function.Arguments.appendLong;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Arguments.stringAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.BOOLEAN;
import static dev.basalt.core.function.Slot.CONSTANT_TEXT;
import static dev.basalt.core.function.Slot.VARCHAR;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Finder;
import dev.basalt.core.function.Functions;
import dev.basalt.core.function.Kernel;
import dev.basalt.core.function.Literals;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.vector.Vector;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Functions that say whether, where and how often a pattern matches. */
public final class RegexSearch {
  private static final String SPECIAL = "\\.+*?()|[]{}^$";

  private RegexSearch() {}

  public static void declare(Declarer function) {
    if (function.named("regexp_matches", "regexp_like")) {
      function
          .describe(
              "Whether the pattern, with optional flags, matches anywhere in the text; also written text ~ pattern.")
          .example("regexp_matches('Basalt', '^b.s', 'i')", "true");
      function.takes(VARCHAR, VARCHAR).returns(BOOLEAN).bind(RegexSearch::anywhere);
      function.takes(VARCHAR, VARCHAR, VARCHAR).returns(BOOLEAN).bind(RegexSearch::anywhere);
    }
    if (function.named("regexp_full_match")) {
      function
          .describe("Whether the pattern, with optional flags, matches the whole text.")
          .example("regexp_full_match('basalt', 'b.s')", "false");
      function
          .takes(VARCHAR, VARCHAR)
          .returns(BOOLEAN)
          .bind(call -> whole(new PatternSource(call, 2)));
      function
          .takes(VARCHAR, VARCHAR, VARCHAR)
          .returns(BOOLEAN)
          .bind(call -> whole(new PatternSource(call, 2)));
    }
    if (function.named("similar_to")) {
      function
          .describe(
              "What SIMILAR TO means: LIKE's % and _, with a regular expression's choices, repeats and brackets. The escape is a constant, and a backslash unless given.")
          .example("similar_to('abc', '%(b|d)_')", "true");
      function.takes(VARCHAR, VARCHAR).returns(BOOLEAN).bind(call -> similar(call, "\\"));
      function
          .takes(VARCHAR, VARCHAR, CONSTANT_TEXT)
          .returns(BOOLEAN)
          .bind(
              call -> similar(call, Objects.requireNonNull(Literals.text(call.operands().get(2)))));
    }
    if (function.named("str_find")) {
      function
          .describe(
              "Where the pattern first matches, in characters from 0, or NULL if it does not. It is plain text if the third argument is TRUE.")
          .example("str_find('Århus', 'h[aeu]')", "2");
      function.takes(VARCHAR, VARCHAR).returns(BIGINT).bind(RegexSearch::find);
      function.takes(VARCHAR, VARCHAR, BOOLEAN).returns(BIGINT).bind(RegexSearch::find);
    }
    if (function.named("regexp_count")) {
      function
          .describe("The number of matches. A start, from 1, and flags may follow.")
          .example("regexp_count('banana', 'an')", "2");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, BIGINT, VARCHAR)
          .forEach(overload -> overload.returns(BIGINT).bind(RegexSearch::count));
    }
    if (function.named("regexp_instr")) {
      function
          .describe(
              "Where a match starts, from 1, or else 0. There may follow a start, which match, 1 for the position after it, flags, and a group.")
          .example("regexp_instr('banana', 'an', 1, 2)", "4");
      function
          .takesAtLeast(2, VARCHAR, VARCHAR, BIGINT, BIGINT, BIGINT, VARCHAR, BIGINT)
          .forEach(overload -> overload.returns(BIGINT).bind(RegexSearch::position));
    }
    if (function.named("regexp_escape")) {
      function
          .describe("A pattern that matches just this text.")
          .example("regexp_escape('1+1.5')", "1\\+1\\.5");
      function.takes(VARCHAR).returns(VARCHAR).neverFails().onText(RegexSearch::escape);
    }
  }

  private static boolean isPlainText(@Nullable String pattern) {
    return pattern != null
        && pattern.chars().noneMatch(character -> SPECIAL.indexOf(character) >= 0);
  }

  private static Kernel anywhere(Expr.Call call) {
    if (call.operands().size() == 2 && isPlainText(Literals.text(call.operands().get(1)))) {
      return Functions.kernel((Expr.Call) Functions.call("contains", call.operands()));
    }
    PatternSource source = new PatternSource(call, 2);
    return (Kernel.OnRows)
        (arguments, row, result) -> appendBoolean(result, source.matches(arguments, row).next());
  }

  private static Kernel.OnRows whole(PatternSource source) {
    return (arguments, row, result) ->
        appendBoolean(
            result, source.at(arguments, row).pattern().matches(stringAt(arguments[0], row)));
  }

  private static Kernel.OnRows similar(Expr.Call call, String escape) {
    return whole(
        new PatternSource(
            call, Integer.MAX_VALUE, pattern -> SimilarPattern.translate(pattern, escape)));
  }

  private static Kernel.OnRows find(Expr.Call call) {
    PatternSource source = new PatternSource(call, Integer.MAX_VALUE);
    Finder finder = new Finder(call.operands().get(1));
    boolean alwaysPlain = isPlainText(Literals.text(call.operands().get(1)));
    return (arguments, row, result) -> {
      long position;
      if (alwaysPlain || (arguments.length == 3 && longAt(arguments[2], row) != 0)) {
        position = finder.position(arguments, row) - 1;
      } else {
        Matches matches = source.matches(arguments, row);
        position = matches.next() ? matches.charactersBefore(matches.start(0)) : -1;
      }
      if (position < 0) {
        result.appendNull();
      } else {
        appendLong(result, position);
      }
    };
  }

  /** An integer argument that may be absent, in which case it is the least that it may be. */
  static long option(Vector[] arguments, int index, int row, String name, long least) {
    long value = index < arguments.length ? longAt(arguments[index], row) : least;
    if (value < least) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "A regular expression's %s is %d, and must be at least %d".formatted(name, value, least));
    }
    return value;
  }

  /** The matches from the start that the third argument may give. */
  static Matches fromStart(PatternSource source, Vector[] arguments, int row) {
    return source.matches(arguments, row).skipping(option(arguments, 2, row, "start", 1) - 1);
  }

  /** As in PostgreSQL, a pattern without groups is its own first group. */
  static long group(Matches matches, long wanted) {
    return wanted == 1 && matches.groupCount() == 0 ? 0 : wanted;
  }

  private static Kernel.OnRows count(Expr.Call call) {
    PatternSource source = new PatternSource(call, 3);
    return (arguments, row, result) -> {
      Matches matches = fromStart(source, arguments, row);
      long count = 0;
      while (matches.next()) {
        count++;
      }
      appendLong(result, count);
    };
  }

  private static Kernel.OnRows position(Expr.Call call) {
    PatternSource source = new PatternSource(call, 5);
    return (arguments, row, result) -> {
      Matches matches = fromStart(source, arguments, row);
      long end = option(arguments, 4, row, "end option", 0);
      if (end > 1) {
        throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
            "regexp_instr's end option is " + end + ", and must be 0 or 1");
      }
      long group = group(matches, option(arguments, 6, row, "group", 0));
      if (matches.advance(option(arguments, 3, row, "occurrence", 1))
          && matches.group(group) != null) {
        appendLong(
            result,
            matches.charactersBefore(
                    end == 0 ? matches.start((int) group) : matches.end((int) group))
                + 1L);
      } else {
        appendLong(result, 0);
      }
    };
  }

  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (character < 128 && character != '_' && !Character.isLetterOrDigit(character)) {
        escaped.append('\\');
      }
      escaped.append(character);
    }
    return escaped.toString();
  }
}
