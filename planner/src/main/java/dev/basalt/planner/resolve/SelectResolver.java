package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.CoreOperator;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Parameters;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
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
  private final List<SqlNode> groupKeys = new ArrayList<>();

  SelectResolver(QueryResolver queries, FromResolver.From from, Context context) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.from = from.node();
    this.scope = new Scope(from.namespace(), context);
    this.expressions = new ExpressionResolver(queries, scope);
    this.items = new SelectList(terms);
  }

  /** A SELECT of the terms with no FROM. */
  static ResolvedQuery oneRow(
      Terms terms, List<Term> row, List<String> names, SqlParserPos position) {
    SelectList items = new SelectList(terms);
    for (int i = 0; i < row.size(); i++) {
      items.add(names.get(i), row.get(i));
    }
    return items.toQuery(items.select(position));
  }

  static SqlNode as(SqlNode node, String name) {
    SqlParserPos position = node.getParserPosition();
    return new SqlBasicCall(
        SqlStdOperatorTable.AS, List.of(node, new SqlIdentifier(name, position)), position);
  }

  /** Selects every column, which is what VALUES does, and what an outer ORDER BY needs. */
  ResolvedQuery resolveAll(SqlParserPos position, @Nullable SqlOrderBy order) {
    scope
        .namespace()
        .fields()
        .forEach(field -> items.add(field.name(), new Term.Node(field.read(position))));
    SqlSelect select = items.select(position);
    select.setFrom(from);
    order(order, select, false);
    if (order != null && scope.hasAggregates()) {
      throw source.error(
          ErrorCode.GROUPING_ERROR,
          order.orderList.get(0).getParserPosition(),
          "This ORDER BY sorts a finished result, so it can hold no aggregate. Use a column's name or number");
    }
    return items.toQuery(select);
  }

  ResolvedQuery resolve(SqlSelect written, @Nullable SqlOrderBy order, List<DataType> targets) {
    for (SqlNode item : written.getSelectList()) {
      addItem(item, targets);
    }
    SqlSelect select = items.select(written.getParserPosition());
    select.setOperand(0, written.getOperandList().get(0));
    select.setFrom(from);
    SqlNode where = written.getWhere();
    if (where != null) {
      select.setWhere(terms.condition(expressions.resolve(where), where.getParserPosition()));
    }
    SqlNodeList group = written.getGroup();
    if (group != null) {
      group.forEach(this::addGroupKey);
    }
    SqlNode having = written.getHaving();
    if (having != null) {
      select.setHaving(terms.condition(afterGrouping(having, true), having.getParserPosition()));
    }
    boolean grouped = group != null || having != null;
    order(order, select, grouped);
    if (grouped || scope.hasAggregates()) {
      // An empty list within the list is how Calcite writes the one group of all rows.
      List<SqlNode> keys = groupKeys.isEmpty() ? List.of(SqlNodeList.EMPTY) : groupKeys;
      select.setGroupBy(new SqlNodeList(keys, written.getParserPosition()));
    }
    return items.toQuery(select);
  }

  private void addItem(SqlNode item, List<DataType> targets) {
    SqlParserPos position = item.getParserPosition();
    if (item instanceof SqlIdentifier name) {
      if (name.isStar()) {
        addStar(name);
      } else {
        Scope.Match match = scope.find(name, source);
        items.add(
            match == null ? Scope.last(name) : match.field().name(), expressions.resolve(name));
      }
      return;
    }
    SqlCall aliased = (SqlCall) item;
    Term term = expressions.resolve(aliased.operand(0));
    if (items.size() < targets.size()
        && term instanceof Term.Constant constant
        && Parameters.isUntyped(constant.expr())) {
      term = terms.apply(new Scalar.Assignment(targets.get(items.size())), position, term);
    }
    items.add(aliased.<SqlIdentifier>operand(1).getSimple(), term);
  }

  private void addStar(SqlIdentifier star) {
    SqlParserPos position = star.getParserPosition();
    List<String> qualifier = Scope.qualifier(star);
    List<Field> fields = scope.namespace().fieldsOf(qualifier);
    if (fields == null) {
      throw scope.unknown(star, List.of(), source);
    }
    if (fields.isEmpty()) {
      throw source.error(ErrorCode.SYNTAX_ERROR, position, "SELECT * needs a FROM clause");
    }
    fields.forEach(field -> items.add(field.name(), new Term.Node(field.read(position))));
    if (scope.namespace().items().stream()
        .anyMatch(item -> item.stored() && (qualifier.isEmpty() || item.isCalled(qualifier)))) {
      queries.stars().add(position, fields);
    }
  }

  private void addGroupKey(SqlNode key) {
    if (key instanceof SqlNodeList) {
      return;
    }
    switch (key.getKind()) {
      case ROW -> ((SqlCall) key).getOperandList().forEach(this::addGroupKey);
      case ROLLUP, CUBE, GROUPING_SETS ->
          throw source.unsupported(
              Source.start(key.getParserPosition()), key.getKind().name().replace('_', ' '));
      default -> {
        SqlNode item = items.atOrdinal(key, source);
        groupKeys.add(item != null ? item : terms.node(expressions.seeing(items).resolve(key)));
      }
    }
  }

  /** In HAVING and ORDER BY a name is a column, unless that would be one that was grouped away. */
  private Term afterGrouping(SqlNode written, boolean grouped) {
    ExpressionResolver resolver = expressions.seeing(items);
    Term term = resolver.resolve(written);
    return term instanceof Term.Node node && (grouped || scope.hasAggregates())
        ? new Term.Node(preferAliases(node.node(), resolver.hiddenAliases()))
        : term;
  }

  private SqlNode preferAliases(SqlNode node, Map<SqlNode, SqlNode> hidden) {
    if (hidden.isEmpty()
        || groupKeys.stream().anyMatch(key -> key.equalsDeep(node, Litmus.IGNORE))) {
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

  private void order(@Nullable SqlOrderBy order, SqlSelect select, boolean grouped) {
    if (order == null) {
      return;
    }
    if (!order.orderList.isEmpty()) {
      List<SqlNode> keys = order.orderList.stream().map(key -> sortKey(key, grouped)).toList();
      select.setOrderBy(new SqlNodeList(keys, order.getParserPosition()));
    }
    select.setOffset(rowCount(order.offset));
    select.setFetch(rowCount(order.fetch));
  }

  private SqlNode sortKey(SqlNode key, boolean grouped) {
    if (key.isA(EnumSet.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))) {
      SqlCall direction = (SqlCall) key;
      return new SqlBasicCall(
          direction.getOperator(),
          List.of(sortKey(direction.operand(0), grouped)),
          key.getParserPosition());
    }
    SqlNode item =
        key instanceof SqlIdentifier name
            ? items.named(name, source)
            : items.atOrdinal(key, source);
    return item != null ? item : terms.node(afterGrouping(key, grouped));
  }

  private @Nullable SqlNode rowCount(@Nullable SqlNode written) {
    if (written == null) {
      return null;
    }
    SqlParserPos position = written.getParserPosition();
    Term count = terms.apply(Form.ROW_COUNT, position, expressions.resolve(written));
    if (count instanceof Term.Node) {
      throw source.unsupported(Source.start(position), "A column or subquery in LIMIT or OFFSET");
    }
    return terms.node(count);
  }
}
