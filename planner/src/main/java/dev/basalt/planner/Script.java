package dev.basalt.planner;

import dev.basalt.planner.parser.Lexer;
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
    Lexer lexer = new Lexer(script);
    int start = -1;
    while (lexer.next() != Lexer.Kind.END) {
      if (script.charAt(lexer.start()) != ';') {
        start = start < 0 ? lexer.start() : start;
      } else if (start >= 0) {
        statements.add(new Statement(script.substring(start, lexer.start()), start, true));
        start = -1;
      }
    }
    if (start >= 0) {
      statements.add(new Statement(script.substring(start), start, false));
    }
    return statements;
  }
}
