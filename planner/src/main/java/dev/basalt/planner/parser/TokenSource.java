package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.COLON;
import static dev.basalt.planner.parser.QueryParserConstants.COMMA;
import static dev.basalt.planner.parser.QueryParserConstants.COMPARISON;
import static dev.basalt.planner.parser.QueryParserConstants.DOT;
import static dev.basalt.planner.parser.QueryParserConstants.DOUBLE_COLON;
import static dev.basalt.planner.parser.QueryParserConstants.EOF;
import static dev.basalt.planner.parser.QueryParserConstants.HOOK;
import static dev.basalt.planner.parser.QueryParserConstants.IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.LBRACE;
import static dev.basalt.planner.parser.QueryParserConstants.LBRACKET;
import static dev.basalt.planner.parser.QueryParserConstants.LPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.MINUS;
import static dev.basalt.planner.parser.QueryParserConstants.NUMERIC_LITERAL;
import static dev.basalt.planner.parser.QueryParserConstants.OTHER_OPERATOR;
import static dev.basalt.planner.parser.QueryParserConstants.OTHER_SYMBOL;
import static dev.basalt.planner.parser.QueryParserConstants.PERCENT;
import static dev.basalt.planner.parser.QueryParserConstants.PLUS;
import static dev.basalt.planner.parser.QueryParserConstants.POWER;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_STRING;
import static dev.basalt.planner.parser.QueryParserConstants.RBRACE;
import static dev.basalt.planner.parser.QueryParserConstants.RBRACKET;
import static dev.basalt.planner.parser.QueryParserConstants.RPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.SLASH;
import static dev.basalt.planner.parser.QueryParserConstants.STAR;
import static dev.basalt.planner.parser.QueryParserConstants.tokenImage;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Feeds the parser from the lexer. The image of a quoted name or a string is its value. */
final class TokenSource implements TokenManager {
  private static final Map<String, Integer> KINDS = kinds();

  private final Source source;
  private final Lexer lexer;

  TokenSource(Source source) {
    this.source = source;
    this.lexer = new Lexer(source.text());
  }

  private static Map<String, Integer> kinds() {
    Map<String, Integer> kinds = new HashMap<>();
    List<String> images = List.of(tokenImage);
    for (String[] words : List.of(QueryParser.RESERVED, QueryParser.UNRESERVED)) {
      for (String word : words) {
        kinds.put(word.toLowerCase(Locale.ROOT), images.indexOf("<" + word + ">"));
      }
    }
    // Calcite's productions add an underscore where JavaCC has a use for the bare word.
    kinds.put("default", kinds.remove("default_"));
    kinds.putAll(Map.of("(", LPAREN, ")", RPAREN, "{", LBRACE, "}", RBRACE, ",", COMMA, ".", DOT));
    kinds.putAll(Map.of("+", PLUS, "-", MINUS, "*", STAR, "/", SLASH, "%", PERCENT, "//", SLASH));
    kinds.putAll(Map.of("?", HOOK, ":", COLON, "::", DOUBLE_COLON, "[", LBRACKET, "]", RBRACKET));
    kinds.putAll(Map.of("^", POWER, "**", POWER));
    for (String symbol : List.of("=", "==", "<>", "!=", "<", "<=", ">", ">=")) {
      kinds.put(symbol, COMPARISON);
    }
    for (String symbol :
        "|| & | # << >> ~ ~* !~ !~* ~~ ~~* !~~ !~~* ^@ #> #>> -> ->> @ @> <@ &&".split(" ", -1)) {
      kinds.put(symbol, OTHER_OPERATOR);
    }
    return kinds;
  }

  @Override
  public Token getNextToken() {
    source.cancellation().check();
    Lexer.Kind kind = lexer.next();
    String text = source.text().substring(lexer.start(), lexer.end());
    Token token =
        switch (kind) {
          case WORD ->
              new Token(KINDS.getOrDefault(text.toLowerCase(Locale.ROOT), IDENTIFIER), name(text));
          case QUOTED_NAME -> new Token(QUOTED_IDENTIFIER, name(unquote(text, "\"")));
          case STRING -> new Token(QUOTED_STRING, unquote(text, "'"));
          case ESCAPED_STRING ->
              new Token(
                  QUOTED_STRING,
                  checked(source.at(lexer.start(), () -> EscapedStrings.value(text))));
          case DOLLAR_STRING -> {
            int mark = text.indexOf('$', 1) + 1;
            yield new Token(QUOTED_STRING, checked(text.substring(mark, text.length() - mark)));
          }
          case NUMBER -> new Token(NUMERIC_LITERAL, text.replace("_", ""));
          case SYMBOL -> new Token(KINDS.getOrDefault(text, OTHER_SYMBOL), text);
          case UNCLOSED -> {
            String what = text.startsWith("/") ? "comment" : "quote";
            throw error(ErrorCode.SYNTAX_ERROR, "Syntax error: this " + what + " is never closed");
          }
          case END -> new Token(EOF, "");
        };
    token.beginColumn = lexer.start() + 1;
    token.endColumn = lexer.end();
    return token;
  }

  private String unquote(String text, String quote) {
    return checked(
        text.substring(text.indexOf(quote) + 1, text.length() - 1).replace(quote + quote, quote));
  }

  private String checked(String text) {
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (Character.getType(text.codePointAt(i)) == Character.SURROGATE) {
        throw error(ErrorCode.INVALID_ENCODING, "The text holds half of a surrogate pair");
      }
    }
    return text;
  }

  private String name(String text) {
    if (text.isEmpty()) {
      throw error(ErrorCode.SYNTAX_ERROR, "A name cannot be empty. Strings take single quotes");
    }
    SizeLimit.NAME_LENGTH.check(text.length());
    return text;
  }

  private BasaltException error(ErrorCode code, String message) {
    return source.error(code, lexer.start(), message);
  }
}
