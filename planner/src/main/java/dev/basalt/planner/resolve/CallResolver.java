package dev.basalt.planner.resolve;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.parser.WindowSyntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves a call by name. */
final class CallResolver {
  private static final int MOST_GROUPING_ARGUMENTS = 63;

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

  Term resolve(SqlNode written, Syntax.Call call) {
    String name = call.name();
    SqlParserPos position = written.getParserPosition();
    WindowSyntax window = call.window();
    boolean isAggregate = AnalyticResolver.isAggregate(name);
    if (window != null && (isAggregate || WindowFunctions.exists(name))) {
      return new AnalyticResolver(queries, scope, arguments, call, position).window(window);
    }
    if (isAggregate || (isGrouping(name) && Unnests.isPlain(call))) {
      return perGroup(written, call);
    }
    if (WindowFunctions.exists(name)) {
      throw source.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          position,
          name + " is a window function, and needs OVER (...)");
    }
    Scalar scalar =
        name.equals(Unnests.NAME) || isGrouping(name)
            ? null
            : scalar(name, call.arguments().size(), position);
    if (!Unnests.isPlain(call)) {
      throw source.error(
          ErrorCode.WRONG_OBJECT_TYPE,
          position,
          name
              + " is not an aggregate function, so it takes no DISTINCT, ORDER BY, FILTER or OVER");
    }
    List<Term> operands =
        name.equals("struct_pack") ? fields(call) : arguments.resolveAll(call.arguments());
    if (scalar != null) {
      return terms.apply(scalar, position, operands);
    }
    if (operands.size() != 1 || terms.isStruct(operands.get(0))) {
      throw source.error(
          ErrorCode.UNDEFINED_FUNCTION,
          position,
          "Within an expression UNNEST takes one list. A struct's must be a whole select item");
    }
    return new Unnests(queries, position).elements(operands.get(0));
  }

  private static boolean isGrouping(String name) {
    return name.equals("grouping") || name.equals("grouping_id");
  }

  /** Names and values in turn, from {@code name := value}, from bare columns, or as they stand. */
  private List<Term> fields(Syntax.Call call) {
    List<Term> parts = new ArrayList<>();
    for (SqlNode argument : call.arguments()) {
      SqlNode value = argument;
      if (Syntax.of(argument) instanceof Syntax.Named named) {
        parts.add(new Term.Constant(Literal.text(named.name()), argument.getParserPosition()));
        value = named.value();
      } else if (parts.size() % 2 == 0 && argument instanceof SqlIdentifier column) {
        parts.add(
            new Term.Constant(Literal.text(Scope.last(column)), argument.getParserPosition()));
      }
      parts.add(arguments.resolve(value));
    }
    return parts;
  }

  private Scalar scalar(String name, int count, SqlParserPos position) {
    // As a form, its first operand is evaluated once.
    if (name.equals("nullif") && count == 2) {
      return Form.NULLIF;
    }
    if (Functions.exists(name)) {
      return new Scalar.Function(name);
    }
    if (name.equals("date") && count == 1) {
      return new Scalar.Cast(DataType.DATE, false);
    }
    List<String> known = new ArrayList<>(Functions.names());
    known.addAll(Aggregates.names());
    known.addAll(WindowFunctions.names());
    throw source.error(
        ErrorCode.UNDEFINED_FUNCTION,
        position,
        "There is no function " + Source.quote(name) + Name.suggest(name, known));
  }

  private Term perGroup(SqlNode written, Syntax.Call call) {
    SqlParserPos position = written.getParserPosition();
    Boundary owner = owner(written);
    if (owner != null) {
      Term outside = new ExpressionResolver(queries, owner.outside()).resolve(written);
      return new Term.Node(owner.pass(written, terms.node(outside), queries.resolution()));
    }
    int ownReads = scope.reads();
    int allReads = totalReads();
    Term resolved =
        isGrouping(call.name())
            ? grouping(call, position)
            : new AnalyticResolver(queries, scope, arguments, call, position).aggregate();
    if (scope.reads() == ownReads && totalReads() != allReads) {
      throw source.unsupported(
          Source.start(position),
          "An aggregate of a subquery that reads only an outer query's columns");
    }
    scope.addAggregate();
    return resolved;
  }

  private Term grouping(Syntax.Call call, SqlParserPos position) {
    if (call.arguments().isEmpty() || call.arguments().size() > MOST_GROUPING_ARGUMENTS) {
      throw source.error(
          ErrorCode.UNDEFINED_FUNCTION,
          position,
          "GROUPING takes from 1 to " + MOST_GROUPING_ARGUMENTS + " keys");
    }
    List<SqlNode> keys = arguments.resolveAll(call.arguments()).stream().map(terms::node).toList();
    scope.groupingArguments().addAll(keys);
    return new Term.Node(new AggregateOperator.Grouping().call(keys, position));
  }

  /**
   * An aggregate belongs to the innermost query whose columns it reads. Gives the boundary behind
   * which that lies, or null for this query.
   */
  private @Nullable Boundary owner(SqlNode call) {
    if (scope.context().boundary() == null) {
      return null;
    }
    Set<@Nullable Boundary> crossed = new HashSet<>();
    scope
        .columnsIn(call, source)
        .forEach(match -> crossed.add(match == null ? null : match.boundary()));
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

  private int totalReads() {
    return scope.chain().stream().mapToInt(Scope::reads).sum();
  }
}
