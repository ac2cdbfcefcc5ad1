package dev.basalt.planner.resolve;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.InformationSchema;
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
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.parser.TableName;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves a FROM clause. Every item gets a name that is unique in the statement. */
final class FromResolver {
  /** A FROM clause or a part of one, which is absent in a SELECT of one row. */
  record From(@Nullable SqlNode node, Namespace namespace) {}

  private final QueryResolver queries;
  private final Source source;
  private final Context context;
  private int joins;
  private boolean readsLastRound;

  FromResolver(QueryResolver queries, Context context) {
    this.queries = queries;
    this.source = queries.source();
    this.context = context;
  }

  From resolve(@Nullable SqlNode from) {
    return from == null ? new From(null, Namespace.EMPTY) : item(from, context);
  }

  /** Whether one of the items is what a recursive query's step reads of itself. */
  boolean readsLastRound() {
    return readsLastRound;
  }

  /** The lateral context also sees the items to the left. */
  From item(SqlNode node, Context lateral) {
    return item(node, lateral, 0);
  }

  private From item(SqlNode node, Context lateral, int aliases) {
    if (node instanceof SqlJoin join) {
      return join(join, lateral);
    }
    if (node instanceof SqlIdentifier name) {
      return table(name);
    }
    SqlCall call = (SqlCall) node;
    Syntax syntax = Syntax.of(call);
    if (syntax != null) {
      return queries
          .resolution()
          .inQuery(() -> special(syntax, call.getParserPosition(), lateral, aliases));
    }
    if (call.getKind() == SqlKind.AS) {
      return aliased(call, lateral);
    }
    if (call.getKind() == SqlKind.LATERAL) {
      SqlNode operand = call.operand(0);
      return operand.isA(SqlKind.QUERY)
          ? of(queries.resolve(operand, lateral, List.of()))
          : item(operand, lateral, aliases);
    }
    if (call.getKind() == SqlKind.VALUES) {
      return new ValuesResolver(queries, context).resolve(call, List.of());
    }
    return of(queries.resolve(call, context, List.of()));
  }

  private From join(SqlJoin join, Context lateral) {
    SizeLimit.TABLES.check(++joins + 1);
    JoinType type = join.getJoinType();
    From left = side(join.getLeft(), lateral, type == JoinType.RIGHT || type == JoinType.FULL);
    Boundary boundary = new Boundary(new Scope(left.namespace(), lateral));
    boolean optional =
        EnumSet.of(
                JoinType.LEFT,
                JoinType.FULL,
                JoinType.LEFT_ANTI_JOIN,
                JoinType.ASOF,
                JoinType.LEFT_ASOF)
            .contains(type);
    From right = side(join.getRight(), lateral.across(boundary), optional);
    return new JoinResolver(queries, context).resolve(join, left, right, boundary);
  }

  private From side(SqlNode node, Context lateral, boolean optional) {
    return optional
        ? queries.withoutRecursion(
            "a side of a join whose rows may be missing", () -> item(node, lateral))
        : item(node, lateral);
  }

  private From special(Syntax syntax, SqlParserPos position, Context lateral, int aliases) {
    if (syntax instanceof Syntax.Call call) {
      return new TableFunctions(queries, this, lateral, call, position).resolve(false, aliases);
    }
    if (syntax instanceof Syntax.Ordinality numbered
        && Syntax.of(numbered.function()) instanceof Syntax.Call call) {
      return new TableFunctions(
              queries, this, lateral, call, numbered.function().getParserPosition())
          .resolve(true, aliases);
    }
    if (syntax instanceof Syntax.File file) {
      return new FileFunctions(queries, this, lateral, position).path(file.path());
    }
    if (syntax instanceof Syntax.Sample sample) {
      return new SampleResolver(queries, position)
          .resolve(sample, item(sample.table(), lateral), this);
    }
    if (syntax instanceof Syntax.Pivot pivot) {
      return of(
          new PivotResolver(queries, item(pivot.table(), lateral), context, position).pivot(pivot));
    }
    if (syntax instanceof Syntax.Unpivot unpivot) {
      return of(
          new PivotResolver(queries, item(unpivot.table(), lateral), context, position)
              .unpivot(unpivot));
    }
    throw source.error(
        ErrorCode.SYNTAX_ERROR,
        position,
        "Syntax error: WITH ORDINALITY can follow only a function");
  }

