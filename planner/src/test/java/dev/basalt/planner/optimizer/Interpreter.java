package dev.basalt.planner.optimizer;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Runs a plan by the definitions of its nodes, with nested loops and a fresh evaluation of a right
 * input for each left row. Like a runtime, it runs an uncorrelated subtree whether or not any row
 * asks for it.
 */
final class Interpreter {
  private final Tables tables;
  private final boolean hashJoins;
  private final Context context;
  private final Map<Integer, List<Map<Column, Object>>> shared = new HashMap<>();
  private final Map<Integer, List<List<Object>>> previous = new HashMap<>();
  private final Map<Expr, Evaluator> evaluators = new HashMap<>();

  private Interpreter(Tables tables, boolean hashJoins) {
    this.hashJoins = hashJoins;
    this.tables = tables;
    this.context = new Context(new IdSource(), tables, new Cancellation());
  }

  /** With {@code hashJoins}, join keys are computed for every row of each input first. */
  static List<List<Object>> run(Plan plan, Tables tables, boolean hashJoins) {
    List<Column> outputs = plan.outputs().stream().map(Plan.Output::column).toList();
    return new Interpreter(tables, hashJoins)
        .rows(plan.root(), Map.of()).stream().map(row -> values(row, outputs)).toList();
  }

  private static List<Object> values(Map<Column, Object> row, List<Column> columns) {
    return columns.stream().map(row::get).toList();
  }

  private static Map<Column, Object> merge(Map<Column, Object> first, Map<Column, Object> second) {
    Map<Column, Object> merged = new HashMap<>(first);
    merged.putAll(second);
    return merged;
  }

  private Object value(Expr expr, Map<Column, Object> row) {
    if (expr instanceof Column column) {
      return row.get(column);
    }
    List<Column> layout = List.copyOf(Exprs.columns(expr));
    Vector[] vectors =
        layout.stream()
            .map(column -> Values.single(column.type(), row.get(column)))
            .toArray(Vector[]::new);
    Evaluator evaluator = evaluators.computeIfAbsent(expr, key -> Evaluator.of(expr, layout));
    return Values.get(expr.type(), evaluator.evaluate(new Batch(vectors, 1, 0)), 0);
  }

  private boolean passes(Expr predicate, Map<Column, Object> row) {
    return Exprs.conjuncts(predicate).stream()
        .allMatch(conjunct -> Boolean.TRUE.equals(value(conjunct, row)));
  }

  private Map<Column, Object> compute(
      List<Column> outputs, List<? extends Expr> exprs, Map<Column, Object> row) {
    return merge(row, Nodes.pair(outputs, exprs.stream().map(expr -> value(expr, row)).toList()));
  }

  /** Each row holds the outer columns too. A column that is absent is NULL. */
  private List<Map<Column, Object>> rows(PlanNode node, Map<Column, Object> outer) {
    List<Map<Column, Object>> result = new ArrayList<>();
    if (node instanceof Scan scan) {
      for (List<Object> row : tables.get(scan.table()).rows()) {
        List<Object> chosen = scan.ordinals().stream().map(row::get).toList();
        result.add(merge(outer, Nodes.pair(scan.outputs(), chosen)));
      }
    } else if (node instanceof Constants constants) {
      constants.rows().forEach(row -> result.add(compute(node.outputs(), row, outer)));
    } else if (node instanceof Filter filter) {
      result.addAll(rows(filter.input(), outer));
      result.removeIf(row -> !passes(filter.predicate(), row));
    } else if (node instanceof Project project) {
      rows(project.input(), outer)
          .forEach(row -> result.add(compute(node.outputs(), node.expressions(), row)));
    } else if (node instanceof UnionAll union) {
      for (int i = 0; i < union.inputs().size(); i++) {
        List<Column> sources = union.sources().get(i);
        rows(union.inputs().get(i), outer)
            .forEach(row -> result.add(compute(node.outputs(), sources, row)));
      }
    } else if (node instanceof With with) {
      shared.put(with.id(), rows(with.definition(), outer));
      result.addAll(rows(with.body(), outer));
    } else if (node instanceof SharedScan scan) {
      for (Map<Column, Object> row : shared.get(scan.withId())) {
        result.add(merge(outer, Nodes.pair(scan.outputs(), values(row, scan.sources()))));
      }
    } else if (node instanceof Sort sort) {
      result.addAll(rows(sort.input(), outer));
      result.sort(inOrder(sort.keys()));
    } else if (node instanceof Limit limit) {
      rows(limit.input(), outer).stream()
          .skip(value(limit.offset(), outer) instanceof Long offset ? offset : 0)
          .limit(value(limit.count(), outer) instanceof Long count ? count : Long.MAX_VALUE)
          .forEach(result::add);
    } else if (node instanceof Aggregate aggregate) {
      aggregate(aggregate, outer, result);
    } else if (node instanceof Window window) {
      groups(window.input(), window.partitionKeys(), outer)
          .values()
          .forEach(partition -> window(window, partition, result));
    } else if (node instanceof Unnest unnest) {
      rows(unnest.input(), outer).forEach(row -> unnest(unnest, row, result));
    } else if (node instanceof Series series) {
      if (value(Functions.call("generate_series", series.expressions()), outer)
          instanceof List<?> numbers) {
        numbers.forEach(number -> result.add(merge(outer, Map.of(series.output(), number))));
      }
    } else if (node instanceof Recursion recursion) {
      recurse(recursion, outer)
          .forEach(row -> result.add(merge(outer, Nodes.pair(node.outputs(), row))));
    } else if (node instanceof PreviousRows rows) {
      previous
          .get(rows.recursionId())
          .forEach(row -> result.add(merge(outer, Nodes.pair(node.outputs(), row))));
    } else {
      join((Join) node, outer, result);
    }
    return result;
  }

