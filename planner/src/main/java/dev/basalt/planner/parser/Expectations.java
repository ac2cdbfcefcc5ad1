package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.AS;
import static dev.basalt.planner.parser.QueryParserConstants.COLON;
import static dev.basalt.planner.parser.QueryParserConstants.COMMA;
import static dev.basalt.planner.parser.QueryParserConstants.DOT;
import static dev.basalt.planner.parser.QueryParserConstants.IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.LBRACKET;
import static dev.basalt.planner.parser.QueryParserConstants.LPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.NUMERIC_LITERAL;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_STRING;
import static dev.basalt.planner.parser.QueryParserConstants.RBRACE;
import static dev.basalt.planner.parser.QueryParserConstants.RBRACKET;
import static dev.basalt.planner.parser.QueryParserConstants.RPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.tokenImage;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Boils the parser's list of every token that could have come next down to a few words. */
final class Expectations {
  private static final int MOST_LISTED = 3;

  private Expectations() {}

  /** Empty if too many things would do. */
  static String describe(ParseException failure) {
    Set<Integer> kinds = new TreeSet<>();
    if (failure.expectedTokenSequences != null) {
      for (int[] sequence : failure.expectedTokenSequences) {
        kinds.add(sequence[0]);
      }
    }
    if (kinds.contains(NUMERIC_LITERAL)) {
      return "an expression";
    }
    if (kinds.contains(IDENTIFIER)) {
      return kinds.contains(AS) ? "" : "a name";
    }
    return kinds.size() > MOST_LISTED
        ? ""
        : kinds.stream().map(Expectations::spelling).collect(Collectors.joining(" or "));
  }

  private static String spelling(int kind) {
    return switch (kind) {
      case LPAREN -> "\"(\"";
      case RPAREN -> "\")\"";
      case RBRACE -> "\"}\"";
      case LBRACKET -> "\"[\"";
      case RBRACKET -> "\"]\"";
      case COLON -> "\":\"";
      case COMMA -> "\",\"";
      case DOT -> "\".\"";
      case QUOTED_STRING -> "a string";
      default -> tokenImage[kind].substring(1, tokenImage[kind].length() - 1);
    };
  }
}
