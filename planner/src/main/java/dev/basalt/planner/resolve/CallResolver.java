package dev.basalt.planner.resolve;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.calcite.SubqueryOperator;
import dev.basalt.planner.parser.Name;
import dev.basalt.planner.parser.RowFunctions;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.parser.WindowSyntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Resolves a call by name. */
final class CallResolver {
  private static final int MOST_GROUPING_ARGUMENTS = 63;
  private static final List<String> INTERVAL_UNITS =
      List.of("years", "months", "weeks", "days", "hours", "mins", "secs");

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
    SqlNode list = Unnests.isPlain(call) ? RowFunctions.asList(call, position) : null;
    if (list != null) {
      return new Unnests(queries, position).elements(arguments.resolve(list));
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
        switch (name) {
          case "struct_pack" -> fields(call);
          case "make_interval" -> amounts(call, position);
          default -> arguments.resolveAll(call.arguments());
        };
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

  /** The arguments of make_interval in their order, with 0 for those that names pass over. */
  private List<Term> amounts(Syntax.Call call, SqlParserPos position) {
    List<Term> amounts = new ArrayList<>();
    Term none = Terms.integer(0, position);
    for (SqlNode argument : call.arguments()) {
      if (!(Syntax.of(argument) instanceof Syntax.Named named)) {
        amounts.add(arguments.resolve(argument));
        continue;
      }
      int index = INTERVAL_UNITS.indexOf(Name.key(named.name()));
      while (amounts.size() <= index) {
        amounts.add(none);
      }
      if (index < 0 || !amounts.set(index, arguments.resolve(named.value())).equals(none)) {
        throw source.error(
            ErrorCode.UNDEFINED_FUNCTION,
            argument.getParserPosition(),
            "make_interval takes each of these once at most: " + String.join(", ", INTERVAL_UNITS));
      }
    }
    return amounts;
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

  /**
   * An aggregate belongs to the innermost query whose columns it reads. That shows once it is
   * resolved, and if it is an outer query, it is resolved again there.
   */
  private Term perGroup(SqlNode written, Syntax.Call call) {
    SqlParserPos position = written.getParserPosition();
    List<Scope> chain = scope.chain();
    List<Integer> reads = chain.stream().map(Scope::reads).toList();
    List<Boundary> boundaries =
        chain.stream().map(level -> level.context().boundary()).filter(Objects::nonNull).toList();
    List<Integer> passed =
        boundaries.stream().map(boundary -> boundary.arguments().size()).toList();
    boolean grouping = isGrouping(call.name());
    Term resolved =
        grouping
            ? grouping(call, position)
            : new AnalyticResolver(queries, scope, arguments, call, position).aggregate();
    int owner =
        IntStream.range(0, chain.size())
            .filter(level -> chain.get(level).reads() != reads.get(level))
            .findFirst()
            .orElse(0);
    if (owner == 0 || !arguments.aggregateFilters().isEmpty()) {
      if (grouping) {
        scope.groupingArguments().addAll(((SqlCall) terms.node(resolved)).getOperandList());
      }
      scope.addAggregate();
      return resolved;
    }
    for (int i = 0; i < boundaries.size(); i++) {
      boundaries.get(i).keepFirst(passed.get(i));
    }
    Scope outside = chain.get(owner);
    if (Trees.find(terms.node(resolved), SubqueryOperator.class::isInstance) != null
        && !WithQuery.names(scope.context().withQueries())
            .equals(WithQuery.names(outside.context().withQueries()))) {
      throw source.unsupported(
          Source.start(position),
          "An outer query's aggregate of a subquery, within an inner WITH,");
    }
    queries.resolution().countOuterAggregate();
    SqlNode value = terms.node(new ExpressionResolver(queries, outside).resolve(written));
    return new Term.Node(boundaries.get(owner - 1).pass(written, value, queries.resolution()));
  }

  private Term grouping(Syntax.Call call, SqlParserPos position) {
    if (call.arguments().isEmpty() || call.arguments().size() > MOST_GROUPING_ARGUMENTS) {
      throw source.error(
          ErrorCode.UNDEFINED_FUNCTION,
          position,
          "GROUPING takes from 1 to " + MOST_GROUPING_ARGUMENTS + " keys");
    }
    List<SqlNode> keys = arguments.resolveAll(call.arguments()).stream().map(terms::node).toList();

    return new Term.Node(new AggregateOperator.Grouping().call(keys, position));
  }
}
