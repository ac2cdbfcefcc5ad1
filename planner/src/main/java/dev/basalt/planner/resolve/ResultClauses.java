package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Literal;
import dev.basalt.planner.calcite.CoreOperator;
import dev.basalt.planner.calcite.UnnestOperator;
import dev.basalt.planner.calcite.WindowOperator;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * What happens to a SELECT's rows once they are computed: QUALIFY, DISTINCT, ORDER BY and LIMIT.
 */
final class ResultClauses {
  private record Placed(int place, SortKey key) {}

  private final QueryResolver queries;
  private final Terms terms;
  private final Analytics analytics;
  private final SelectList items;
  private final Layers layers;
  private final SqlParserPos position;
  private final List<Placed> order = new ArrayList<>();
  private final List<Integer> distinctOn = new ArrayList<>();

  ResultClauses(QueryResolver queries, SqlSelect select, SelectList items) {
    this.queries = queries;
    this.terms = queries.terms();
    this.analytics = new Analytics(queries);
    this.items = items;
    this.layers = new Layers(queries, select, items);
    this.position = select.getParserPosition();
  }

  /** Must come before QUALIFY, after which the input's columns are out of reach. */
  void order(List<SortKey> keys) {
    keys.forEach(key -> order.add(new Placed(layers.carry(key.value()), key)));
  }

  /** Must come before QUALIFY too. */
  void distinctOn(List<SqlNode> keys) {
    keys.forEach(key -> distinctOn.add(layers.carry(key)));
  }

  void qualify(Term condition) {
    layers.keep(condition);
  }

  /** Drops repeated rows, and then orders them by keys that are computed from the items. */
  void distinct(List<SortKey> keys) {
    layers.top().setOperand(0, SqlNodeList.of(SqlSelectKeyword.DISTINCT.symbol(position)));
    if (keys.stream().anyMatch(key -> Trees.indexOf(items.nodes(), key.value()) < 0)) {
      layers.stack();
    }
    order(keys.stream().map(key -> key.on(fromItems(key.value()))).toList());
  }

  private SqlNode fromItems(SqlNode node) {
    int place = Trees.indexOf(items.nodes(), node);
    if (place >= 0) {
      return layers.value(place);
    }
    if (node instanceof SqlCall call
        && call.getOperator() instanceof CoreOperator operator
        && !(operator instanceof WindowOperator || operator instanceof UnnestOperator)) {
      return operator.call(
          call.getOperandList().stream().map(this::fromItems).toList(), call.getParserPosition());
    }
    throw queries
        .source()
        .error(
            ErrorCode.INVALID_COLUMN_REFERENCE,
            node.getParserPosition(),
            "With SELECT DISTINCT, ORDER BY can use only what is selected");
  }

  ResolvedQuery finish(@Nullable SqlOrderBy written, Context context) {
    if (!distinctOn.isEmpty()) {
      layers.stack();
      Term number =
          analytics.number(
              "row_number", distinctOn.stream().map(layers::value).toList(), keys(), position);
      layers.keep(terms.compare(Comparison.EQUAL, position, number, Terms.integer(1, position)));
    }
    if (written != null) {
      limit(written.fetch, written.offset, context);
    }
    if (!order.isEmpty()) {
      layers
          .top()
          .setOrderBy(new SqlNodeList(keys().stream().map(SortKey::node).toList(), position));
    }
    return layers.finish(items.constants());
  }

  private List<SortKey> keys() {
    return order.stream().map(placed -> placed.key().on(layers.value(placed.place()))).toList();
  }

  private void limit(@Nullable SqlNode fetch, @Nullable SqlNode skip, Context context) {
    Syntax.WithTies ties =
        fetch != null && Syntax.of(fetch) instanceof Syntax.WithTies with ? with : null;
    if (ties != null && order.isEmpty()) {
      throw queries
          .source()
          .error(
              ErrorCode.SYNTAX_ERROR,
              ties.count().getParserPosition(),
              "WITH TIES needs an ORDER BY");
    }
    Term count = rowCount(ties != null ? ties.count() : fetch, context);
    Term offset = rowCount(skip, context);
    if (ties != null || count instanceof Term.Node || offset instanceof Term.Node) {
      limitByNumber(ties != null, count, offset);
    } else {
      layers.top().setFetch(count == null ? null : terms.node(count));
      layers.top().setOffset(offset == null ? null : terms.node(offset));
    }
  }

  /** For what a plain limit cannot do: ties, and counts that are read from elsewhere. */
  private void limitByNumber(boolean ties, @Nullable Term count, @Nullable Term offset) {
    layers.stack();
    Term number = analytics.number("row_number", List.of(), keys(), position);
    Term place = ties ? analytics.number("rank", List.of(), keys(), position) : number;
    List<Term> conditions = new ArrayList<>();
    if (offset != null) {
      Term skipped = checked(offset, 0, "checked_offset");
      conditions.add(terms.compare(Comparison.GREATER, position, number, skipped));
      place =
          terms.call(
              "greatest",
              position,
              terms.call("-", position, place, skipped),
              Terms.integer(1, position));
    }
    if (count != null) {
      conditions.add(
          terms.compare(
              Comparison.LESS_OR_EQUAL,
              position,
              place,
              checked(count, Long.MAX_VALUE, "checked_limit")));
    }
    layers.keep(terms.and(conditions, position));
  }

  private Term checked(Term count, long ifNull, String check) {
    if (count instanceof Term.Constant constant
        && constant.expr() instanceof Literal literal
        && literal.value() instanceof Long value
        && value >= 0) {
      return count;
    }
    return terms.apply(
        Form.COALESCE,
        position,
        List.of(terms.call(check, position, count), Terms.integer(ifNull, position)));
  }

  private @Nullable Term rowCount(@Nullable SqlNode written, Context context) {
    return written == null
        ? null
        : terms.apply(
            Form.ROW_COUNT,
            written.getParserPosition(),
            ExpressionResolver.withoutRow(queries, context, List.of(written), "LIMIT or OFFSET")
                .get(0));
  }
}
