package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.ScalarSyntax;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions that stand in one scope. */
final class ExpressionResolver {
  /** When a name may be a select item's alias. */
  private enum AliasUse {
    /** Unless it is one of the query's own columns. */
    AFTER_OWN_COLUMNS,
    /** Only if it is no column at all, so that SQL that has no need of it keeps its meaning. */
    LAST,
    /** The same, in a clause that is evaluated apart from the select list. */
    LAST_AND_REPEATED
  }

  private static final Set<String> ARITHMETIC = Set.of("+", "-", "*", "/", "%", "negate");
  private static final Set<String> WITHOUT_PARENTHESES =
      Set.of(
          "current_date",
          "current_time",
          "current_timestamp",
          "localtime",
          "localtimestamp",
          "current_schema",
          "current_catalog",
          "current_user");

  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final Scope scope;
  private final @Nullable SelectList aliases;
  private final AliasUse aliasUse;
  private final List<Term> aggregateFilters;
  private final Map<SqlNode, SqlNode> hiddenAliases = new HashMap<>();

  ExpressionResolver(QueryResolver queries, Scope scope) {
    this(queries, scope, null, AliasUse.LAST, List.of());
  }

  private ExpressionResolver(
      QueryResolver queries,
      Scope scope,
      @Nullable SelectList aliases,
      AliasUse aliasUse,
      List<Term> aggregateFilters) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.scope = scope;
    this.aliases = aliases;
    this.aliasUse = aliasUse;
    this.aggregateFilters = aggregateFilters;
  }

  /** Resolves expressions of a clause that takes no aggregate, window function or UNNEST. */
  static List<Term> forEachRow(
      QueryResolver queries, Scope scope, List<SqlNode> written, String clause) {
    List<Term> resolved = new ExpressionResolver(queries, scope).resolveAll(written);
    return written.isEmpty() ? resolved : perRow(queries, scope, resolved, written.get(0), clause);
  }

  /** The same for the fields of one expression that gives a row, such as a subquery. */
  static List<Term> row(
      QueryResolver queries, Scope scope, SqlNode written, int width, String clause) {
    ExpressionResolver resolver = new ExpressionResolver(queries, scope);
    List<Term> fields = resolver.resolveRow(written, width);
    resolver.checkWidth(fields.size(), width, written.getParserPosition());
    return perRow(queries, scope, fields, written, clause);
  }

  /** The same for a condition. */
  static Term condition(QueryResolver queries, Scope scope, SqlNode written, String clause) {
    Term term = forEachRow(queries, scope, List.of(written), clause).get(0);
    return new Term.Node(queries.terms().condition(term, written.getParserPosition()));
  }

  private static List<Term> perRow(
      QueryResolver queries, Scope scope, List<Term> resolved, SqlNode first, String clause) {
    if (scope.hasAggregates()) {
      throw queries
          .source()
          .error(
              ErrorCode.GROUPING_ERROR,
              first.getParserPosition(),
              "An aggregate function cannot be in " + clause);
    }
    for (Term term : resolved) {
      if (term instanceof Term.Node node) {
        queries.terms().forbidWindows(node.node(), clause);
      }
    }
    return resolved;
  }

  /** As {@link #forEachRow}, where only enclosing queries have columns. */
  static List<Term> withoutRow(
      QueryResolver queries, Context context, List<SqlNode> written, String clause) {
    return forEachRow(queries, new Scope(Namespace.EMPTY, context), written, clause);
  }

  /** A resolver for which a name that is none of the query's own columns may be a select item. */
  ExpressionResolver seeing(SelectList items) {
    return new ExpressionResolver(
        queries, scope, items, AliasUse.AFTER_OWN_COLUMNS, aggregateFilters);
  }

  /** A resolver for which a name that is no column at all may be a select item. */
  ExpressionResolver reusing(SelectList items, boolean inWhere) {
    return new ExpressionResolver(
        queries,
        scope,
        items,
        inWhere ? AliasUse.LAST_AND_REPEATED : AliasUse.LAST,
        aggregateFilters);
  }

  /** A resolver whose aggregates take only the rows that meet the conditions. */
  ExpressionResolver filtering(List<Term> conditions) {
    return new ExpressionResolver(queries, scope, aliases, aliasUse, conditions);
  }

  List<Term> aggregateFilters() {
    return aggregateFilters;
  }

  /** For each column that was read under a name that a select item also has, that item. */
  Map<SqlNode, SqlNode> hiddenAliases() {
    return hiddenAliases;
  }

  List<Term> resolveAll(List<SqlNode> nodes) {
    List<Term> resolved = new ArrayList<>(nodes.size());
    for (SqlNode node : nodes) {
      resolved.add(resolve(node));
    }
    return resolved;
  }

  Term resolve(SqlNode node) {
    SqlParserPos position = node.getParserPosition();
    if (node instanceof SqlIdentifier name) {
      return column(name);
    }
    if (node instanceof SqlDynamicParam parameter) {
      return new Term.Constant(
          queries.resolution().parameters().reference(parameter.getIndex()), position);
    }
    if (ScalarSyntax.of(node) instanceof Scalar.Value value) {
      return new Term.Constant(value.literal(), position);
    }
    return queries.resolution().inExpression(() -> call((SqlCall) node));
  }

  /**
   * Resolves an expression in whose place generate_series gives rows, as in PostgreSQL, and not a
   * list.
   */
  Term resolveAsRows(SqlNode node) {
    Term term = resolve(node);
    return Unnests.isSeries(node)
        ? new Unnests(queries, node.getParserPosition()).elements(term)
        : term;
  }

  private Term call(SqlCall call) {
    Scalar scalar = ScalarSyntax.of(call);
    if (scalar != null) {
      return scalar(scalar, call);
    }
    Syntax syntax = Syntax.of(call);
    if (syntax instanceof Syntax.Call named) {
      return new CallResolver(queries, scope, this).resolve(call, named);
    }
    if (syntax instanceof Syntax.ArrayQuery array) {
      return subquery(SubqueryOperator.Use.ARRAY, array.query(), null, call.getParserPosition());
    }
    if (syntax instanceof Syntax.OverList over) {
      SqlParserPos at = call.getParserPosition();
      SqlNode list = terms.node(terms.apply(Form.MAPPED, at, resolve(over.list())));
      return subquery(
          SubqueryOperator.Use.SCALAR, over.query(), null, 1, new Boundary(scope, list), at);
    }
    if (syntax instanceof Syntax.GivenList) {
      return new Term.Node(
          requireNonNull(scope.context().boundary()).passList(queries.resolution()));
    }
    if (syntax instanceof Syntax.PerElement body) {
      Term value = resolve(body.value());
      terms.forbidWindows(terms.node(value), "an expression for each element of a list");
      return value;
    }
    if (syntax instanceof Syntax.Named) {
      throw source.unsupported(
          Source.start(call.getParserPosition()), "A named argument of this function");
    }
    if (call.isA(SqlKind.QUERY)) {
      return subquery(SubqueryOperator.Use.SCALAR, call, null, call.getParserPosition());
    }
    SqlParserPos position = call.getParserPosition();
    return switch (call.getKind()) {
      case EXISTS -> subquery(SubqueryOperator.Use.EXISTS, call.operand(0), null, position);
      case SOME -> subquery(SubqueryOperator.Use.ANY, call.operand(1), call.operand(0), position);
      case ROW ->
          terms.apply(new Scalar.Function("row"), position, resolveAll(call.getOperandList()));
      default ->
          throw source.error(
              ErrorCode.SYNTAX_ERROR, position, "Syntax error: expected an expression");
    };
  }

  private Term column(SqlIdentifier name) {
    SqlParserPos position = name.getParserPosition();
    if (name.isStar()) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR, position, "A * must be a whole select item, or in count(*)");
    }
    Scope.Match match = scope.find(name, source);
    if (match != null && match.boundary() == null) {
      scope.countRead();
      SqlNode column = match.field().read(position);
      List<SqlNode> items =
          aliases == null || aliasUse != AliasUse.AFTER_OWN_COLUMNS
              ? List.of()
              : aliases.allNamed(name);
      if (items.size() == 1) {
        hiddenAliases.put(column, items.get(0));
      }
      return new Term.Node(column);
    }
    SqlNode item = match == null || aliasUse == AliasUse.AFTER_OWN_COLUMNS ? item(name) : null;
    if (item != null) {
      scope.countRead();
      return new Term.Node(item);
    }
    if (match != null) {
      Boundary boundary = requireNonNull(match.boundary());
      boundary.outside().countRead();
      return new Term.Node(
          boundary.pass(match.field(), match.field().read(position), queries.resolution()));
    }
    Term struct = name.isSimple() ? null : struct(name.skipLast(1));
    if (struct != null) {
      return terms.call(
          "struct_extract",
          position,
          struct,
          new Term.Constant(Literal.text(Scope.last(name)), position));
    }
    Term row = name.isSimple() ? wholeRow(name) : null;
    if (row != null) {
      return row;
    }
    String word = Name.key(Scope.last(name));
    if (!name.isSimple() || !WITHOUT_PARENTHESES.contains(word)) {
      throw scope.unknown(
          name, aliases == null || !name.isSimple() ? List.of() : aliases.names(), source);
    }
    if (!Functions.exists(word)) {
      throw source.unsupported(Source.start(position), word);
    }
    return terms.apply(new Scalar.Function(word), position, List.of());
  }

  /** The columns of the FROM item with this name as a struct, or null if there is none. */
  private @Nullable Term wholeRow(SqlIdentifier name) {
    SqlParserPos position = name.getParserPosition();
    Namespace.Item item =
        scope.chain().stream()
            .flatMap(level -> level.namespace().items().stream())
            .filter(candidate -> candidate.isCalled(name.names))
            .findFirst()
            .orElse(null);
    if (item == null) {
      return null;
    }
    if (scope.chain().stream()
        .map(Scope::namespace)
        .anyMatch(
            names ->
                names.items().contains(item)
                    && !item.fields().equals(names.fieldsOf(name.names)))) {
      throw source.error(
          ErrorCode.AMBIGUOUS_COLUMN,
          position,
          "More than one table is named " + Source.quote(name.getSimple()) + ". Give them aliases");
    }
    List<Term> parts = new ArrayList<>();
    for (Field field : item.fields()) {
      Term value = column(new SqlIdentifier(List.of(name.getSimple(), field.name()), position));
      if (item.isValue()) {
        return value;
      }
      parts.add(new Term.Constant(Literal.text(field.name()), position));
      parts.add(value);
    }
    return terms.apply(new Scalar.Function("struct_pack"), position, parts);
  }

  private @Nullable SqlNode item(SqlIdentifier name) {
    SqlNode item = aliases == null ? null : aliases.named(name, source);
    if (aliases == null || item == null) {
      return null;
    }
    aliases.countReuse(item);
    if (aliasUse == AliasUse.LAST_AND_REPEATED
        && Trees.find(
                item, operator -> operator instanceof ScalarOperator scalar && scalar.isVolatile())
            != null) {
      throw source.error(
          ErrorCode.NOT_SUPPORTED,
          name.getParserPosition(),
          Source.quote(name.getSimple())
              + " would have another value in WHERE than in the result. Compute it in a subquery");
    }
    return item;
  }

  /** The struct that the name means, or null if it means none. */
  @Nullable Term struct(SqlIdentifier name) {
    boolean known =
        scope.findRoot(name, source) != null
            || (aliases != null && !aliases.allNamed(name.getComponent(0)).isEmpty());
    Term value = known ? column(name) : null;
    return value != null && terms.isStruct(value) ? value : null;
  }

  private Term scalar(Scalar scalar, SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    List<SqlNode> written = call.getOperandList();
    if (takesNoList(scalar) && written.stream().anyMatch(Unnests::isSeries)) {
      return terms.apply(scalar, position, written.stream().map(this::resolveAsRows).toList());
    }
    SqlNode row =
        written.stream()
            .filter(operand -> operand.getKind() == SqlKind.ROW)
            .findFirst()
            .orElse(null);
    if (row == null || !(scalar instanceof Scalar.Compare || scalar instanceof Scalar.In)) {
      return terms.apply(scalar, position, resolveAll(written));
    }
    int width = Syntax.fields(row).size();
    List<Term> operands = new ArrayList<>();
    for (SqlNode operand : written) {
      List<Term> fields = resolveRow(operand, width);
      checkWidth(fields.size(), width, operand.getParserPosition());
      operands.addAll(fields);
    }
    return terms.apply(
        scalar instanceof Scalar.In ? new Scalar.In(width) : scalar, position, operands);
  }

  private static boolean takesNoList(Scalar scalar) {
    return scalar instanceof Scalar.Cast cast
        ? !cast.type().isNested() && !cast.type().equals(DataType.VARCHAR)
        : scalar instanceof Scalar.Function function && ARITHMETIC.contains(function.name());
  }

  /** What a row of this width is compared with, field by field: a row, a query or a struct. */
  private List<Term> resolveRow(SqlNode operand, int width) {
    SqlParserPos position = operand.getParserPosition();
    if (operand.getKind() == SqlKind.ROW) {
      return resolveAll(Syntax.fields(operand));
    }
    Term value =
        operand.isA(SqlKind.QUERY)
            ? subquery(
                SubqueryOperator.Use.SCALAR, operand, null, width, new Boundary(scope), position)
            : resolve(operand);
    if (terms.type(value).equals(DataType.NULL)) {
      return Collections.nCopies(width, value);
    }
    return terms.isStruct(value)
        ? new Unnests(queries, position)
            .fields(value).stream().<Term>map(field -> new Term.Node(field.read(position))).toList()
        : List.of(value);
  }

  private void checkWidth(int found, int needed, SqlParserPos position) {
    if (found != needed) {
      throw source.error(
          ErrorCode.SYNTAX_ERROR,
          position,
          "This has "
              + found
              + (found == 1 ? " column" : " columns")
              + " where it needs "
              + needed);
    }
  }

  private Term subquery(
      SubqueryOperator.Use use,
      SqlNode written,
      @Nullable SqlCall comparison,
      SqlParserPos position) {
    return subquery(use, written, comparison, 1, new Boundary(scope), position);
  }

  /**
   * The comparison, which only ANY has, lacks its right side. With several fields, the value is a
   * struct.
   */
  private Term subquery(
      SubqueryOperator.Use use,
      SqlNode written,
      @Nullable SqlCall comparison,
      int fields,
      Boundary boundary,
      SqlParserPos position) {
    Context inside = scope.context().across(boundary);
    ResolvedQuery rows =
        queries.withoutRecursion("a subquery", () -> queries.resolve(written, inside, List.of()));
    if (fields > 1 && rows.columns().size() == fields) {
      rows = packed(new FromResolver(queries, inside).of(rows), position);
    }
    NamedQuery query = queries.close(rows);
    int width = query.columns().size();
    List<SqlNode> operands = new ArrayList<>();
    ScalarOperator test = null;
    if (comparison != null) {
      Scalar scalar = requireNonNull(ScalarSyntax.of(comparison));
      List<Term> left = resolveAll(Syntax.fields(comparison.operand(0)));
      checkWidth(width, left.size(), written.getParserPosition());
      // A volatile left side is evaluated once for the row, not for each row of the subquery.
      List<@Nullable Expr> constants = terms.split(new Scalar.In(width), left, operands);
      constants.addAll(Collections.nCopies(width, null));
      test = terms.operator(scalar, constants);
    } else if (use != SubqueryOperator.Use.EXISTS && width != 1) {
      checkWidth(width, fields, position);
    }
    operands.addAll(boundary.arguments());
    String name = queries.resolution().uniqueName();
    return new Term.Node(
        new SubqueryOperator(name, use, query.query(), boundary.values(), test)
            .call(operands, position));
  }

  private ResolvedQuery packed(FromResolver.From rows, SqlParserPos position) {
    List<Term> fields =
        rows.namespace().fields().stream()
            .<Term>map(field -> new Term.Node(field.read(position)))
            .toList();
    SelectList items = new SelectList(terms);
    items.add("row", terms.apply(new Scalar.Function("row"), position, fields));
    return new Layers(queries, Layers.select(rows.node(), position), items).finish();
  }
}
