package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.table.View;
import dev.basalt.planner.calcite.FieldNames;
import dev.basalt.planner.calcite.RowSource;
import dev.basalt.planner.calcite.SourceOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves a FROM clause. Every item gets a name that is unique in the statement. */
final class FromResolver {
  /** A FROM clause or a part of one, which is absent in a SELECT of one row. */
  record From(@Nullable SqlNode node, Namespace namespace) {}

  private static final String SERIES = "generate_series";
  private static final Set<String> LATER_FUNCTIONS =
      Set.of(
          "unnest",
          "range",
          "tumble",
          "hop",
          "read_csv",
          "read_json",
          "read_parquet",
          "read_arrow");

  private final QueryResolver queries;
  private final Source source;
  private final Context context;
  private int joins;

  FromResolver(QueryResolver queries, Context context) {
    this.queries = queries;
    this.source = queries.source();
    this.context = context;
  }

  From resolve(@Nullable SqlNode from) {
    return from == null ? new From(null, Namespace.EMPTY) : item(from, context);
  }

  /** The lateral context also sees the items to the left. */
  private From item(SqlNode node, Context lateral) {
    if (node instanceof SqlJoin join) {
      SizeLimit.TABLES.check(++joins + 1);
      From left = item(join.getLeft(), lateral);
      Boundary boundary = new Boundary(new Scope(left.namespace(), lateral));
      From right = item(join.getRight(), lateral.across(boundary));
      return new JoinResolver(queries, context).resolve(join, left, right, boundary);
    }
    if (node instanceof SqlIdentifier name) {
      return table(name);
    }
    SqlCall call = (SqlCall) node;
    if (call.getKind() == SqlKind.AS) {
      return aliased(call, lateral);
    }
    if (call.getKind() == SqlKind.LATERAL) {
      SqlNode operand = call.operand(0);
      return operand.isA(SqlKind.QUERY)
          ? of(queries.resolve(operand, lateral, List.of()))
          : item(operand, lateral);
    }
    if (call.getKind() == SqlKind.VALUES) {
      return new ValuesResolver(queries, context).resolve(call, List.of());
    }
    return isFunction(call)
        ? function(call, lateral)
        : of(queries.resolve(call, context, List.of()));
  }

  private static boolean isFunction(SqlNode node) {
    return node instanceof SqlCall call
        && (call.getOperator() instanceof SqlUnresolvedFunction
            || (call.getKind() == SqlKind.LATERAL && isFunction(call.operand(0))));
  }

  private From aliased(SqlCall call, Context lateral) {
    From from = item(call.operand(0), lateral);
    String alias = call.<SqlIdentifier>operand(1).getSimple();
    List<Field> fields = from.namespace().fields();
    List<String> names =
        queries.rename(
            isFunction(call.operand(0))
                ? List.of(alias)
                : fields.stream().map(Field::name).toList(),
            call.getOperandList().subList(2, call.operandCount()));
    List<Field> renamed = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      renamed.add(field(alias, names.get(i), fields.get(i).read(call.getParserPosition())));
    }
    boolean stored = from.namespace().items().stream().anyMatch(Namespace.Item::stored);
    return new From(from.node(), Namespace.of(new Namespace.Item(null, alias, renamed, stored)));
  }

  private From table(SqlIdentifier identifier) {
    SqlParserPos position = identifier.getParserPosition();
    List<String> parts = identifier.names;
    if (identifier.isStar() || parts.size() > 2) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          position,
          "Syntax error: a table is named as table or schema.table");
    }
    String last = Scope.last(identifier);
    WithQuery with = identifier.isSimple() ? WithQuery.find(last, context.withQueries()) : null;
    if (with != null) {
      NamedQuery definition = with.definition();
      if (definition == null) {
        throw source.unsupported(Source.start(position), "A recursive WITH query");
      }
      return leaf(with.reference(), definition.columns(), null, last, position);
    }
    QualifiedName name =
        identifier.isSimple() ? QualifiedName.of(last) : new QualifiedName(parts.get(0), last);
    Relation relation =
        Resolution.find(
            queries.resolution().catalog(),
            name,
            WithQuery.names(context.withQueries()),
            source,
            Source.start(position));
    RowSource rows =
        relation instanceof View view
            ? new RowSource.Named(
                last, queries.resolution().expand(view, source, position).query(), () -> false)
            : new RowSource.Table((TableSnapshot) relation);
    List<String> columns = relation.columns().stream().map(ColumnDefinition::name).toList();
    return leaf(rows, columns, name.schema(), last, position);
  }

  private From function(SqlCall call, Context lateral) {
    String name = call.getOperator().getName();
    SqlParserPos position = call.getParserPosition();
    if (LATER_FUNCTIONS.contains(name)) {
      throw source.unsupported(Source.start(position), name + " in FROM");
    }
    if (!name.equals(SERIES) || call.operandCount() < 2 || call.operandCount() > 3) {
      throw source.error(
          ErrorCode.UNDEFINED_FUNCTION,
          position,
          "The only function that FROM takes is generate_series(start, stop[, step])");
    }
    Scope scope = new Scope(Namespace.EMPTY, lateral);
    List<Term> bounds = new ExpressionResolver(queries, scope).resolveAll(call.getOperandList());
    if (scope.hasAggregates()) {
      throw source.error(
          ErrorCode.GROUPING_ERROR, position, "An aggregate function cannot be in FROM");
    }
    if (bounds.size() == 2) {
      bounds.add(new Term.Constant(Literal.bigint(1), position));
    }
    bounds.replaceAll(bound -> queries.terms().apply(Form.SERIES_BOUND, position, bound));
    ResolvedQuery row =
        SelectResolver.oneRow(queries.terms(), bounds, List.of("start", "stop", "step"), position);
    RowSource series = new RowSource.GeneratedSeries(queries.close(row).query());
    return leaf(series, List.of(SERIES), null, SERIES, position);
  }

  From of(RowSource rows, List<String> columns, SqlParserPos position) {
    return leaf(rows, columns, null, null, position);
  }

  From of(ResolvedQuery query) {
    return named(query.node(), query.columns(), null, null);
  }

  private From leaf(
      RowSource rows,
      List<String> columns,
      @Nullable String schema,
      @Nullable String alias,
      SqlParserPos position) {
    List<String> fields =
        IntStream.range(0, columns.size()).mapToObj(i -> FieldNames.of(i, columns.get(i))).toList();
    SourceOperator operator = new SourceOperator(queries.resolution().uniqueName(), rows, fields);
    return named(new SqlBasicCall(operator, List.of(), position), columns, schema, alias);
  }

  private From named(
      SqlNode node, List<String> columns, @Nullable String schema, @Nullable String alias) {
    String unique = queries.resolution().uniqueName();
    SqlParserPos position = node.getParserPosition();
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      String name = columns.get(i);
      fields.add(
          field(alias, name, new SqlIdentifier(List.of(unique, FieldNames.of(i, name)), position)));
    }
    return new From(
        SelectResolver.as(node, unique),
        Namespace.of(new Namespace.Item(schema, alias, fields, schema != null)));
  }

  private static Field field(@Nullable String alias, String name, SqlNode value) {
    return new Field(
        name, value, (alias == null ? "" : Name.quoted(alias) + ".") + Name.quoted(name));
  }
}
