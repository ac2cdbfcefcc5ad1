package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.QueryParserConstants.HOOK;
import static dev.basalt.planner.parser.QueryParserConstants.INTERSECT;
import static dev.basalt.planner.parser.QueryParserConstants.LPAREN;
import static dev.basalt.planner.parser.QueryParserConstants.MINUS;
import static dev.basalt.planner.parser.QueryParserConstants.NUMERIC_LITERAL;
import static dev.basalt.planner.parser.QueryParserConstants.PLUS;
import static dev.basalt.planner.parser.QueryParserConstants.QUOTED_STRING;
import static dev.basalt.planner.parser.QueryParserConstants.UNION;
import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** What the grammar's productions do, kept here so that it is compiled and checked as Java. */
abstract class ParserActions extends SqlAbstractParserImpl {
  private static final int LONGEST_GENERATED_NAME = 128;
  private static final Pattern SPACE_OR_HALF_CHARACTER = Pattern.compile("[\\s\\p{Cs}]+");

  private static final List<String> SIZED_TYPES =
      List.of("timestamp", "timestamptz", "time", "decimal", "numeric", "varchar", "char");

  private static final Scalar LIST = new Scalar.Function("list_value");

  private @Nullable Tokens tokens;
  private int depth;
  private int setOperations;

  void readFrom(Tokens statement) {
    tokens = statement;
  }

  Tokens tokens() {
    return requireNonNull(tokens);
  }

  int parameterCount() {
    return nDynamicParams;
  }

  @Override
  protected SqlParserPos getPos() {
    return Source.position(tokens().peek(0));
  }

  void descend() {
    SizeLimit.NESTING.check(++depth);
  }

  void ascend() {
    depth--;
  }

  /** Fails with "not supported" at the token that was just read. */
  void refuse(String feature) {
    throw tokens().source().unsupported(Source.start(getPos()), feature);
  }

  void refuse(String feature, String remedy) {
    throw tokens()
        .source()
        .error(ErrorCode.NOT_SUPPORTED, getPos(), feature + " is not supported. " + remedy);
  }

  /** Whether a join starts here. Some of its words could otherwise pass for an alias. */
  boolean atJoin() {
    Tokens next = tokens();
    if (next.is(2, "join")) {
      next.refuseAny("positional");
    }
    int ahead = next.at("asof") ? 2 : 1;
    return Stream.of("join", "natural", "inner", "cross", "left", "right", "full", "outer")
            .anyMatch(word -> next.is(ahead, word))
        || ((next.is(ahead, "semi") || next.is(ahead, "anti")) && next.is(ahead + 1, "join"));
  }

  boolean atTableModifier() {
    Tokens next = tokens();
    return next.at("tablesample")
        || next.at("pivot", "(")
        || next.at("unpivot", "(")
        || next.at("unpivot", "include")
        || next.at("unpivot", "exclude");
  }

  boolean atTableAlias() {
    return tokens().at("as") || (tokens().isName(1) && !atJoin() && !atTableModifier());
  }

  SqlNode modified(SqlNode table) {

    if (tokens().accept("tablesample")) {
      return Samples.read(table, tokens());
    }
    tokens().skip();
    Pivots reader = new Pivots(tokens(), table, getPos());
    return tokens().is(0, "pivot") ? reader.pivotClause() : reader.unpivotClause();
  }

  /** Reads USING SAMPLE, if it comes next, which samples the whole of FROM. */
  void sample(SqlSelect select) {
    SqlNode from = select.getFrom();
    if (from != null && tokens().accept("using", "sample")) {
      select.setFrom(Samples.read(from, tokens()));
    }
  }

