package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.NUMERIC_LITERAL;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.planner.scalar.Scalar;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/**
 * Reads the type in a cast, whose name may ask for more than the type holds: JSON, or fewer digits.
 */
final class CastTargets {
  private static final int SECOND_DIGITS = 6;

  private CastTargets() {}

  static SqlNode read(SqlNode operand, boolean orNull, SqlParserPos at, Tokens tokens) {
    String name = tokens.peek(1).image;
    int digits = digits(tokens, 2);
    return convert(operand, name, digits, TypeNames.read(tokens), orNull, at);
  }

  /** The rest of a literal such as DATE '2024-01-31', whose first word was just read. */
  static SqlNode literal(SqlParserPos at, Tokens tokens) {
    String name = tokens.peek(0).image;
    int digits = digits(tokens, 1);
    DataType type = TypeNames.read(new Name(name, Source.start(at)), tokens);
    Literal text = Literal.text(tokens.string());
    return convert(ParserActions.apply(new Scalar.Value(text), at), name, digits, type, false, at);
  }

  private static int digits(Tokens tokens, int ahead) {
    return tokens.is(ahead, "(")
            && tokens.peek(ahead + 1).kind == NUMERIC_LITERAL
            && tokens.peek(ahead + 1).image.matches("[0-5]")
        ? Integer.parseInt(tokens.peek(ahead + 1).image)
        : SECOND_DIGITS;
  }

  private static SqlNode convert(
      SqlNode operand, String name, int digits, DataType type, boolean orNull, SqlParserPos at) {
    if (type.equals(DataType.VARCHAR)
        && (name.equalsIgnoreCase("json") || name.equalsIgnoreCase("jsonb"))) {
      return ParserActions.function(orNull ? "try_as_json" : "as_json", at, operand);
    }
    if (digits < SECOND_DIGITS
        && (type.kind() == TypeKind.TIMESTAMP || type.kind() == TypeKind.TIMESTAMP_TZ)) {
      SqlNode kept = ParserActions.apply(new Scalar.Value(Literal.bigint(digits)), at);
      return ParserActions.function(
          "round_seconds", at, ParserActions.cast(operand, type, orNull, at), kept);
    }
    return ParserActions.cast(operand, type, orNull, at);
  }
}
