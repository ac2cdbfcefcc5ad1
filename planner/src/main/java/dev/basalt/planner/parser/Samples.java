package dev.basalt.planner.parser;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Reads what follows TABLESAMPLE or USING SAMPLE. Every method picks single rows at random. */
final class Samples {
  private static final List<String> METHODS = List.of("bernoulli", "system", "reservoir");
  private static final int WHOLE = 100;

  private Samples() {}

  static SqlNode read(SqlNode table, Tokens tokens) {
    SqlParserPos at = Source.position(tokens.peek(1));
    String method = method(tokens);
    boolean enclosed = tokens.accept("(");
    Literal size = number(tokens);
    boolean percent = tokens.accept("%") || tokens.accept("percent");
    boolean rows = !percent && tokens.accept("rows");
    Literal seed = null;
    if (enclosed) {
      tokens.expect(")");
    } else if (tokens.accept("(")) {
      method = method(tokens);
      seed = tokens.accept(",") ? number(tokens) : null;
      tokens.expect(")");
    }
    if (tokens.accept("repeatable", "(")) {
      seed = number(tokens);
      tokens.expect(")");
    }
    percent |= !rows && (method.equals("bernoulli") || method.equals("system"));
    Number amount = (Number) requireNonNull(size.value());
    if (percent ? amount.doubleValue() > WHOLE : !size.type().isInteger()) {
      throw tokens
          .source()
          .error(
              ErrorCode.INVALID_SAMPLE,
              at,
              "A sample is a percentage from 0 to 100, or a whole number of rows");
    }
    return new Syntax.Sample(table, size, percent, seed).node(List.of(), at);
  }

  private static String method(Tokens tokens) {
    return METHODS.stream().filter(tokens::accept).findFirst().orElse("");
  }

  private static Literal number(Tokens tokens) {
    Token token = tokens.peek(1);
    if (token.kind != QueryParserConstants.NUMERIC_LITERAL) {
      throw tokens.expected("a number that is not negative");
    }
    tokens.skip();
    return Numbers.parse(token.image);
  }
}
