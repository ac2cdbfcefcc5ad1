package dev.basalt.planner.optimizer.estimate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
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
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Estimates the nodes of one plan, each once, and only when asked. */
public final class Estimator implements PlanNode.Visitor<Estimate> {
  private static final double ROWS_OF_UNKNOWN_SERIES = 1000;
  private static final double LENGTH_OF_UNKNOWN_LIST = 5;
  private static final double ROUNDS = 10;

  private final TableEstimates tables;
  private final Map<Integer, PlanNode> definitions;
  private final Map<Integer, Recursion> recursions = new HashMap<>();
  private final IdentityHashMap<PlanNode, Estimate> known = new IdentityHashMap<>();

  public Estimator(PlanNode root, TableEstimates tables) {
    this.tables = tables;
    this.definitions = Nodes.definitions(root);
    Nodes.forEach(
        root,
        node -> {
          if (node instanceof Recursion recursion) {
            recursions.put(recursion.id(), recursion);
          }
        });
  }

  public Estimate of(PlanNode node) {
    Estimate estimate = known.get(node);
    if (estimate == null) {
      estimate = node.accept(this);
      known.put(node, estimate);
    }
    return estimate;
  }

  private static Map<Column, ColumnEstimate> describe(
      List<Column> outputs, IntFunction<ColumnEstimate> estimates) {
    Map<Column, ColumnEstimate> columns = new HashMap<>();
    for (int i = 0; i < outputs.size(); i++) {
      columns.put(outputs.get(i), estimates.apply(i));
    }
    return columns;
  }

  /** A constant's value, or NaN. */
  private static double number(Expr expr) {
    return expr instanceof Literal literal ? ColumnEstimate.position(literal.value()) : Double.NaN;
  }

  @Override
  public Estimate scan(Scan scan) {
    return tables.scan(scan);
  }

  @Override
  public Estimate fileScan(FileScan scan) {
    return tables.files().scan(scan);
  }

  @Override
  public Estimate constants(Constants constants) {
    int rows = constants.rows().size();
    return new Estimate(rows, 0, describe(constants.outputs(), i -> ColumnEstimate.computed(rows)));
  }

  @Override
  public Estimate series(Series series) {
    double start = number(series.start());
    double stop = number(series.stop());
    double count = Math.floor((stop - start) / number(series.step())) + 1;
    double rows = Double.isFinite(count) ? count : ROWS_OF_UNKNOWN_SERIES;
    ColumnEstimate values =
        new ColumnEstimate(rows, rows, 0, Math.min(start, stop), Math.max(start, stop), null);
    return new Estimate(rows, 0, Map.of(series.output(), values));
  }

  @Override
  public Estimate filter(Filter filter) {
    Estimate input = of(filter.input());
    Selectivity byStatistics = new Selectivity(input::of);
    double fraction = byStatistics.apply(filter.predicate());
    if (filter.input() instanceof Scan scan) {
      fraction = tables.selectivity(scan, filter.predicate(), input);
    } else if (filter.input() instanceof FileScan scan) {
      fraction = tables.files().selectivity(scan, filter.predicate(), input);
    }
    double rows = input.rows() * fraction;
    Map<Column, ColumnEstimate> columns = input.thinned(fraction);
    byStatistics
        .narrowed()
        .forEach(
            (column, values) ->
                columns.put(column, values.withDistinct(Math.min(rows, values.distinct()))));
    return new Estimate(rows, input.work(), columns);
  }

  @Override
  public Estimate project(Project project) {
    Estimate input = of(project.input());
    return new Estimate(
        input.rows(),
        input.work(),
        describe(project.outputs(), i -> input.of(project.expressions().get(i))));
  }

  @Override
  public Estimate join(Join join) {
    Estimate left = of(join.left());
    Estimate right = of(join.right());
    JoinSelectivity matches = JoinSelectivity.of(join.condition(), left, right);
    double rows = left.rows() * matches.fanOut(join.kind(), right.rows());
    if (join.kind() == Join.Kind.FULL) {
      rows = Math.max(rows, right.rows());
    }
    Map<Column, ColumnEstimate> columns = left.thinned(rows / left.rows());
    if (join.kind().returnsRightColumns()) {
      columns.putAll(right.thinned(rows / right.rows()));
    }
    if (Nodes.dropsUnmatchedLeft(join)) {
      for (JoinKeys.Key key : matches.keys()) {
        keepCommonValues(left.of(key.left()), right.of(key.right()), key, columns);
      }
    }
    Join.Mark mark = join.mark();
    if (mark != null) {
      columns.put(mark.column(), ColumnEstimate.computed(2));
    }
    Estimate probe = left.rows() < right.rows() && Nodes.canBuildLeft(join) ? right : left;
    return new Estimate(rows, probe.work() + Math.min(rows, probe.rows()) * Costs.PROBE, columns);
  }

  private static void keepCommonValues(
      ColumnEstimate left,
      ColumnEstimate right,
      JoinKeys.Key key,
      Map<Column, ColumnEstimate> all) {
    double common = left.distinct() * right.distinct() * JoinSelectivity.ofKey(left, right);
    double domain = Math.min(left.domain(), right.domain());
    for (Expr side : List.of(key.left(), key.right())) {
      if (side instanceof Column column) {
        all.computeIfPresent(
            column,
            (unused, old) ->
                new ColumnEstimate(
                    Math.min(common, old.distinct()),
                    domain,
                    0,
                    old.low(),
                    old.high(),
                    old.source()));
      }
    }
  }

