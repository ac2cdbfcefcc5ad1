package dev.basalt.planner.parser;

import java.util.List;

/**
 * Cuts text into words, literals and symbols. It never fails and loads nothing of Calcite's, so the
 * script splitter uses it too and the two cannot disagree on quotes and comments.
 */
public final class Lexer {
  /** What was last read. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    /** A string such as E'a\n', in which a backslash escapes. */
    ESCAPED_STRING,
    /** A string between marks such as $$ or $tag$, in which nothing is special. */
    DOLLAR_STRING,
    NUMBER,
    SYMBOL,
    /** A quote or comment that runs to the end of the text. */
    UNCLOSED,
    END
  }

  // A symbol comes before those that it starts with.
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "<=", ">=", "<>", "!=", "==", "||", "::", "->>", "->", "<<", ">>", "!~~*", "!~~", "!~*",
          "!~", "~~*", "~~", "~*", "#>>", "#>", "^@", "//", "**", ":=", "=>", "@>", "<@", "&&");

  private final String text;
  private int start;
  private int end;

  public Lexer(String text) {
    this.text = text;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public Kind next() {
    if (!skipSpaceAndComments()) {
      return Kind.UNCLOSED;
    }
    start = end;
    if (end == text.length()) {
      return Kind.END;
    }
    char first = peek(0);
    if (first == '\'' || first == '"') {
      return quoted(first == '"' ? Kind.QUOTED_NAME : Kind.STRING);
    }
    if (peek(1) == '\'' && "EeNn".indexOf(first) >= 0) {
      end++;
      return quoted(first == 'E' || first == 'e' ? Kind.ESCAPED_STRING : Kind.STRING);
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    if (first == '_' || Character.isLetter(text.codePointAt(end))) {
      skipWord();
      return Kind.WORD;
    }
    if (first == '$') {
      return dollar();
    }
    for (String symbol : LONG_SYMBOLS) {
      if (symbol.charAt(0) == first && text.startsWith(symbol, end)) {
        end += symbol.length();
        return Kind.SYMBOL;
      }
    }
    end += Character.charCount(text.codePointAt(end));
    return Kind.SYMBOL;
  }

  /** False if a comment never ends. */
  private boolean skipSpaceAndComments() {
    while (end < text.length()) {
      char next = peek(0);
      if (Character.isWhitespace(next) || Character.isSpaceChar(next) || next == '\uFEFF') {
        end++;
      } else if (next == '-' && peek(1) == '-') {
        while (end < text.length() && peek(0) != '\n' && peek(0) != '\r') {
          end++;
        }
      } else if (next != '/' || peek(1) != '*') {
        break;
      } else if (!skipBlockComment()) {
        return false;
      }
    }
    return true;
  }

  private boolean skipBlockComment() {
    start = end;
    int depth = 0;
    do {
      int change = text.startsWith("/*", end) ? 1 : text.startsWith("*/", end) ? -1 : 0;
      depth += change;
      end += change == 0 ? 1 : 2;
    } while (depth > 0 && end < text.length());
    return depth == 0;
  }

  private Kind quoted(Kind kind) {
    char quote = text.charAt(end++);
    while (end < text.length()) {
      char next = peek(0);
      if ((next == quote && peek(1) == quote) || (next == '\\' && kind == Kind.ESCAPED_STRING)) {
        end += 2;
      } else {
        end++;
        if (next == quote) {
          return kind;
        }
      }
    }
    end = text.length();
    return Kind.UNCLOSED;
  }

  private Kind dollar() {
    end++;
    while (peek(0) == '_' || Character.isLetter(peek(0)) || (end > start + 1 && isDigit(peek(0)))) {
      end++;
    }
    if (peek(0) != '$') {
      return Kind.SYMBOL;
    }
    String mark = text.substring(start, ++end);
    int close = text.indexOf(mark, end);
    end = close < 0 ? text.length() : close + mark.length();
    return close < 0 ? Kind.UNCLOSED : Kind.DOLLAR_STRING;
  }

  private Kind number() {
    skipDigits();
    if (peek(0) == '.') {
      end++;
      skipDigits();
    }
    int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
      end += 1 + sign;
      skipDigits();
    }
    // Read as a number and an alias, 0x1F would quietly be the wrong value.
    int endOfNumber = end;
    skipWord();
    return end == endOfNumber ? Kind.NUMBER : Kind.SYMBOL;
  }

  private void skipDigits() {
    while (isDigit(peek(0)) || (peek(0) == '_' && isDigit(peek(-1)) && isDigit(peek(1)))) {
      end++;
    }
  }

  private void skipWord() {
    while (end < text.length()) {
      int next = text.codePointAt(end);
      if (next != '$'
          && (!Character.isUnicodeIdentifierPart(next) || Character.isIdentifierIgnorable(next))) {
        return;
      }
      end += Character.charCount(next);
    }
  }

  private char peek(int ahead) {
    return end + ahead < text.length() ? text.charAt(end + ahead) : 0;
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }
}
