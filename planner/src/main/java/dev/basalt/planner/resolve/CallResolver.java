package dev.basalt.planner.resolve;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves a call by name, of a scalar or an aggregate function. */
final class CallResolver {
  private static final Set<String> LATER_FUNCTIONS =
      Set.of("unnest", "grouping", "generate_series");

  private final QueryResolver queries;
  private final Source source;
  private final Terms terms;
  private final Scope scope;
  private final ExpressionResolver arguments;

  CallResolver(QueryResolver queries, Scope scope, ExpressionResolver arguments) {
    this.queries = queries;
    this.source = queries.source();
    this.terms = queries.terms();
    this.scope = scope;
    this.arguments = arguments;
  }

  Term resolve(SqlCall written) {
    boolean filtered = written.getKind() == SqlKind.FILTER;
    SqlCall call = filtered ? written.operand(0) : written;
    String name = call.getOperator().getName();
    SqlParserPos position = call.getParserPosition();
    if (AggregateOperator.exists(name)) {
      Boundary owner = owner(written);
      if (owner == null) {
        return aggregate(call, filtered ? written.operand(1) : null);
      }
      Term outside = new ExpressionResolver(queries, owner.outside()).resolve(written);
      return new Term.Node(owner.pass(written, terms.node(outside), queries.resolution()));
    }
    Scalar scalar = scalar(name, call.operandCount(), position);
    if (filtered || call.getFunctionQuantifier() != null) {
      throw source.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          position,
          name + " is not an aggregate function, so it takes no DISTINCT, ALL or FILTER");
    }
    return terms.apply(scalar, position, arguments.resolveAll(call.getOperandList()));
  }

  private Scalar scalar(String name, int count, SqlParserPos position) {
    Form form =
        switch (name) {
          case "coalesce", "ifnull" -> Form.COALESCE;
          case "nullif" -> Form.NULLIF;
          case "if" -> Form.CASE;
          default -> null;
        };
    if (form != null) {
      int needed = form == Form.CASE ? 3 : name.equals("coalesce") ? Math.max(count, 1) : 2;
      if (count != needed) {
        throw source.error(
            ErrorCode.UNDEFINED_FUNCTION,
            position,
            "Function " + name + " cannot take " + count + " arguments");
      }
      return form;
    }
    if (Functions.exists(name)) {
      return new Scalar.Function(name);
    }
    if (name.equals("date") && count == 1) {
      return new Scalar.Cast(DataType.DATE, false);
    }
    if (LATER_FUNCTIONS.contains(name)) {
      throw source.unsupported(Source.start(position), name + " in an expression");
    }
    List<String> known = new ArrayList<>(Functions.names());
    known.addAll(new TreeSet<>(Aggregates.names()));
    known.addAll(List.of(AggregateOperator.AVERAGE, "coalesce", "nullif"));
    throw source.error(
        ErrorCode.UNDEFINED_FUNCTION,
        position,
        "There is no function " + Source.quote(name) + Name.suggest(name, known));
  }

  /**
   * An aggregate belongs to the innermost query whose columns it reads. Gives the boundary behind
   * which that lies, or null for this query.
   */
  private @Nullable Boundary owner(SqlCall call) {
    if (scope.context().boundary() == null) {
      return null;
    }
    Set<@Nullable Boundary> crossed = new HashSet<>();
    findColumns(call, crossed);
    if (crossed.contains(null)) {
      return null;
    }
    for (Scope level : scope.chain()) {
      if (crossed.contains(level.context().boundary())) {
        return level.context().boundary();
      }
    }
    return null;
  }

  private void findColumns(SqlNode written, Set<@Nullable Boundary> crossed) {
    Deque<SqlNode> pending = new ArrayDeque<>(List.of(written));
    while (!pending.isEmpty()) {
      SqlNode node = pending.pop();
      if (node instanceof SqlIdentifier name && !name.isStar()) {
        Scope.Match match = scope.find(name, source);
        crossed.add(match == null ? null : match.boundary());
      } else if (node instanceof SqlCall call && !call.isA(SqlKind.QUERY)) {
        pending.addAll(call.getOperandList());
      }
    }
  }

  private Term aggregate(SqlCall call, @Nullable SqlNode filter) {
    String name = call.getOperator().getName();
    SqlParserPos position = call.getParserPosition();
    boolean countsRows =
        name.equals("count")
            && call.operandCount() == 1
            && call.operand(0) instanceof SqlIdentifier star
            && star.isStar()
            && star.names.size() == 1;
    int ownReads = scope.reads();
    int allReads = totalReads();
    List<SqlNode> operands =
        countsRows
            ? List.of()
            : arguments.resolveAll(call.getOperandList()).stream().map(terms::node).toList();
    SqlLiteral quantifier = call.getFunctionQuantifier();
    boolean distinct = quantifier != null && quantifier.getValue() == SqlSelectKeyword.DISTINCT;
    SqlNode resolved =
        new SqlBasicCall(
            new AggregateOperator(name, source), operands, position, distinct ? quantifier : null);
    if (filter != null) {
      SqlNode condition = terms.condition(arguments.resolve(filter), filter.getParserPosition());
      resolved =
          new SqlBasicCall(SqlStdOperatorTable.FILTER, List.of(resolved, condition), position);
    }
    if (scope.reads() == ownReads && totalReads() != allReads) {
      throw source.unsupported(
          Source.start(position),
          "An aggregate of a subquery that reads only an outer query's columns");
    }
    scope.addAggregate();
    return new Term.Node(resolved);
  }

  private int totalReads() {
    return scope.chain().stream().mapToInt(Scope::reads).sum();
  }
}