  /** The type of a join that has SEMI, ANTI or ASOF among its words. */
  JoinType special(JoinType type, String word) {
    if (type != JoinType.INNER && type != JoinType.LEFT) {
      refuse(
          "A " + type + " " + word.toUpperCase(Locale.ROOT) + " JOIN",
          "Use an inner or a left one");
    }
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "semi" -> JoinType.LEFT_SEMI_JOIN;
      case "anti" -> JoinType.LEFT_ANTI_JOIN;
      default -> type == JoinType.LEFT ? JoinType.LEFT_ASOF : JoinType.ASOF;
    };
  }

  /** Whether the word that was just read starts an interval, and is not a column's name. */
  boolean isInterval() {
    int next = tokens().peek(1).kind;
    return tokens().is(0, "interval")
        && (next == QUOTED_STRING
            || next == NUMERIC_LITERAL
            || next == LPAREN
            || next == HOOK
            || ((next == MINUS || next == PLUS) && tokens().peek(2).kind == QUOTED_STRING));
  }

  /** Whether the word that was just read is a type's name before a string. */
  boolean isTypedLiteral() {
    Tokens next = tokens();
    int after = 1;
    if (next.at("(") && SIZED_TYPES.stream().anyMatch(word -> next.is(0, word))) {
      after = next.is(3, ",") ? 6 : 4;
    }
    return next.peek(after).kind == QUOTED_STRING
        || ((next.is(0, "timestamp") || next.is(0, "time"))
            && (next.is(after, "with") || next.is(after, "without"))
            && next.is(after + 1, "time"))
        || (next.is(0, "double") && next.at("precision"));
  }

  /** The rest of a literal such as DATE '2024-01-31', whose first word was just read. */
  SqlNode typedLiteral() {
    SqlParserPos at = getPos();
    String word = tokens().peek(0).image;
    if (word.equalsIgnoreCase("b")) {
      refuse("A literal of bits");
    }
    if (word.equalsIgnoreCase("x")) {
      return binaryLiteral(at);
    }
    return CastTargets.literal(at, tokens());
  }

  private SqlNode binaryLiteral(SqlParserPos at) {
    String digits = tokens().string().replace(" ", "");
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw tokens()
          .source()
          .error(
              ErrorCode.INVALID_TEXT_REPRESENTATION,
              at,
              "A binary literal needs two hexadecimal digits for each byte");
    }
    return constant(new Literal(DataType.VARBINARY, Binary.of(HexFormat.of().parseHex(digits))));
  }

  /** Whether the word that was just read, unquoted, is a function that needs no parentheses. */
  boolean isClock() {
    return Stream.of(
            "current_date", "current_time", "current_timestamp", "localtime", "localtimestamp")
        .anyMatch(word -> tokens().is(0, word));
  }

  /** The rest of CURRENT_TIMESTAMP or its kin. A precision is read and changes nothing. */
  SqlNode clock(SqlParserPos at) {
    String name = tokens().peek(0).image.toLowerCase(Locale.ROOT);
    if (!tokens().accept("(", ")")) {
      TypeNames.length(tokens(), 0);
    }
    return function(name, at);
  }

  SqlNode constant(Literal literal) {
    return apply(new Scalar.Value(literal), getPos());
  }

  SqlNode number() {
    Token token = tokens().peek(0);
    return constant(tokens().source().at(token.beginColumn - 1, () -> Numbers.parse(token.image)));
  }

  /** A sign is part of the number after it, so that the lowest INTEGER can be written. */
  SqlNode negative(SqlNode operand, SqlParserPos at) {
    Literal negated =
        ScalarSyntax.of(operand) instanceof Scalar.Value value
            ? Numbers.negate(value.literal())
            : null;
    return negated == null ? function("negate", at, operand) : apply(new Scalar.Value(negated), at);
  }

  SqlNode interval(String text, SqlParserPos at) {
    return cast(constant(Literal.text(text)), DataType.INTERVAL, false, at);
  }

  static SqlNode apply(Scalar scalar, List<SqlNode> operands, SqlParserPos at) {
    return new SqlBasicCall(new ScalarSyntax(scalar), operands, at);
  }

  static SqlNode apply(Scalar scalar, SqlParserPos at, SqlNode... operands) {
    return apply(scalar, List.of(operands), at);
  }

  static SqlNode function(String name, SqlParserPos at, SqlNode... operands) {
    return apply(new Scalar.Function(name), at, operands);
  }

  static SqlNode cast(SqlNode operand, DataType type, boolean orNull, SqlParserPos at) {
    return apply(new Scalar.Cast(type, orNull), at, operand);
  }

  static SqlNode not(boolean negated, SqlNode operand) {
    return negated ? apply(Form.NOT, operand.getParserPosition(), operand) : operand;
  }

  static SqlNode row(List<SqlNode> fields, SqlParserPos at) {
    return new SqlBasicCall(SqlStdOperatorTable.ROW, fields, at);
  }

  /** A row IS NULL if all its fields are, and IS NOT NULL if none is. */
  static SqlNode isNull(SqlNode operand, boolean negated, SqlParserPos at) {
    List<SqlNode> tests =
        Syntax.fields(operand).stream()
            .map(field -> not(negated, apply(Form.IS_NULL, at, field)))
            .toList();
    return tests.size() == 1 ? tests.get(0) : apply(Form.AND, tests, at);
  }

  /** The elements of a list that is written out, and none for any other expression. */
  static List<SqlNode> listed(SqlNode node) {
    return LIST.equals(ScalarSyntax.of(node)) ? ((SqlCall) node).getOperandList() : List.of();
  }

  static SqlNode list(List<SqlNode> elements, SqlParserPos at) {
    return apply(LIST, elements, at);
  }

  /** Whether COLLATE comes next, and names the order that text has anyway. */
  boolean atCodePointOrder() {
    return tokens().at("collate")
        && Stream.of("c", "posix", "ucs_basic").anyMatch(tokens().peek(2).image::equalsIgnoreCase);
  }

  void checkPrefix() {
    if (!tokens().at("~") && !tokens().at("@")) {
      throw tokens().expected("an expression");
    }
  }

  SqlNode infix(String symbol, SqlParserPos at, SqlNode left, SqlNode right) {
    return switch (symbol) {
      case "~", "!~" -> not(symbol.startsWith("!"), function("regexp_matches", at, left, right));
      case "~*", "!~*" ->
          not(
              symbol.startsWith("!"),
              function("regexp_matches", at, left, right, constant(Literal.text("i"))));
      case "~~", "!~~" -> not(symbol.startsWith("!"), function("like", at, left, right));
      case "~~*", "!~~*" -> not(symbol.startsWith("!"), function("ilike", at, left, right));
      case "^@" -> function("starts_with", at, left, right);
      case "#>", "#>>" ->
          function(
              symbol.equals("#>") ? "json_extract_path" : "json_extract_path_text",
              at,
              left,
              cast(right, DataType.list(DataType.VARCHAR), false, at));
      case "->" -> function("json_extract", at, left, right);
      case "->>" -> function("json_extract_string", at, left, right);
      case "@>" -> function("list_has_all", at, left, right);
      case "<@" -> function("list_has_all", at, right, left);
      case "&&" -> function("list_has_any", at, left, right);
      default -> function(symbol, at, left, right);
    };
  }

  static Comparison comparison(Token operator) {
    return switch (operator.image) {
      case "=", "==" -> Comparison.EQUAL;
      case "<" -> Comparison.LESS;
      case "<=" -> Comparison.LESS_OR_EQUAL;
      case ">" -> Comparison.GREATER;
      case ">=" -> Comparison.GREATER_OR_EQUAL;
      default -> Comparison.NOT_EQUAL;
    };
  }

  static SqlNode in(SqlNode left, List<SqlNode> right, SqlParserPos at) {
    if (right.size() == 1 && right.get(0).isA(SqlKind.QUERY)) {
      return quantified(Comparison.EQUAL, false, left, right.get(0), at);
    }
    List<SqlNode> operands = new ArrayList<>(List.of(left));
    operands.addAll(right);
    return apply(new Scalar.In(1), operands, at);
  }

  /**
   * A comparison holds for all of a query's rows or a list's elements when its opposite holds for
   * none.
   */
  static SqlNode quantified(
      Comparison written, boolean all, SqlNode left, SqlNode right, SqlParserPos at) {
    Comparison comparison = all ? written.negated() : written;
    if (right.isA(SqlKind.QUERY)) {
      SqlNode test = apply(new Scalar.Compare(comparison), at, left);
      return not(all, new SqlBasicCall(AnySyntax.OPERATOR, List.of(test, right), at));
    }
    List<SqlNode> listed = listed(right);
    boolean isIn =
        comparison == Comparison.EQUAL && !listed.isEmpty() && !listed.get(0).isA(SqlKind.QUERY);
    return not(
        all,
        isIn ? in(left, listed, at) : apply(new Scalar.AnyElement(comparison), at, left, right));
  }

  SqlIdentifier stringAlias() {
    String name = tokens().peek(0).image;
    if (name.isEmpty()) {
      throw tokens().source().error(ErrorCode.SYNTAX_ERROR, getPos(), "A name cannot be empty");
    }
    SizeLimit.NAME_LENGTH.check(name.length());
    return new SqlIdentifier(name, getPos());
  }

  SqlNode selectItem(SqlNode item, @Nullable SqlIdentifier alias, Token first) {
    if (alias != null) {
      return aliased(item, alias, List.of());
    }
    if (item instanceof SqlIdentifier || Syntax.of(item) instanceof Syntax.Star) {
      return item;
    }
    int start = first.beginColumn - 1;
    int end = Math.min(tokens().endOffset(), start + LONGEST_GENERATED_NAME);
    String text = tokens().source().text().substring(start, end);
    String name = SPACE_OR_HALF_CHARACTER.matcher(text).replaceAll(" ");
    return aliased(item, new SqlIdentifier(name, Source.position(first)), List.of());
  }

  static SqlNode aliased(SqlNode node, SqlIdentifier alias, List<SqlNode> columns) {
    List<SqlNode> operands = new ArrayList<>(List.of(node, alias));
    operands.addAll(columns);
    return new SqlBasicCall(SqlStdOperatorTable.AS, operands, alias.getParserPosition());
  }

  /** The condition is an expression, the names of USING, or absent. */
  static SqlJoin join(
      SqlNode left,
      boolean natural,
      JoinType type,
      SqlNode right,
      @Nullable SqlNode condition,
      SqlParserPos at) {
    JoinConditionType kind =
        condition == null
            ? JoinConditionType.NONE
            : condition instanceof SqlNodeList ? JoinConditionType.USING : JoinConditionType.ON;
    return new SqlJoin(
        at,
        left,
        SqlLiteral.createBoolean(natural, at),
        type.symbol(at),
        right,
        kind.symbol(at),
        condition);
  }

  SqlBinaryOperator setOperator(int kind, boolean all) {
    SizeLimit.SET_OPERATIONS.check(++setOperations);
    if (kind == UNION) {
      if (tokens().at("by", "name")) {
        refuse("UNION BY NAME");
      }
      return all ? SqlStdOperatorTable.UNION_ALL : SqlStdOperatorTable.UNION;
    }
    if (kind == INTERSECT) {
      return all ? SqlStdOperatorTable.INTERSECT_ALL : SqlStdOperatorTable.INTERSECT;
    }
    return all ? SqlStdOperatorTable.EXCEPT_ALL : SqlStdOperatorTable.EXCEPT;
  }
}
