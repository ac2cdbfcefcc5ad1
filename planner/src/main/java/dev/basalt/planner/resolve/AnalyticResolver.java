package dev.basalt.planner.resolve;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.parser.Source;
import dev.basalt.planner.parser.Syntax;
import dev.basalt.planner.parser.WindowSyntax;
import dev.basalt.planner.scalar.Form;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Resolves one call of an aggregate or window function. */
final class AnalyticResolver {
  // Functions that aggregate what WITHIN GROUP sorts, and core's names for them.
  private static final Map<String, String> ORDERED_SETS =
      Map.of(
          "percentile_cont",
          "quantile_cont",
          "percentile_disc",
          "quantile_disc",
          "quantile_cont",
          "quantile_cont",
          "quantile_disc",
          "quantile_disc",
          "mode",
          "mode");

  private final Source source;
  private final Terms terms;
  private final Analytics analytics;
  private final Scope scope;
  private final ExpressionResolver expressions;
  private final Syntax.Call call;
  private final SqlParserPos position;

  AnalyticResolver(
      QueryResolver queries,
      Scope scope,
      ExpressionResolver expressions,
      Syntax.Call call,
      SqlParserPos position) {
    this.source = queries.source();
    this.terms = queries.terms();
    this.analytics = new Analytics(queries);
    this.scope = scope;
    this.expressions = expressions;
    this.call = call;
    this.position = position;
  }

  static boolean isAggregate(String name) {
    return Aggregates.exists(name) || ORDERED_SETS.containsKey(name) || JsonAggregates.exists(name);
  }

  Term aggregate() {
    return finish(analytics.aggregate(bind(call.name())));
  }

  private Term finish(Term value) {
    return JsonAggregates.exists(call.name())
        ? new JsonAggregates(terms, call.name(), position).enclose(value)
        : value;
  }

  Term window(WindowSyntax written) {
    String name = call.name();
    if ((name.equals("first") || name.equals("last")) && !call.hasAggregateClauses()) {
      name += "_value";
    }
    boolean isAggregate = isAggregate(name);
    if (!isAggregate && call.hasAggregateClauses()) {
      throw error(
          ErrorCode.WRONG_OBJECT_TYPE,
          name + " is not an aggregate function, so it takes no DISTINCT, ORDER BY or FILTER");
    }
    boolean ignoreNulls = call.ignoreNulls() && !isAggregate;
    if (ignoreNulls && !WindowFunctions.declaration(name).takesIgnoreNulls()) {
      throw error(ErrorCode.WRONG_OBJECT_TYPE, name + " takes no IGNORE NULLS");
    }
    return finish(
        analytics.window(bind(name), ignoreNulls, over(scope.windows().expand(written, source))));
  }

  private Analytics.Call bind(String written) {
    List<SqlNode> given = call.arguments();
    boolean countsRows =
        written.equals("count")
            && given.size() == 1
            && !call.distinct()
            && given.get(0) instanceof SqlIdentifier star
            && star.isStar()
            && star.names.size() == 1;
    List<Term> arguments = countsRows ? List.of() : expressions.resolveAll(given);
    List<SortKey> order = sortKeys(call.order());
    String name = ORDERED_SETS.getOrDefault(written, written);
    if (call.withinGroup() && ORDERED_SETS.containsKey(written)) {
      if (order.size() != 1) {
        throw error(ErrorCode.UNDEFINED_FUNCTION, written + " takes one key in WITHIN GROUP");
      }
      arguments.add(0, new Term.Node(order.get(0).value()));
    } else if (!name.equals(written)) {
      throw error(ErrorCode.WRONG_OBJECT_TYPE, written + " needs WITHIN GROUP (ORDER BY ...)");
    }
    if (call.distinct()) {
      List<SqlNode> values = arguments.stream().map(terms::node).toList();
      if (order.stream().anyMatch(key -> Trees.indexOf(values, key.value()) < 0)) {
        throw error(
            ErrorCode.INVALID_COLUMN_REFERENCE,
            "An aggregate with DISTINCT can be ordered only by its arguments");
      }
    }
    SqlNode filter = filter(name, arguments);
    if (JsonAggregates.exists(name)) {
      JsonAggregates json = new JsonAggregates(terms, name, position);
      if (arguments.size() != json.argumentCount()) {
        throw error(
            ErrorCode.UNDEFINED_FUNCTION,
            name + " takes " + (json.argumentCount() == 1 ? "one value" : "a key and a value"));
      }
      name = JsonAggregates.JOINER;
      arguments = List.of(json.member(arguments));
    } else if (name.equals("sum")
        && arguments.size() == 1
        && terms.type(arguments.get(0)).equals(DataType.BOOLEAN)) {
      name = "count_if";
    }
    return analytics.call(name, arguments, call.distinct(), filter, order, position);
  }

  private @Nullable SqlNode filter(String name, List<Term> arguments) {
    List<Term> conditions = new ArrayList<>(expressions.aggregateFilters());
    SqlNode written = call.filter();
    if (written != null) {
      conditions.add(
          terms.apply(Form.CONDITION, written.getParserPosition(), expressions.resolve(written)));
    }
    if (call.ignoreNulls() && isAggregate(name) && !arguments.isEmpty()) {
      conditions.add(terms.isNotNull(arguments.get(0), position));
    }
    return conditions.isEmpty() ? null : terms.node(terms.and(conditions, position));
  }

  private Analytics.Over over(WindowSyntax window) {
    List<SqlNode> partition = new ArrayList<>();
    for (SqlNode key : window.partition()) {
      expressions.resolveAll(Syntax.fields(key)).forEach(field -> partition.add(terms.node(field)));
    }
    List<SortKey> order = sortKeys(window.order());
    WindowSyntax.Extent extent = window.extent();
    if (extent == null) {
      return new Analytics.Over(partition, order, Frame.DEFAULT, List.of());
    }
    Frame.Unit unit = extent.frame().unit();
    List<SqlNode> offsets = new ArrayList<>();
    for (SqlNode offset : extent.offsets()) {
      SqlParserPos at = offset.getParserPosition();
      if (unit == Frame.Unit.RANGE && order.size() != 1) {
        throw source.error(
            ErrorCode.WINDOWING_ERROR,
            at,
            "A RANGE frame with an offset needs exactly one ORDER BY key");
      }
      Term key =
          unit == Frame.Unit.RANGE ? new Term.Node(order.get(0).value()) : Terms.integer(0, at);
      offsets.add(
          terms.node(
              terms.apply(
                  new Scalar.FrameOffset(unit), at, List.of(key, expressions.resolve(offset)))));
    }
    return new Analytics.Over(partition, order, extent.frame(), offsets);
  }

  private List<SortKey> sortKeys(List<SqlNode> written) {
    return written.stream()
        .map(SortKey::of)
        .map(key -> key.on(terms.node(expressions.resolve(key.value()))))
        .toList();
  }

  private BasaltException error(ErrorCode code, String message) {
    return source.error(code, position, message);
  }
}
