package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.ClosedQuery;
import dev.basalt.planner.calcite.EarlyTypes;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves the queries that a WITH clause names. */
final class WithResolver {
  private final QueryResolver queries;
  private final Source source;

  WithResolver(QueryResolver queries) {
    this.queries = queries;
    this.source = queries.source();
  }

  /** The context in which the clause's queries are in sight. */
  Context define(SqlNodeList items, Context outer) {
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
        context =
            context.with(
                name,
                List.of(),
                at -> {
                  throw source.error(
                      ErrorCode.NOT_SUPPORTED,
                      at,
                      Source.quote(name)
                          + " is defined later in WITH RECURSIVE. Define it first; queries cannot read each other");
                });
      }
    }
    for (SqlNode node : items) {
      context = define((SqlWithItem) node, context);
    }
    return context;
  }

  private Context define(SqlWithItem item, Context context) {
    Syntax.Hinted hint = Syntax.of(item.query) instanceof Syntax.Hinted hinted ? hinted : null;
    SqlNode written = hint == null ? item.query : hint.query();
    NamedQuery query =
        queries.close(
            item.recursive.booleanValue()
                ? queries.resolution().inQuery(() -> recursive(item, written, context))
                : queries.resolve(written, context, List.of()));
    List<SqlParserPos> uses = new ArrayList<>();
    Supplier<RowSource.Sharing> sharing =
        () -> {
          if (hint != null) {
            return hint.materialized() ? RowSource.Sharing.ALWAYS : RowSource.Sharing.IF_VOLATILE;
          }
          return uses.size() > 1 ? RowSource.Sharing.ALWAYS : RowSource.Sharing.IF_VOLATILE;
        };
    String name = item.name.getSimple();
    return context.with(
        name,
        columns(item, query.columns()),
        at -> {
          uses.add(at);
          return new RowSource.Named(name, query.query(), sharing);
        });
  }

  private List<String> columns(SqlWithItem item, List<String> own) {
    return queries.rename(own, Objects.requireNonNullElse(item.columnList, SqlNodeList.EMPTY));
  }

  /** A query of WITH RECURSIVE, which may turn out not to read itself. */
  private ResolvedQuery recursive(SqlWithItem item, SqlNode written, Context outer) {
    String name = item.name.getSimple();
    Context context =
        outer.with(
            name,
            List.of(),
            at -> {
              throw source.error(
                  ErrorCode.INVALID_RECURSION,
                  at,
                  "Recursive query "
                      + Source.quote(name)
                      + " must have the form: first rows UNION [ALL] step, where only the step reads it, with no ORDER BY or LIMIT after it");
            });
    SqlNode body = written;
    if (written instanceof SqlWith with) {
      context = define(with.withList, context);
      body = with.body;
    }
    if (body.getKind() != SqlKind.UNION) {
      return queries.resolve(body, context, List.of());
    }
    SqlCall union = (SqlCall) body;
    SqlSetOperator operator = (SqlSetOperator) union.getOperator();
    SqlParserPos position = union.getParserPosition();
    ResolvedQuery first = queries.resolve(union.operand(0), context, List.of());
    ClosedQuery anchor = queries.close(first).query();
    List<SqlParserPos> reads = new ArrayList<>();
    Context inStep =
        context.with(
            name,
            columns(item, first.columns()),
            at -> {
              if (!reads.isEmpty()) {
                throw source.error(
                    ErrorCode.INVALID_RECURSION,
                    at,
                    "Recursive query " + Source.quote(name) + " can read itself only once");
              }
              reads.add(at);
              queries.recursiveReads().add(at);
              return new RowSource.LastRound(anchor);
            });
    ResolvedQuery step = queries.resolve(union.operand(1), inStep, List.of());
    queries.recursiveReads().removeAll(reads);
    queries.checkWidth(first, step, union);
    if (reads.isEmpty()) {
      return queries.combine(operator, List.of(first, step), position);
    }
    checkTypes(first, step);
    RowSource rows =
        new RowSource.Recursive(name, anchor, queries.close(step).query(), !operator.isAll());
    return new SelectResolver(
            queries,
            new FromResolver(queries, context).of(rows, first.columns(), position),
            context)
        .resolveAll(position, null);
  }

  /** The step's values are cast to the first rows' types, but never so as to drop a fraction. */
  private void checkTypes(ResolvedQuery first, ResolvedQuery step) {
    EarlyTypes types = queries.resolution().types();
    for (int i = 0; i < first.columns().size(); i++) {
      DataType wanted = types.ofColumn(first.node(), i);
      DataType given = types.ofColumn(step.node(), i);
      Literal constant = step.constants().get(i);
      boolean fits =
          wanted.equals(Coercion.commonType(wanted, given))
              || (constant != null && Form.isUntyped(constant) && !wanted.equals(DataType.NULL))
              || (wanted.isNumeric()
                  && given.isNumeric()
                  && (!Form.isInteger(wanted) || Form.isInteger(given)));
      if (!fits) {
        throw source.error(
            ErrorCode.TYPE_MISMATCH,
            step.node().getParserPosition(),
            "Column %s of the recursive query is %s in its first rows and %s in its step. Cast it in the first rows"
                .formatted(i + 1, wanted, given));
      }
    }
  }
}
