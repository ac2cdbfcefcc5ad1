package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.ClosedQuery;
import dev.basalt.planner.calcite.SetOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves the queries of one text, whatever their form. */
final class QueryResolver {
  private final Resolution resolution;
  private final Source source;
  private final Terms terms;
  private final Stars stars = new Stars();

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

  NamedQuery close(ResolvedQuery query) {
    return new NamedQuery(
        new ClosedQuery(resolution.compiler(), source, query.node()), query.columns());
  }

  ResolvedQuery resolve(SqlNode query, Context context, List<DataType> targets) {
    return resolution.inQuery(() -> resolveOrdered(query, null, context, targets));
  }

  /** The order is an ORDER BY or LIMIT that was written after the query. */
  private ResolvedQuery resolveOrdered(
      SqlNode query, @Nullable SqlOrderBy order, Context context, List<DataType> targets) {
    if (query instanceof SqlSelect select) {
      FromResolver.From from = new FromResolver(this, context).resolve(select.getFrom());
      return new SelectResolver(this, from, context).resolve(select, order, targets);
    }
    if (query instanceof SqlWith with) {
      return resolveOrdered(with.body, order, define(with.withList, context), targets);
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

  private Context define(SqlNodeList items, Context outer) {
    SizeLimit.PLAN_SIZE.check(items.size());
    Context context = outer;
    Set<String> names = new HashSet<>();
    for (SqlNode node : items) {
      SqlWithItem item = (SqlWithItem) node;
      String name = item.name.getSimple();
      if (!names.add(Name.key(name))) {
        throw source.error(
            ErrorCode.DUPLICATE_ALIAS,
            item.getParserPosition(),
            "WITH defines " + Source.quote(name) + " twice");
      }
      if (item.recursive.booleanValue()) {
        context = context.with(new WithQuery(name, null, context.withQueries()));
      }
    }
    for (SqlNode node : items) {
      SqlWithItem item = (SqlWithItem) node;
      NamedQuery query = close(resolve(item.query, context, List.of()));
      List<String> columns =
          rename(query.columns(), Objects.requireNonNullElse(item.columnList, SqlNodeList.EMPTY));
      NamedQuery definition = new NamedQuery(query.query(), columns);
      context =
          context.with(new WithQuery(item.name.getSimple(), definition, context.withQueries()));
    }
    return context;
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
    List<ResolvedQuery> queries = new ArrayList<>();
    for (SqlNode operand : operands) {
      ResolvedQuery query = resolve(operand, context, List.of());
      queries.add(query);
      int width = queries.get(0).columns().size();
      if (query.columns().size() != width) {
        throw source.error(
            ErrorCode.SYNTAX_ERROR,
            operand.getParserPosition(),
            "Each query of a %s must have as many columns as the first: %s, not %s"
                .formatted(call.getKind(), width, query.columns().size()));
      }
    }
    return combine((SqlSetOperator) call.getOperator(), queries, call.getParserPosition());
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
