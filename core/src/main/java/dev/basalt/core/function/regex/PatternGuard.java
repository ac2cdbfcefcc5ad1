package dev.basalt.core.function.regex;

import dev.basalt.core.error.BasaltException;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the patterns that RE2/J cannot compile or run in bounded time and stack. It unrolls
 * counted repeats, so nested ones multiply; it recurses on nesting and along chains of choices; and
 * it never finishes folding the case of nine old Cyrillic letters. Syntax errors are left to it.
 */
final class PatternGuard {
  static final int MAX_LENGTH = 50_000;
  static final int MAX_DEPTH = 100;
  static final int MAX_STEPS = 100_000;
  static final int MAX_CHOICES = 1_200;

  private static final int FIRST_UNFOLDABLE = 0x1C80;
  private static final int LAST_UNFOLDABLE = 0x1C88;
  private static final int LAST_FOLDED = 0x1044F;

  /** Instructions, and those among them that consume no character. */
  private record Size(long steps, long choices) {
    static final Size NOTHING = new Size(0, 0);
    static final Size CHARACTER = new Size(1, 0);
    static final Size CHOICE = new Size(1, 1);

    Size plus(Size other) {
      return new Size(steps + other.steps, choices + other.choices);
    }

    Size times(long count) {
      return new Size(steps * count, choices * count);
    }
  }

  private final String pattern;
  private int at;
  private boolean ignoresCase;

  private PatternGuard(String pattern, boolean ignoresCase) {
    this.pattern = pattern;
    this.ignoresCase = ignoresCase;
  }

  static void check(String pattern, boolean ignoresCase) {
    PatternGuard guard = new PatternGuard(pattern, ignoresCase);
    if (pattern.length() > MAX_LENGTH) {
      throw guard.refuse("it has over " + MAX_LENGTH + " characters; shorten it");
    }
    guard.sequence(0);
  }

  /** Reads to the end of the group or pattern. */
  private Size sequence(int depth) {
    if (depth > MAX_DEPTH) {
      throw refuse("its groups nest over " + MAX_DEPTH + " deep; flatten them");
    }
    Size before = Size.NOTHING;
    Size last = Size.NOTHING;
    while (at < pattern.length() && !accept(")")) {
      Size repeated = repeat(last);
      if (repeated != null) {
        last = repeated;
      } else if (!skipsFlags()) {
        before = before.plus(last);
        last = atom(depth);
      }
      Size total = before.plus(last);
      if (total.steps() > MAX_STEPS || total.choices() > MAX_CHOICES) {
        throw refuse(
            "with its repeats written out it has over %d steps or %d choices; lower the counts or split it"
                .formatted(MAX_STEPS, MAX_CHOICES));
      }
    }
    return before.plus(last);
  }

  /** Reads what stands for nothing, and so leaves the atom before it to be repeated. */
  private boolean skipsFlags() {
    if (!pattern.startsWith("(?", at)) {
      return accept("\\Q\\E");
    }
    int end = at + 2;
    while (end < pattern.length() && "imsU-".indexOf(pattern.charAt(end)) >= 0) {
      ignoresCase |= pattern.charAt(end++) == 'i';
    }
    if (!pattern.startsWith(")", end)) {
      return false;
    }
    at = end + 1;
    return true;
  }

  private Size atom(int depth) {
    if (accept("(?") || accept("(")) {
      return sequence(depth + 1).plus(Size.CHOICE.times(2));
    }
    if (accept("|")
        || accept("^")
        || accept("$")
        || accept("\\b")
        || accept("\\B")
        || accept("\\A")
        || accept("\\z")) {
      return Size.CHOICE;
    }
    if (accept("\\Q")) {
      int start = at;
      while (at < pattern.length() && !accept("\\E")) {
        checkFolding(pattern.charAt(at), pattern.charAt(at));
        at++;
      }
      return Size.CHARACTER.times(at - start);
    }
    if (accept("[")) {
      characterClass();
    } else {
      int character = character();
      checkFolding(character, character);
    }
    return Size.CHARACTER;
  }

  private @Nullable Size repeat(Size atom) {
    if (accept("*") || accept("+") || accept("?")) {
      return atom.plus(Size.CHOICE);
    }
    int start = at;
    if (accept("{")) {
      long least = number(10, Integer.MAX_VALUE);
      long most = accept(",") ? number(10, Integer.MAX_VALUE) : least;
      if (least >= 0 && accept("}")) {
        long optional = Math.max(most - least, most < 0 ? 1 : 0);
        return atom.times(Math.max(least + optional, 1)).plus(Size.CHOICE.times(optional));
      }
    }
    at = start;
    return null;
  }

  private void characterClass() {
    accept("^");
    for (boolean first = true; at < pattern.length() && (first || !accept("]")); first = false) {
      int nameEnd = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at) : -1;
      if (nameEnd >= 0) {
        at = nameEnd + 2;
      } else {
        int low = character();
        boolean isRange =
            low >= 0 && at + 1 < pattern.length() && !pattern.startsWith("-]", at) && accept("-");
        checkFolding(low, isRange ? character() : low);
      }
    }
  }

  /** Reads a character or an escape. Gives -1 for a class, and any small number for a control. */
  private int character() {
    if (accept("\\x{")) {
      long codePoint = number(16, Integer.MAX_VALUE);
      accept("}");
      return (int) codePoint;
    }
    if (accept("\\x")) {
      return (int) number(16, 2);
    }
    boolean escaped = at + 1 < pattern.length() && accept("\\");
    int character = pattern.codePointAt(at);
    if (escaped && character >= '0' && character <= '7') {
      return (int) number(8, 3);
    }
    at += Character.charCount(character);
    if (escaped && (character == 'p' || character == 'P')) {
      at = Math.max(at, accept("{") ? pattern.indexOf('}', at) : at) + 1;
      return -1;
    }
    return escaped && "dDsSwW".indexOf(character) >= 0 ? -1 : character;
  }

  /** Gives -1 if there are no digits, and stops growing once past any code point. */
  private long number(int radix, int maxDigits) {
    long value = -1;
    for (int digits = 0;
        digits < maxDigits
            && at < pattern.length()
            && Character.digit(pattern.charAt(at), radix) >= 0;
        digits++) {
      value =
          Math.min(
              Math.max(value, 0) * radix + Character.digit(pattern.charAt(at++), radix),
              Character.MAX_CODE_POINT + 1);
    }
    return value;
  }

  private void checkFolding(int low, int high) {
    boolean needsNoFolding = low <= 'A' && high >= LAST_FOLDED;
    if (ignoresCase && low <= LAST_UNFOLDABLE && high >= FIRST_UNFOLDABLE && !needsNoFolding) {
      throw refuse(
          "case cannot be ignored for U+1C80 to U+1C88; leave them out of its ranges, or apply lower() to the text");
    }
  }

  private boolean accept(String expected) {
    boolean found = pattern.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private BasaltException refuse(String reason) {
    return Regex.invalid(pattern, reason);
  }
}