  private From aliased(SqlCall call, Context lateral) {
    List<SqlNode> aliases = call.getOperandList().subList(2, call.operandCount());
    From from = item(call.operand(0), lateral, aliases.size());
    String alias = call.<SqlIdentifier>operand(1).getSimple();
    List<Field> fields = from.namespace().fields();
    List<String> own = new ArrayList<>(fields.stream().map(Field::name).toList());
    if (isFunction(call.operand(0)) && TableFunctions.isNamedByAlias(own)) {
      own.set(0, alias);
    }
    List<String> names = queries.rename(own, aliases);
    List<Field> renamed = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      renamed.add(field(alias, names.get(i), fields.get(i).read(call.getParserPosition())));
    }
    return new From(
        from.node(),
        Namespace.of(
            new Namespace.Item(
                null,
                alias,
                renamed,
                from.namespace().isStored(),
                isFunction(call.operand(0)) && renamed.size() == 1)));
  }

  private static boolean isFunction(SqlNode node) {
    Syntax syntax = Syntax.of(node);
    return (syntax instanceof Syntax.Call call && FileKind.ofFunction(call.name()) == null)
        || syntax instanceof Syntax.Ordinality
        || (node.getKind() == SqlKind.LATERAL && isFunction(((SqlCall) node).operand(0)));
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
      RowSource rows = with.reader().apply(position);
      readsLastRound |= rows instanceof RowSource.LastRound;
      return leaf(rows, with.columns(), null, last, position);
    }
    TableName written = TableName.of(identifier);
    if (identifier.isSimple()
        && FileKind.ofPath(last) != null
        && queries.path().lookUp(written).isEmpty()) {
      return new FileFunctions(queries, this, context, position).path(last);
    }
    Relation relation =
        queries.path().find(written, WithQuery.names(context.withQueries()), source);
    QualifiedName name = relation.name();
    queries.references().add(written, name);
    List<String> columns = Columns.names(relation.columns());
    if (InformationSchema.holds(name)) {
      return named(catalogRows(relation, position), columns, name.schema(), last);
    }
    RowSource rows =
        relation instanceof View view
            ? new RowSource.Named(
                last,
                queries.resolution().expand(view, source, position).query(),
                () -> RowSource.Sharing.NEVER)
            : new RowSource.Table((TableSnapshot) relation);
    return leaf(rows, columns, name.schema(), last, position);
  }

  /** Constants, since no plan outlives a change to the catalog. */
  private SqlNode catalogRows(Relation view, SqlParserPos position) {
    List<List<Expr>> rows = InformationSchema.rows(view.name(), queries.path().catalog());
    List<Expr> nulls =
        view.columns().stream().<Expr>map(column -> Literal.nullOf(column.type())).toList();
    List<String> columns = Columns.names(view.columns());
    // Calcite learns the types from a row, so an empty view has one that is filtered out.
    From constants =
        of(new RowSource.ConstantRows(rows.isEmpty() ? List.of(nulls) : rows), columns, position);
    return Layers.query(
            queries.terms(),
            constants.node(),
            rows.isEmpty() ? new Term.Constant(Literal.FALSE, position) : null,
            columns,
            constants.namespace().fields().stream().map(field -> field.term(position)).toList(),
            position)
        .node();
  }

  From of(RowSource rows, List<String> columns, SqlParserPos position) {
    return leaf(rows, columns, null, null, position);
  }

  From of(ResolvedQuery query) {
    return named(query.node(), query.columns(), null, null);
  }

  /** A query that has the table's columns among its own. */
  From derived(ResolvedQuery query, From table) {
    From rows = of(query);
    return new From(
        rows.node(),
        Namespace.of(
            new Namespace.Item(
                null, null, rows.namespace().fields(), table.namespace().isStored())));
  }

  From leaf(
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

  From named(SqlNode node, List<String> columns, @Nullable String schema, @Nullable String alias) {
    String unique = queries.resolution().name(node);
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