  @Override
  public Estimate aggregate(Aggregate aggregate) {
    Estimate input = of(aggregate.input());
    double groups = input.combinations(aggregate.keys());
    Map<Column, ColumnEstimate> columns =
        describe(aggregate.keys(), i -> input.of(aggregate.keys().get(i)));
    for (Aggregate.Measure measure : aggregate.measures()) {
      columns.put(measure.output(), measure(measure, input, groups));
    }
    double work = input.work() + input.rows() * Costs.PROBE + groups * Costs.GROUP;
    return new Estimate(groups, work, columns);
  }

  private static ColumnEstimate measure(Aggregate.Measure measure, Estimate input, double groups) {
    double groupSize = input.rows() / groups;
    if (measure.function().equals("count")) {
      double distinct = Math.min(groups, 2 * groupSize);
      return new ColumnEstimate(distinct, distinct, 0, 1, 2 * groupSize, null);
    }
    ColumnEstimate values = input.of(measure.arguments().get(0));
    return switch (measure.function()) {
      case "min", "max", "any_value" -> values.withDistinct(Math.min(groups, values.distinct()));
      case "sum" ->
          new ColumnEstimate(
              groups, groups, 0, values.low() * groupSize, values.high() * groupSize, null);
      default -> ColumnEstimate.computed(groups);
    };
  }

  @Override
  public Estimate sort(Sort sort) {
    return of(sort.input());
  }

  @Override
  public Estimate limit(Limit limit) {
    Estimate input = of(limit.input());
    double count = number(limit.count());
    double rows = count >= 0 ? Math.min(count, input.rows()) : input.rows();
    return new Estimate(rows, 0, input.thinned(rows / input.rows()));
  }

  @Override
  public Estimate unionAll(UnionAll union) {
    double rows = 0;
    double work = 0;
    for (PlanNode input : union.inputs()) {
      rows += of(input).rows();
      work += of(input).work();
    }
    return new Estimate(rows, work, describe(union.outputs(), i -> unionColumn(union, i)));
  }

  /** The inputs are taken to share their values, except that constants tell them apart. */
  private ColumnEstimate unionColumn(UnionAll union, int position) {
    ColumnEstimate widest = ColumnEstimate.computed(union.inputs().size());
    for (int i = 0; i < union.inputs().size(); i++) {
      ColumnEstimate values = of(union.inputs().get(i)).of(union.sources().get(i).get(position));
      widest = values.distinct() > widest.distinct() ? values : widest;
    }
    return widest;
  }

  @Override
  public Estimate with(With with) {
    return of(with.body());
  }

  @Override
  public Estimate window(Window window) {
    Estimate input = of(window.input());
    double partitionSize = input.rows() / input.combinations(window.partitionKeys());
    Map<Column, ColumnEstimate> columns = new HashMap<>(input.columns());
    for (Aggregate.Measure measure : Measures.of(window)) {
      boolean ranks = measure.arguments().isEmpty() && measure.output().type().isInteger();
      columns.put(
          measure.output(),
          ranks ? ColumnEstimate.counted(partitionSize) : ColumnEstimate.computed(input.rows()));
    }
    return new Estimate(input.rows(), 0, columns);
  }

  @Override
  public Estimate unnest(Unnest unnest) {
    Estimate input = of(unnest.input());
    double length = 1;
    for (Expr list : unnest.lists()) {
      length =
          Math.max(
              length,
              list instanceof Literal literal && literal.value() instanceof List<?> elements
                  ? elements.size()
                  : LENGTH_OF_UNKNOWN_LIST);
    }
    double rows = input.rows() * length;
    Map<Column, ColumnEstimate> columns = new HashMap<>(input.columns());
    unnest.elements().forEach(element -> columns.put(element, ColumnEstimate.computed(rows)));
    Column ordinality = unnest.ordinality();
    if (ordinality != null) {
      columns.put(ordinality, ColumnEstimate.counted(length));
    }
    return new Estimate(rows, input.work() + rows * Costs.PAIR, columns);
  }

  @Override
  public Estimate recursion(Recursion recursion) {
    double rows = of(recursion.anchor()).rows() + ROUNDS * of(recursion.step()).rows();
    return new Estimate(rows, 0, describe(recursion.outputs(), i -> ColumnEstimate.computed(rows)));
  }

  @Override
  public Estimate previousRows(PreviousRows previous) {
    Recursion recursion = requireNonNull(recursions.get(previous.recursionId()));
    Estimate anchor = of(recursion.anchor());
    return new Estimate(
        anchor.rows(),
        0,
        describe(previous.outputs(), i -> anchor.of(recursion.anchorSources().get(i))));
  }

  @Override
  public Estimate sharedScan(SharedScan scan) {
    Estimate shared = of(requireNonNull(definitions.get(scan.withId())));
    return new Estimate(
        shared.rows(), 0, describe(scan.outputs(), i -> shared.of(scan.sources().get(i))));
  }
}
