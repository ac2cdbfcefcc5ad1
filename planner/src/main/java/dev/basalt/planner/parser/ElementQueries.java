package dev.basalt.planner.parser;

import static dev.basalt.planner.parser.ParserActions.apply;
import static dev.basalt.planner.parser.ParserActions.function;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * Syntax that evaluates an expression for each element of a list, written as a subquery over
 * UNNEST.
 */
final class ElementQueries {
  private static final Set<String> TRANSFORMS =
      Set.of("list_transform", "array_transform", "list_apply", "array_apply");
  private static final Set<String> FILTERS = Set.of("list_filter", "array_filter");

  private final SqlParserPos at;

  ElementQueries(SqlParserPos at) {
    this.at = at;
  }

  static boolean takesLambda(String name) {
    return TRANSFORMS.contains(name) || FILTERS.contains(name);
  }

  /**
   * What follows the name in {@code list_filter(l, x -> x > 0)} or {@code list_filter(l, lambda x:
   * x > 0)}.
   */
  SqlNode call(String name, Tokens tokens) {
    tokens.expect("(");
    SqlNode list = tokens.expression();
    tokens.expect(",");
    boolean isLambda = tokens.isName(2) && tokens.accept("lambda");
    List<SqlNode> names =
        parameters(isLambda ? tokens.list(tokens::name) : tokens.oneOrList(tokens::name), tokens);
    tokens.expect(isLambda ? ":" : "->");
    SqlNode body = tokens.expression();
    tokens.expect(")");
    return FILTERS.contains(name)
        ? mapped(list, names, names.get(0), body)
        : mapped(list, names, body, null);
  }

  /** What follows the value in {@code [value FOR x IN list IF condition]}. */
  SqlNode comprehension(SqlNode value, Tokens tokens) {
    tokens.expect("for");
    List<SqlNode> names = parameters(tokens.list(tokens::name), tokens);
    tokens.expect("in");
    SqlNode list = tokens.expression();
    return mapped(list, names, value, tokens.accept("if") ? tokens.expression() : null);
  }

  /** LIKE or its kin, with ANY or ALL of the patterns in a list or a query. */
  SqlNode matches(String operator, boolean negated, boolean all, SqlNode text, SqlNode patterns) {
    List<SqlNode> operands = new ArrayList<>(ParserActions.listed(patterns));
    if (!operands.isEmpty()) {
      operands.add(0, text);
      return apply(new Scalar.Matches(operator, negated, all), operands, at);
    }
    SqlNode pattern = hidden("pattern");
    SqlNode list =
        patterns.isA(SqlKind.QUERY)
            ? array(patterns)
            : ParserActions.cast(patterns, DataType.list(DataType.VARCHAR), false, at);
    SqlNode test = ParserActions.not(negated, function(operator, at, text, pattern));
    SqlNode truths = mapped(list, List.of(pattern, hidden("position")), test, null);
    return ParserActions.quantified(
        Comparison.EQUAL, all, apply(new Scalar.Value(Literal.TRUE), at), truths, at);
  }

  /** Names for the element and for its position. */
  private List<SqlNode> parameters(List<Name> written, Tokens tokens) {
    if (written.size() > 2) {
      throw tokens
          .source()
          .error(
              ErrorCode.SYNTAX_ERROR,
              written.get(2).offset(),
              "Syntax error: name only an element, and perhaps its position");
    }
    return List.of(
        new SqlIdentifier(written.get(0).text(), at),
        written.size() > 1 ? new SqlIdentifier(written.get(1).text(), at) : hidden("position"));
  }

  private SqlNode mapped(
      SqlNode list, List<SqlNode> names, SqlNode value, @Nullable SqlNode condition) {
    SqlNode given = new Syntax.GivenList().node(List.of(), at);
    SqlNode unnest = Syntax.Call.plain("unnest", List.of(given)).node(List.of(given), at);
    SqlNode numbered = new Syntax.Ordinality(unnest).node(List.of(unnest), at);
    SelectSyntax elements =
        select(
            new Syntax.PerElement(value).node(List.of(value), at),
            ParserActions.aliased(numbered, hidden("elements"), names));
    elements.setWhere(condition);
    SqlNode result =
        apply(
            Form.CASE,
            at,
            ParserActions.isNull(given, true, at),
            array(new SqlOrderBy(at, elements, SqlNodeList.of(names.get(1)), null, null)),
            apply(new Scalar.Value(Literal.nullOf(DataType.NULL)), at));
    return new Syntax.OverList(list, select(result, null)).node(List.of(list), at);
  }

  private SqlNode array(SqlNode query) {
    return new Syntax.ArrayQuery(query).node(List.of(query), at);
  }

  private SelectSyntax select(SqlNode value, @Nullable SqlNode from) {
    SelectSyntax select = new SelectSyntax(at);
    select.getSelectList().add(ParserActions.aliased(value, hidden("value"), List.of()));
    select.setFrom(from);
    return select;
  }

  /** A name that no statement would choose, and so hides none of its columns. */
  private SqlIdentifier hidden(String role) {
    return new SqlIdentifier("(" + role + ")", at);
  }
}
