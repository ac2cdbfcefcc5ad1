package dev.basalt.planner;

import java.util.ArrayList;
import java.util.List;

/** Splits text into statements at semicolons, without parsing it or loading Calcite. */
public final class Script {
  /**
   * One statement, from its first token and without its semicolon.
   *
   * @param offset where the text starts in the script, in chars
   * @param terminated whether a semicolon follows, which tells a shell that the input is complete
   */
  public record Statement(String text, int offset, boolean terminated) {}

  private Script() {}

  /** The statements in order. Stretches of nothing but space and comments are left out. */
  public static List<Statement> split(String script) {
    List<Statement> statements = new ArrayList<>();
    int start = -1;
    int position = 0;
    while (position < script.length()) {
      char next = script.charAt(position);
      int commentEnd = endOfComment(script, position);
      if (commentEnd > position) {
        position = commentEnd;
      } else if (next == ';') {
        if (start >= 0) {
          statements.add(new Statement(script.substring(start, position), start, true));
        }
        start = -1;
        position++;
      } else {
        if (start < 0 && !Character.isWhitespace(next) && next != '\uFEFF') {
          start = position;
        }
        // An unclosed comment stays in a statement, so that the parser reports it.
        position = commentEnd < 0 ? script.length() : endOfToken(script, position);
      }
    }
    if (start >= 0) {
      statements.add(new Statement(script.substring(start), start, false));
    }
    return statements;
  }

  /** The position itself if no comment starts there, and -1 if one starts and never ends. */
  private static int endOfComment(String script, int position) {
    if (script.startsWith("--", position)) {
      int end = position;
      while (end < script.length() && script.charAt(end) != '\n' && script.charAt(end) != '\r') {
        end++;
      }
      return end;
    }
    if (!script.startsWith("/*", position)) {
      return position;
    }
    int depth = 1;
    int end = position + 2;
    while (depth > 0 && end < script.length()) {
      int change = script.startsWith("/*", end) ? 1 : script.startsWith("*/", end) ? -1 : 0;
      depth += change;
      end += change == 0 ? 1 : 2;
    }
    return depth == 0 ? end : -1;
  }

  private static int endOfToken(String script, int position) {
    char first = script.charAt(position);
    if (first == '\'' || first == '"') {
      // A doubled quote reads as one token ending and another beginning, which splits the same.
      int close = script.indexOf(first, position + 1);
      return close < 0 ? script.length() : close + 1;
    }
    if (script.regionMatches(true, position, "E'", 0, 2)) {
      return endOfEscapedString(script, position + 2);
    }
    int end = position + 1;
    while (isWordPart(first) && end < script.length() && isWordPart(script.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int endOfEscapedString(String script, int contents) {
    int end = contents;
    while (end < script.length()) {
      if (script.charAt(end) == '\\' || script.startsWith("''", end)) {
        end += 2;
      } else if (script.charAt(end++) == '\'') {
        return end;
      }
    }
    return script.length();
  }

  private static boolean isWordPart(char character) {
    return Character.isLetterOrDigit(character) || character == '_' || character == '$';
  }
}