  private static Comparator<Map<Column, Object>> inOrder(List<Sort.Key> keys) {
    Comparator<Map<Column, Object>> order = (unusedFirst, unusedSecond) -> 0;
    for (Sort.Key key : keys) {
      Comparator<Long> values =
          key.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder();
      order =
          order.thenComparing(
              row ->
                  row.get(key.column()) instanceof Boolean truth
                      ? Long.valueOf(truth ? 1 : 0)
                      : (Long) row.get(key.column()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return order;
  }

  private Map<List<Object>, List<Map<Column, Object>>> groups(
      PlanNode input, List<Column> keys, Map<Column, Object> outer) {
    Map<List<Object>, List<Map<Column, Object>>> groups = new LinkedHashMap<>();
    for (Map<Column, Object> row : rows(input, outer)) {
      groups.computeIfAbsent(values(row, keys), key -> new ArrayList<>()).add(row);
    }
    return groups;
  }

  /** Knows only the default frame. */
  private void window(
      Window window, List<Map<Column, Object>> partition, List<Map<Column, Object>> result) {
    Comparator<Map<Column, Object>> order = inOrder(window.order());
    partition.sort(order);
    for (int i = 0; i < partition.size(); i++) {
      Map<Column, Object> row = new HashMap<>(partition.get(i));
      List<Map<Column, Object>> frame =
          partition.stream().filter(other -> order.compare(other, row) <= 0).toList();
      for (Aggregate.Measure measure : Measures.of(window)) {
        row.put(
            measure.output(),
            switch (measure.function()) {
              case "row_number" -> i + 1L;
              case "rank" ->
                  frame.stream().filter(other -> order.compare(other, row) < 0).count() + 1;
              default -> fold(measure, frame);
            });
      }
      result.add(row);
    }
  }

  private void unnest(Unnest unnest, Map<Column, Object> row, List<Map<Column, Object>> result) {
    List<Map<Column, Object>> repeats = new ArrayList<>();
    for (int i = 0; i < unnest.lists().size(); i++) {
      List<?> list =
          value(unnest.lists().get(i), row) instanceof List<?> elements ? elements : List.of();
      for (int position = 0; position < list.size(); position++) {
        if (position == repeats.size()) {
          repeats.add(
              unnest.ordinality() == null
                  ? new HashMap<>(row)
                  : merge(row, Map.of(unnest.ordinality(), position + 1L)));
        }
        repeats.get(position).put(unnest.elements().get(i), list.get(position));
      }
    }
    result.addAll(repeats);
  }

  private List<List<Object>> recurse(Recursion recursion, Map<Column, Object> outer) {
    List<List<Object>> all = new ArrayList<>();
    Stream<List<Object>> given =
        rows(recursion.anchor(), outer).stream().map(row -> values(row, recursion.anchorSources()));
    while (true) {
      List<List<Object>> round =
          (recursion.distinct() ? given.distinct().filter(row -> !all.contains(row)) : given)
              .toList();
      if (round.isEmpty()) {
        return all;
      }
      all.addAll(round);
      previous.put(recursion.id(), round);
      given =
          rows(recursion.step(), outer).stream().map(row -> values(row, recursion.stepSources()));
    }
  }

  private void aggregate(
      Aggregate aggregate, Map<Column, Object> outer, List<Map<Column, Object>> result) {
    Map<List<Object>, List<Map<Column, Object>>> groups =
        groups(aggregate.input(), aggregate.keys(), outer);
    if (aggregate.keys().isEmpty()) {
      groups.putIfAbsent(List.of(), List.of());
    }
    groups.forEach(
        (key, members) -> {
          Map<Column, Object> row = merge(outer, Nodes.pair(aggregate.keys(), key));
          aggregate
              .measures()
              .forEach(measure -> row.put(measure.output(), fold(measure, members)));
          result.add(row);
        });
  }

  private Object fold(Aggregate.Measure measure, List<Map<Column, Object>> members) {
    List<Object> given =
        members.stream()
            .filter(row -> passes(measure.filter(), row))
            .sorted(inOrder(measure.order()))
            .map(row -> measure.arguments().isEmpty() ? 1L : value(measure.arguments().get(0), row))
            .toList();
    Stream<Long> arguments = given.stream().filter(Objects::nonNull).map(Long.class::cast);
    Stream<Long> values = measure.distinct() ? arguments.distinct() : arguments;
    return switch (measure.function()) {
      case "first" -> given.isEmpty() ? null : given.get(0);
      case "count" -> values.count();
      case "sum" -> values.reduce(Long::sum).orElse(null);
      case "min" -> values.reduce(Math::min).orElse(null);
      default -> values.reduce(Math::max).orElse(null);
    };
  }

  private void join(Join join, Map<Column, Object> outer, List<Map<Column, Object>> result) {
    List<Map<Column, Object>> lefts = rows(join.left(), outer);
    boolean dependent = context.outerColumns(join.right()).intersects(context.outputs(join.left()));
    List<Map<Column, Object>> rights = dependent ? List.of() : rows(join.right(), outer);
    if (!hashJoins && !dependent && isScalar(join) && rights.size() > 1) {
      throw ErrorCode.CARDINALITY_VIOLATION.exception(
          "More than one row, whether or not it is read");
    }
    if (dependent) {
      runUncorrelated(join.right());
    } else if (hashJoins) {
      Expr hashed = Exprs.and(join.expressions());
      for (JoinKeys.Key key :
          JoinKeys.split(hashed, join.left().outputs(), join.right().outputs()).keys()) {
        lefts.forEach(row -> value(key.left(), row));
        rights.forEach(row -> value(key.right(), row));
      }
    }
    for (Map<Column, Object> left : lefts) {
      List<Map<Column, Object>> matches =
          (dependent ? rows(join.right(), left) : rights)
              .stream()
                  .map(right -> merge(left, right))
                  .filter(pair -> passes(join.condition(), pair))
                  .toList();
      result.addAll(rowsFor(join, left, matches));
    }
    if (join.kind() == Join.Kind.FULL) {
      for (Map<Column, Object> right : rights) {
        if (lefts.stream().noneMatch(left -> passes(join.condition(), merge(left, right)))) {
          result.add(right);
        }
      }
    }
  }

  private static boolean isScalar(Join join) {
    return join.kind() == Join.Kind.SINGLE && join.condition().equals(Literal.TRUE);
  }

  private List<Map<Column, Object>> rowsFor(
      Join join, Map<Column, Object> left, List<Map<Column, Object>> matches) {
    if (join.kind() == Join.Kind.SINGLE && matches.size() > 1) {
      throw ErrorCode.CARDINALITY_VIOLATION.exception("More than one row");
    }
    return switch (join.kind()) {
      case INNER -> matches;
      case LEFT, FULL, SINGLE -> matches.isEmpty() ? List.of(left) : matches;
      case SEMI -> matches.isEmpty() ? List.of() : List.of(left);
      case ANTI -> matches.isEmpty() ? List.of(left) : List.of();
      case MARK -> {
        List<Object> tests = matches.stream().map(pair -> value(join.mark().test(), pair)).toList();
        boolean unknown = !tests.contains(true) && tests.contains(null);
        yield List.of(
            unknown ? left : merge(left, Map.of(join.mark().column(), tests.contains(true))));
      }
    };
  }

  private void runUncorrelated(PlanNode node) {
    if (!context.isCorrelated(node)) {
      rows(node, Map.of());
    } else if (node instanceof With with) {
      boolean correlated = context.isCorrelated(with.definition());
      runUncorrelated(with.definition());
      shared.put(with.id(), correlated ? List.of() : rows(with.definition(), Map.of()));
      runUncorrelated(with.body());
    } else if (node instanceof Recursion recursion) {
      previous.put(recursion.id(), List.of());
      node.inputs().forEach(this::runUncorrelated);
    } else {
      node.inputs().forEach(this::runUncorrelated);
    }
  }
}
