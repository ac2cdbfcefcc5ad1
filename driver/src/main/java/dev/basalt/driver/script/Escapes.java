package dev.basalt.driver.script;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.planner.parser.Lexer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;

/**
 * Rewrites the JDBC escapes that the parser does not read itself: oj, escape and limit. Every other
 * character keeps its place, so an error still points into the caller's text.
 */
public final class Escapes {
  private static final char KEEP = '}';

  private Escapes() {}

  public static String rewrite(String sql) {
    if (sql.indexOf('{') < 0) {
      return sql;
    }
    char[] text = sql.toCharArray();
    // For each open brace, what its partner becomes.
    Deque<Character> closers = new ArrayDeque<>();
    Lexer lexer = new Lexer(sql);
    Lexer.Kind kind = lexer.next();
    while (kind != Lexer.Kind.END) {
      int at = lexer.start();
      kind = lexer.next();
      if (sql.charAt(at) == '}' && !closers.isEmpty()) {
        text[at] = closers.pop();
      } else if (sql.charAt(at) == '{' && kind != Lexer.Kind.WORD) {
        closers.push(KEEP);
      } else if (sql.charAt(at) == '{') {
        int start = lexer.start();
        int end = lexer.end();
        kind = lexer.next();
        boolean namesAField = sql.startsWith(":", lexer.start());
        closers.push(namesAField ? KEEP : open(text, at, start, end));
      }
    }
    // Left as it was, an escape that never closes is the syntax error that it should be.
    return closers.isEmpty() ? new String(text) : sql;
  }

  /** Rewrites a brace and the word after it, and returns what the closing brace must become. */
  private static char open(char[] text, int brace, int start, int end) {
    return switch (new String(text, start, end - start).toLowerCase(Locale.ROOT)) {
      case "oj" -> {
        text[brace] = '(';
        Arrays.fill(text, start, end, ' ');
        yield ')';
      }
      case "escape", "limit" -> {
        text[brace] = ' ';
        yield ' ';
      }
      case "call" ->
          throw ErrorCode.NOT_SUPPORTED.exception(
              "{call ...} is not supported, since there are no procedures. Use SELECT for a function");
      default -> KEEP;
    };
  }
}
