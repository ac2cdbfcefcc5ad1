package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.planner.calcite.CoreOperator;
import dev.basalt.planner.parser.SelectSyntax;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves one SELECT. Stars, aliases and ordinals become the expressions that they stand for. */
final class SelectResolver {
  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final @Nullable SqlNode from;
  private final Scope scope;
  private final ExpressionResolver expressions;
  private final SelectList items;
  private final GroupBy groupBy;
  private boolean grouped;

  SelectResolver(QueryResolver queries, FromResolver.From from, Context context) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.from = from.node();
    this.scope = new Scope(from.namespace(), context);
    this.expressions = new ExpressionResolver(queries, scope);
    this.items = new SelectList(terms);
    this.groupBy = new GroupBy(queries);
  }

  /** A SELECT of the terms with no FROM. */
  static ResolvedQuery oneRow(
      QueryResolver queries, List<Term> row, List<String> names, SqlParserPos position) {
    SelectList items = new SelectList(queries.terms());
    for (int i = 0; i < row.size(); i++) {
      items.add(names.get(i), row.get(i));
    }
    return new Layers(queries, Layers.select(null, position), items).finish(items.constants());
  }

  static SqlNode as(SqlNode node, String name) {
    SqlParserPos position = node.getParserPosition();
    return new SqlBasicCall(
        SqlStdOperatorTable.AS, List.of(node, new SqlIdentifier(name, position)), position);
  }

  boolean hasAggregates() {
    return scope.hasAggregates();
  }

  /** Selects every column, which is what VALUES does, and what an outer ORDER BY needs. */
  ResolvedQuery resolveAll(SqlParserPos position, @Nullable SqlOrderBy order) {
    items.addAll(scope.namespace().fields(), position);
    List<SortKey> keys = sortKeys(order);
    if (scope.hasAggregates()) {
      throw source.error(
          ErrorCode.GROUPING_ERROR,
          requireNonNull(order).orderList.get(0).getParserPosition(),
          "This ORDER BY sorts a finished result, so it can hold no aggregate. Use a column's name or number");
    }
    ResultClauses result = new ResultClauses(queries, Layers.select(from, position), items);
    result.order(keys);
    return result.finish(order, scope.context());
  }

  ResolvedQuery resolve(
      SelectSyntax written, @Nullable SqlOrderBy order, List<ColumnDefinition> targets) {
    written.windows().forEach(window -> scope.windows().define(window, source));
    ItemResolver itemResolver = new ItemResolver(queries, scope, items, targets);
    written.getSelectList().forEach(itemResolver::add);
    SqlSelect select = Layers.select(from, written.getParserPosition());
    SqlNode where = written.getWhere();
    if (where != null) {
      select.setWhere(where(where));
    }
    group(written);
    List<Term> having = new ArrayList<>();
    SqlNode condition = written.getHaving();
    if (condition != null) {
      having.add(
          new Term.Node(terms.condition(afterGrouping(condition), condition.getParserPosition())));
      terms.forbidWindows(terms.node(having.get(0)), "HAVING");
    }
    SqlNode qualify = written.getQualify();
    Term qualified = qualify == null ? null : afterGrouping(qualify);
    List<SqlNode> distinctOn = written.distinctOn().stream().map(this::resultKey).toList();
    List<SortKey> keys = sortKeys(order);
    if (grouped || scope.hasAggregates()) {
      checkGroupings();
      groupBy.apply(select, having);
    }

    ResultClauses result = new ResultClauses(queries, select, items);
    if (!written.isDistinct()) {
      result.order(keys);
      result.distinctOn(distinctOn);
    }
    if (qualified != null) {
      result.qualify(qualified);
    }
    if (written.isDistinct()) {
      result.distinct(keys);
    }
    return result.finish(order, scope.context());
  }

  private SqlNode where(SqlNode written) {
    SqlNode condition =
        terms.condition(
            expressions.reusing(items, true).resolve(written), written.getParserPosition());
    terms.forbidWindows(condition, "WHERE");
    return condition;
  }

  private void group(SelectSyntax written) {
    SqlNodeList elements = written.getGroup();
    grouped = elements != null || written.getHaving() != null;
    if (elements == null) {
      return;
    }
    if (Syntax.of(elements.get(0)) instanceof Syntax.All) {
      groupBy.addAll(items.nodes(), scope.hasAggregates());
      return;
    }
    elements.forEach(element -> groupBy.add(element, this::groupKey));
    if (written.distinctSets()) {
      groupBy.dropRepeatedSets();
    }
  }

  private SqlNode groupKey(SqlNode key) {
    SqlNode item = items.atOrdinal(key, source);
    return item != null ? item : terms.node(expressions.seeing(items).resolve(key));
  }

  private void checkGroupings() {
    for (SqlNode argument : scope.groupingArguments()) {
      if (!groupBy.isKey(argument)) {
        throw source.error(
            ErrorCode.GROUPING_ERROR,
            argument.getParserPosition(),
            "An argument of GROUPING must be a key of GROUP BY");
      }
    }
  }

  /** After GROUP BY a name is a column, unless that would be one that was grouped away. */
  private Term afterGrouping(SqlNode written) {
    ExpressionResolver resolver = expressions.seeing(items);
    Term term = resolver.resolve(written);
    return term instanceof Term.Node node && (grouped || scope.hasAggregates())
        ? new Term.Node(preferAliases(node.node(), resolver.hiddenAliases()))
        : term;
  }

  private SqlNode preferAliases(SqlNode node, Map<SqlNode, SqlNode> hidden) {
    if (hidden.isEmpty() || groupBy.isKey(node)) {
      return node;
    }
    if (hidden.containsKey(node)) {
      return requireNonNull(hidden.get(node));
    }
    if (node instanceof SqlCall call && call.getOperator() instanceof CoreOperator operator) {
      return operator.call(
          call.getOperandList().stream().map(operand -> preferAliases(operand, hidden)).toList(),
          call.getParserPosition());
    }
    return node;
  }

  private List<SortKey> sortKeys(@Nullable SqlOrderBy order) {
    List<SortKey> keys = new ArrayList<>();
    for (SqlNode written : order == null ? SqlNodeList.EMPTY : order.orderList) {
      SortKey key = SortKey.of(written);
      if (Syntax.of(key.value()) instanceof Syntax.All) {
        items.nodes().forEach(item -> keys.add(key.on(item)));
      } else {
        keys.add(key.on(resultKey(key.value())));
      }
    }
    return keys;
  }

  /** A key of ORDER BY or DISTINCT ON, where a bare name is a result column first. */
  private SqlNode resultKey(SqlNode key) {
    SqlNode item =
        key instanceof SqlIdentifier name
            ? items.named(name, source)
            : items.atOrdinal(key, source);
    return item != null ? item : terms.node(afterGrouping(key));
  }
}
