package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.ParserActions.function;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.Scalar;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The functions that JDBC's {fn ...} names or defines otherwise than SQL does. */
final class JdbcFunctions {
  private static final Scalar ADD = new Scalar.Function("timestampadd");
  private static final Scalar DIFFERENCE = new Scalar.Function("timestampdiff");
  private static final Scalar FRACTION = new Scalar.Value(Literal.text("frac_second"));
  private static final long NANOSECONDS_IN_MICROSECOND = 1000;

  private JdbcFunctions() {}

  /** What the call in an escape means. */
  static SqlNode meaning(SqlNode node) {
    Scalar scalar = ScalarSyntax.of(node);
    if (ADD.equals(scalar) || DIFFERENCE.equals(scalar)) {
      return inWholeUnits((SqlCall) node, ADD.equals(scalar));
    }
    if (!(Syntax.of(node) instanceof Syntax.Call call)
        || call.hasAggregateClauses()
        || call.window() != null) {
      return node;
    }
    SqlParserPos at = node.getParserPosition();
    List<SqlNode> arguments = call.arguments();
    SqlNode meaning =
        switch (arguments.size()) {
          case 0 -> ofNone(call.name(), at);
          case 1 -> ofOne(call.name(), arguments.get(0), at);
          case 2 -> ofTwo(call.name(), arguments.get(0), arguments.get(1), at);
          default -> ofMore(call.name(), arguments, at);
        };
    return meaning == null ? node : meaning;
  }

  /** SQL_TSI_FRAC_SECOND counts billionths of a second, and a timestamp holds millionths. */
  private static SqlNode inWholeUnits(SqlCall call, boolean adds) {
    if (call.operandCount() != 3 || !FRACTION.equals(ScalarSyntax.of(call.operand(0)))) {
      return call;
    }
    SqlParserPos at = call.getParserPosition();
    SqlNode unit = text("microsecond", at);
    SqlNode factor = number(NANOSECONDS_IN_MICROSECOND, at);
    SqlNode first = call.operand(1);
    SqlNode second = call.operand(2);
    return adds
        ? function("timestampadd", at, unit, function("/", at, first, factor), second)
        : function("*", at, function("timestampdiff", at, unit, first, second), factor);
  }

  private static @Nullable SqlNode ofNone(String name, SqlParserPos at) {
    return switch (name) {
      case "database" -> function("current_database", at);
      // There are no users, and getUserName says the same.
      case "user" -> text("", at);
      default -> null;
    };
  }

  private static @Nullable SqlNode ofOne(String name, SqlNode argument, SqlParserPos at) {
    return switch (name) {
      case "char" -> function("chr", at, argument);
      case "dayofweek" -> function("+", at, function("dayofweek", at, argument), number(1, at));
      case "length" -> function("length", at, function("rtrim", at, argument));
      case "log" -> function("ln", at, argument);
      case "space" -> function("repeat", at, text(" ", at), argument);
      default -> null;
    };
  }

  private static @Nullable SqlNode ofTwo(
      String name, SqlNode first, SqlNode second, SqlParserPos at) {
    return switch (name) {
      case "char_length", "character_length" -> length(first, word(second), at);
      case "length" -> length(function("rtrim", at, first), word(second), at);
      case "convert" -> ParserActions.cast(first, type(word(second)), false, at);
      case "locate" -> function("strpos", at, second, first);
      default -> null;
    };
  }

  private static @Nullable SqlNode ofMore(String name, List<SqlNode> given, SqlParserPos at) {
    if (name.equals("locate") && given.size() == 3) {
      // The start of the first match, with the pattern taken as plain text.
      return function(
          "regexp_instr",
          at,
          given.get(1),
          given.get(0),
          given.get(2),
          number(1, at),
          number(0, at),
          text("l", at));
    }
    return name.equals("insert") && given.size() == 4
        ? function("overlay", at, given.get(0), given.get(3), given.get(1), given.get(2))
        : null;
  }

  private static @Nullable SqlNode length(SqlNode text, String unit, SqlParserPos at) {
    return switch (unit) {
      case "CHARACTERS" -> function("length", at, text);
      case "OCTETS" -> function("octet_length", at, text);
      default -> null;
    };
  }

  private static DataType type(String name) {
    return switch (name.startsWith("SQL_") ? name.substring("SQL_".length()) : name) {
      case "BIT", "BOOLEAN" -> DataType.BOOLEAN;
      case "TINYINT" -> DataType.TINYINT;
      case "SMALLINT" -> DataType.SMALLINT;
      case "INTEGER" -> DataType.INTEGER;
      case "BIGINT" -> DataType.BIGINT;
      case "DECIMAL", "NUMERIC" -> DataType.decimal(18, 3);
      case "REAL" -> DataType.REAL;
      case "FLOAT", "DOUBLE" -> DataType.DOUBLE;
      case "CHAR", "VARCHAR", "LONGVARCHAR", "CLOB", "NCHAR", "NVARCHAR", "LONGNVARCHAR", "NCLOB" ->
          DataType.VARCHAR;
      case "BINARY", "VARBINARY", "LONGVARBINARY", "BLOB" -> DataType.VARBINARY;
      case "DATE" -> DataType.DATE;
      case "TIME" -> DataType.TIME;
      case "TIMESTAMP" -> DataType.TIMESTAMP;
      case "TIMESTAMP_WITH_TIMEZONE" -> DataType.TIMESTAMP_TZ;
      default ->
          throw ErrorCode.UNDEFINED_OBJECT.exception(
              "The second argument of {fn CONVERT} must name a type, such as SQL_INTEGER or SQL_VARCHAR");
    };
  }

  /** The bare word that the node is, in upper case, or else nothing. */
  private static String word(SqlNode node) {
    return node instanceof SqlIdentifier name && name.isSimple()
        ? name.getSimple().toUpperCase(Locale.ROOT)
        : "";
  }

  private static SqlNode number(long value, SqlParserPos at) {
    return ParserActions.apply(new Scalar.Value(Literal.bigint(value)), at);
  }

  private static SqlNode text(String value, SqlParserPos at) {
    return ParserActions.apply(new Scalar.Value(Literal.text(value)), at);
  }
}
