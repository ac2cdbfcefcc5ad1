package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.planner.calcite.ClosedQuery;
import dev.basalt.planner.calcite.SetOperator;
import dev.basalt.planner.parser.SelectSyntax;
import dev.basalt.planner.parser.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves the queries of one text, whatever their form. */
final class QueryResolver {
  private final Resolution resolution;
  private final Source source;
  private final Terms terms;
  private final Stars stars = new Stars();
  private final References references = new References();
  private final List<SqlParserPos> recursiveReads = new ArrayList<>();

  QueryResolver(Resolution resolution, Source source) {
    this.resolution = resolution;
    this.source = source;
    this.terms = new Terms(resolution, source);
  }

  Resolution resolution() {
    return resolution;
  }

  Source source() {
    return source;
  }

  Terms terms() {
    return terms;
  }

  Stars stars() {
    return stars;
  }

  References references() {
    return references;
  }

  SearchPath path() {
    return source.view() == null ? resolution.path() : resolution.path().stored();
  }

  /** Where the recursive queries that are being resolved have read themselves. */
  List<SqlParserPos> recursiveReads() {
    return recursiveReads;
  }

  /** Resolves a part of a query in which a recursive query around it may not read itself. */
  <T> T withoutRecursion(String place, Supplier<T> part) {
    int before = recursiveReads.size();
    T result = part.get();
    if (recursiveReads.size() > before) {
      throw source.error(
          ErrorCode.INVALID_RECURSION,
          recursiveReads.get(before),
          "A recursive query cannot read itself in " + place);
    }
    return result;
  }

  NamedQuery close(ResolvedQuery query) {
    references.add(query.node());
    return new NamedQuery(
        new ClosedQuery(resolution.compiler(), source, query.node()), query.columns());
  }

  ResolvedQuery resolve(SqlNode query, Context context, List<ColumnDefinition> targets) {
    return resolution.inQuery(() -> resolveOrdered(query, null, context, targets));
  }

  /** The order is an ORDER BY or LIMIT that was written after the query. */
  private ResolvedQuery resolveOrdered(
      SqlNode query, @Nullable SqlOrderBy order, Context context, List<ColumnDefinition> targets) {
    if (query instanceof SelectSyntax select) {
      return select(select, order, context, targets);
    }
    if (query instanceof SqlWith with) {
      return resolveOrdered(
          with.body, order, new WithResolver(this).define(with.withList, context), targets);
    }
    if (order == null && query instanceof SqlOrderBy ordered) {
      return resolveOrdered(ordered.query, ordered, context, targets);
    }
    if (order == null && query.isA(SqlKind.SET_QUERY)) {
      return setOperation((SqlCall) query, context);
    }
    FromResolver.From rows =
        switch (query.getKind()) {
          case VALUES -> new ValuesResolver(this, context).resolve((SqlCall) query, targets);
          case ORDER_BY, UNION, INTERSECT, EXCEPT -> new FromResolver(this, context).resolve(query);
          default ->
              throw source.error(
                  ErrorCode.SYNTAX_ERROR,
                  query.getParserPosition(),
                  "Syntax error: expected a query");
        };
    return new SelectResolver(this, rows, context).resolveAll(query.getParserPosition(), order);
  }

  private ResolvedQuery select(
      SelectSyntax select,
      @Nullable SqlOrderBy order,
      Context context,
      List<ColumnDefinition> targets) {
    FromResolver from = new FromResolver(this, context);
    SelectResolver resolver = new SelectResolver(this, from.resolve(select.getFrom()), context);
    ResolvedQuery query = resolver.resolve(select, order, targets);
    if (from.readsLastRound() && resolver.hasAggregates()) {
      throw source.error(
          ErrorCode.INVALID_RECURSION,
          select.getParserPosition(),
          "The step of a recursive query cannot hold an aggregate function");
    }
    return query;
  }

  /** Aliases name the first columns, and the rest keep their names. */
  List<String> rename(List<String> columns, List<SqlNode> aliases) {
    if (aliases.size() > columns.size()) {
      throw source.error(
          ErrorCode.INVALID_COLUMN_REFERENCE,
          aliases.get(columns.size()).getParserPosition(),
          "There are " + aliases.size() + " names for " + columns.size() + " columns");
    }
    List<String> renamed = new ArrayList<>(columns);
    for (int i = 0; i < aliases.size(); i++) {
      renamed.set(i, ((SqlIdentifier) aliases.get(i)).getSimple());
    }
    return renamed;
  }

  /** A run of one operator becomes one call, so that its length costs no depth. */
  private ResolvedQuery setOperation(SqlCall call, Context context) {
    Deque<SqlNode> operands = new ArrayDeque<>();
    SqlNode left = call;
    while (left instanceof SqlCall run && run.getOperator().equals(call.getOperator())) {
      operands.addFirst(run.operand(1));
      left = run.operand(0);
    }
    operands.addFirst(left);
    SqlSetOperator operator = (SqlSetOperator) call.getOperator();
    List<ResolvedQuery> queries = new ArrayList<>();
    for (SqlNode operand : operands) {
      boolean growsWithInput =
          call.getKind() == SqlKind.UNION
              || (!operator.isAll() && (call.getKind() == SqlKind.INTERSECT || queries.isEmpty()));
      Supplier<ResolvedQuery> query = () -> resolve(operand, context, List.of());
      queries.add(growsWithInput ? query.get() : withoutRecursion(operator.getName(), query));
      checkWidth(queries.get(0), queries.get(queries.size() - 1), call);
    }
    return combine(operator, queries, call.getParserPosition());
  }

  void checkWidth(ResolvedQuery first, ResolvedQuery other, SqlCall operation) {
    if (other.columns().size() != first.columns().size()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          other.node().getParserPosition(),
          "Each query of a %s must have as many columns as the first: %s, not %s"
              .formatted(operation.getKind(), first.columns().size(), other.columns().size()));
    }
  }

  ResolvedQuery combine(
      SqlSetOperator written, List<ResolvedQuery> queries, SqlParserPos position) {
    SetOperator operator =
        new SetOperator(written, queries.stream().map(ResolvedQuery::constants).toList(), source);
    List<String> columns = queries.get(0).columns();
    return new ResolvedQuery(
        new SqlBasicCall(operator, queries.stream().map(ResolvedQuery::node).toList(), position),
        columns,
        Collections.nCopies(columns.size(), null));
  }
}
