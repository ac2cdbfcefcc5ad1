package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.AND;
import static dev.basalt.planner.parser.QueryParserConstants.BETWEEN;
import static dev.basalt.planner.parser.QueryParserConstants.COMPARISON;
import static dev.basalt.planner.parser.QueryParserConstants.DOT;
import static dev.basalt.planner.parser.QueryParserConstants.DOUBLE_COLON;
import static dev.basalt.planner.parser.QueryParserConstants.IDENTIFIER;
import static dev.basalt.planner.parser.QueryParserConstants.ILIKE;
import static dev.basalt.planner.parser.QueryParserConstants.IN;
import static dev.basalt.planner.parser.QueryParserConstants.ISNULL;
import static dev.basalt.planner.parser.QueryParserConstants.LBRACKET;
import static dev.basalt.planner.parser.QueryParserConstants.LIKE;
import static dev.basalt.planner.parser.QueryParserConstants.MINUS;
import static dev.basalt.planner.parser.QueryParserConstants.NOTNULL;
import static dev.basalt.planner.parser.QueryParserConstants.OR;
import static dev.basalt.planner.parser.QueryParserConstants.OTHER_OPERATOR;
import static dev.basalt.planner.parser.QueryParserConstants.PERCENT;
import static dev.basalt.planner.parser.QueryParserConstants.PLUS;
import static dev.basalt.planner.parser.QueryParserConstants.POWER;
import static dev.basalt.planner.parser.QueryParserConstants.SIMILAR;
import static dev.basalt.planner.parser.QueryParserConstants.SLASH;
import static dev.basalt.planner.parser.QueryParserConstants.STAR;

/** How tightly each operator binds, as in PostgreSQL. */
final class Precedence {
  static final int LOWEST = 0;
  static final int NOT = 3;
  static final int IS = 4;
  static final int PREDICATE = 6;
  static final int OTHER = 7;
  static final int SIGN = 11;

  private static final int HIGHEST = 12;

  private Precedence() {}

  /**
   * The precedence of the infix or postfix operator that comes next, or the lowest if none does.
   */
  static int ofNext(Tokens tokens) {
    return switch (tokens.peek(1).kind) {
      case OR -> 1;
      case AND -> 2;
      case QueryParserConstants.IS, ISNULL, NOTNULL -> IS;
      case COMPARISON -> 5;
      case QueryParserConstants.NOT -> ofPredicate(tokens.peek(2));
      case OTHER_OPERATOR -> OTHER;
      case PLUS, MINUS -> 8;
      case STAR, SLASH, PERCENT -> 9;
      case POWER -> 10;
      case DOUBLE_COLON, LBRACKET, DOT -> HIGHEST;
      case IDENTIFIER ->
          tokens.at("at", "time", "zone") ? SIGN : atUnsupportedOperator(tokens) ? HIGHEST : LOWEST;
      default -> ofPredicate(tokens.peek(1));
    };
  }

  private static int ofPredicate(Token token) {
    return switch (token.kind) {
      case BETWEEN, IN, LIKE, ILIKE, SIMILAR -> PREDICATE;
      default -> LOWEST;
    };
  }

  private static boolean atUnsupportedOperator(Tokens tokens) {
    return tokens.at("overlaps", "(") || tokens.at("collate");
  }
}
