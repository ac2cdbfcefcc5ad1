package dev.basalt.driver.script;

import dev.basalt.planner.parser.Lexer;
import java.util.ArrayList;
import java.util.List;

/** A piece of SQL text, cut where the parser cuts it. Between tokens lie space and comments. */
public record Token(Kind kind, String text, int start) {
  /** A quote or comment that is never closed runs to the end of the text. */
  public enum Kind {
    WORD,
    QUOTED_NAME,
    STRING,
    NUMBER,
    SYMBOL,
    UNCLOSED
  }

  /** The tokens of any text, however malformed. */
  public static List<Token> split(String sql) {
    List<Token> tokens = new ArrayList<>();
    Lexer lexer = new Lexer(sql);
    while (true) {
      Kind kind =
          switch (lexer.next()) {
            case WORD -> Kind.WORD;
            case QUOTED_NAME -> Kind.QUOTED_NAME;
            case STRING, ESCAPED_STRING, DOLLAR_STRING -> Kind.STRING;
            case NUMBER -> Kind.NUMBER;
            case SYMBOL -> Kind.SYMBOL;
            case UNCLOSED -> Kind.UNCLOSED;
            case END -> null;
          };
      if (kind == null) {
        return tokens;
      }
      tokens.add(new Token(kind, sql.substring(lexer.start(), lexer.end()), lexer.start()));
    }
  }

  public int end() {
    return start + text.length();
  }

  /** Whether it is this keyword or symbol, in any case. */
  public boolean is(String word) {
    return text.equalsIgnoreCase(word);
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.QUOTED_NAME;
  }

  /** The name that it stands for, without quotes. */
  public String name() {
    return kind == Kind.QUOTED_NAME
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }
}
