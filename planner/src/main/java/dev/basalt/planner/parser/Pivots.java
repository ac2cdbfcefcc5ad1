package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Reads PIVOT and UNPIVOT, as clauses after a FROM item and as queries of their own. */
final class Pivots {
  private final Tokens tokens;
  private final SqlNode table;
  private final SqlParserPos at;

  Pivots(Tokens tokens, SqlNode table, SqlParserPos at) {
    this.tokens = tokens;
    this.table = table;
    this.at = at;
  }

  /** {@code (aggregates FOR key IN (values) ... [GROUP BY columns])}. */
  SqlNode pivotClause() {
    tokens.expect("(");
    List<Syntax.Measure> measures = measures();
    tokens.expect("for");
    List<Syntax.Axis> axes = new ArrayList<>();
    do {
      axes.add(axis());
    } while (!tokens.at(")") && !tokens.at("group"));
    SqlNode pivot = pivot(measures, axes);
    tokens.expect(")");
    return pivot;
  }

  /** {@code ON key IN (values), ... [USING aggregates] [GROUP BY columns]}. */
  SqlNode pivotQuery() {
    tokens.expect("on");
    List<Syntax.Axis> axes = tokens.list(this::axis);
    if (tokens.accept("using")) {
      return pivot(measures(), axes);
    }
    Syntax count = new Syntax.Call("count", List.of(), false, List.of(), false, null, false, null);
    return pivot(List.of(new Syntax.Measure(count.node(List.of(), at), null)), axes);
  }

  /** {@code [INCLUDE NULLS] (value FOR name IN (columns))}. */
  SqlNode unpivotClause() {
    boolean includeNulls = !tokens.accept("exclude", "nulls") && tokens.accept("include", "nulls");
    tokens.expect("(");
    List<String> values = tokens.oneOrList(() -> tokens.name().text());
    tokens.expect("for");
    String label = tokens.name().text();
    tokens.expect("in");
    tokens.expect("(");
    List<Syntax.Entry> entries = tokens.list(() -> entry(values.size(), false));
    tokens.expect(")");
    tokens.expect(")");
    return new Syntax.Unpivot(table, label, values, entries, includeNulls).node(List.of(), at);
  }

  /** {@code ON columns [INTO NAME name VALUE values]}. */
  SqlNode unpivotQuery() {
    tokens.expect("on");
    List<Syntax.Entry> entries = tokens.list(() -> entry(0, false));
    String label = "name";
    List<String> values = List.of("value");
    if (tokens.accept("into", "name")) {
      label = tokens.name().text();
      if (!tokens.accept("values")) {
        tokens.expect("value");
      }
      values = tokens.at("(") ? tokens.oneOrList(this::name) : tokens.list(this::name);
    }
    for (Syntax.Entry entry : entries) {
      checkWidth(entry.values(), values.size());
    }
    return new Syntax.Unpivot(table, label, values, entries, false).node(List.of(), at);
  }

  private String name() {
    return tokens.name().text();
  }

  private SqlNode pivot(List<Syntax.Measure> measures, List<Syntax.Axis> axes) {
    List<SqlNode> groups =
        tokens.accept("group", "by") ? tokens.list(tokens::columnName) : List.of();
    return new Syntax.Pivot(table, measures, axes, groups).node(List.of(), at);
  }

  private List<Syntax.Measure> measures() {
    List<Syntax.Measure> measures = new ArrayList<>();
    do {
      int start = tokens.offset();
      SqlNode value = tokens.expression();
      String text = tokens.source().text().substring(start, tokens.endOffset());
      String suffix = alias();
      boolean alone = measures.isEmpty() && !tokens.at(",");
      measures.add(new Syntax.Measure(value, suffix != null || alone ? suffix : text));
    } while (tokens.accept(","));
    return measures;
  }

  private Syntax.Axis axis() {
    int offset = tokens.offset();
    List<SqlNode> keys = Syntax.fields(tokens.operation(Precedence.PREDICATE));
    if (!tokens.accept("in", "(") || tokens.atQuery()) {
      throw tokens
          .source()
          .error(
              ErrorCode.NOT_SUPPORTED,
              offset,
              "PIVOT must know its columns before it reads any row. List the values with IN (...)");
    }
    List<Syntax.Entry> entries = tokens.list(() -> entry(keys.size(), true));
    tokens.expect(")");
    return new Syntax.Axis(keys, entries);
  }

  /** A width of 0 allows any. With {@code namesAreText}, a bare word is a quoted literal. */
  private Syntax.Entry entry(int width, boolean namesAreText) {
    int start = tokens.offset();
    List<SqlNode> values = new ArrayList<>(Syntax.fields(tokens.expression()));
    String text = tokens.source().text().substring(start, tokens.endOffset());
    if (width > 0) {
      checkWidth(values, width);
    }
    String label = alias();
    if (label == null) {
      List<@Nullable String> parts = new ArrayList<>();
      values.forEach(value -> parts.add(label(value)));
      label = parts.contains(null) ? text : String.join("_", parts);
    }
    values.replaceAll(
        value ->
            namesAreText && value instanceof SqlIdentifier word && word.isSimple()
                ? ParserActions.apply(
                    new Scalar.Value(Literal.text(word.getSimple())), word.getParserPosition())
                : value);
    return new Syntax.Entry(values, label);
  }

  private static @Nullable String label(SqlNode value) {
    Scalar scalar = ScalarSyntax.of(value);
    if (scalar instanceof Scalar.Value constant) {
      return Objects.toString(constant.literal().value(), "NULL");
    }
    if (scalar instanceof Scalar.Cast) {
      return label(((SqlCall) value).operand(0));
    }
    return value instanceof SqlIdentifier name ? name.names.get(name.names.size() - 1) : null;
  }

  private @Nullable String alias() {
    if (tokens.accept("as")) {
      return tokens.value();
    }
    return tokens.isName(1) ? name() : null;
  }

  private void checkWidth(List<SqlNode> values, int width) {
    if (values.size() != width) {
      throw tokens
          .source()
          .error(
              ErrorCode.SYNTAX_ERROR,
              values.get(0).getParserPosition(),
              "This entry has " + values.size() + " values where it needs " + width);
    }
  }
}
