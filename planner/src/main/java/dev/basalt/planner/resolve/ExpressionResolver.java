package dev.basalt.planner.resolve;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.ScalarSyntax;
import dev.basalt.planner.parser.Source;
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
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions that stand in one scope. */
final class ExpressionResolver {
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
  private final Map<SqlNode, SqlNode> hiddenAliases = new HashMap<>();

  ExpressionResolver(QueryResolver queries, Scope scope) {
    this(queries, scope, null);
  }

  private ExpressionResolver(QueryResolver queries, Scope scope, @Nullable SelectList aliases) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.scope = scope;
    this.aliases = aliases;
  }

  /** A resolver for which a name that is none of the query's own columns may be a select item. */
  ExpressionResolver seeing(SelectList items) {
    return new ExpressionResolver(queries, scope, items);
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

  private Term call(SqlCall call) {
    Scalar scalar = ScalarSyntax.of(call);
    if (scalar != null) {
      return scalar(scalar, call);
    }
    if (call.getOperator() instanceof SqlUnresolvedFunction || call.getKind() == SqlKind.FILTER) {
      return new CallResolver(queries, scope, this).resolve(call);
    }
    if (call.isA(SqlKind.QUERY)) {
      return subquery(SubqueryOperator.Use.SCALAR, call, null, call.getParserPosition());
    }
    SqlParserPos position = call.getParserPosition();
    return switch (call.getKind()) {
      case EXISTS -> subquery(SubqueryOperator.Use.EXISTS, call.operand(0), null, position);
      case SOME -> subquery(SubqueryOperator.Use.ANY, call.operand(1), call.operand(0), position);
      case ROW -> throw source.unsupported(Source.start(position), "A row outside a comparison");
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
      List<SqlNode> items = aliases == null ? List.of() : aliases.allNamed(name);
      if (items.size() == 1) {
        hiddenAliases.put(column, items.get(0));
      }
      return new Term.Node(column);
    }
    SqlNode item = aliases == null ? null : aliases.named(name, source);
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

  private Term scalar(Scalar scalar, SqlCall call) {
    SqlParserPos position = call.getParserPosition();
    if (!(scalar instanceof Scalar.Compare || scalar instanceof Scalar.In)) {
      return terms.apply(scalar, position, resolveAll(call.getOperandList()));
    }
    int width = fields(call.operand(0)).size();
    List<Term> operands = new ArrayList<>();
    for (SqlNode operand : call.getOperandList()) {
      List<SqlNode> fields = fields(operand);
      checkWidth(fields.size(), width, operand.getParserPosition());
      operands.addAll(resolveAll(fields));
    }
    return terms.apply(
        scalar instanceof Scalar.In ? new Scalar.In(width) : scalar, position, operands);
  }

  private static List<SqlNode> fields(SqlNode node) {
    return node.getKind() == SqlKind.ROW ? ((SqlCall) node).getOperandList() : List.of(node);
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

  /** The comparison, which only ANY has, lacks its right side. */
  private Term subquery(
      SubqueryOperator.Use use,
      SqlNode written,
      @Nullable SqlCall comparison,
      SqlParserPos position) {
    Boundary boundary = new Boundary(scope);
    NamedQuery query =
        queries.close(queries.resolve(written, scope.context().across(boundary), List.of()));
    int width = query.columns().size();
    List<SqlNode> operands = new ArrayList<>();
    ScalarOperator test = null;
    if (comparison != null) {
      Scalar scalar = requireNonNull(ScalarSyntax.of(comparison));
      List<Term> left = resolveAll(fields(comparison.operand(0)));
      checkWidth(width, left.size(), written.getParserPosition());
      // A volatile left side is evaluated once for the row, not for each row of the subquery.
      List<@Nullable Expr> constants = terms.split(new Scalar.In(width), left, operands);
      constants.addAll(Collections.nCopies(width, null));
      test = terms.operator(scalar, constants);
    } else if (use == SubqueryOperator.Use.SCALAR) {
      checkWidth(width, 1, position);
    }
    operands.addAll(boundary.arguments());
    String name = queries.resolution().uniqueName();
    return new Term.Node(
        new SubqueryOperator(name, use, query.query(), boundary.values(), test)
            .call(operands, position));
  }
}
