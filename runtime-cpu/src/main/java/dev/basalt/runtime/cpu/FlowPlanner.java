package dev.basalt.runtime.cpu;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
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
import dev.basalt.runtime.cpu.aggregate.AggregateFlow;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.join.JoinFlow;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Facts;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.scan.FileScanSource;
import dev.basalt.runtime.cpu.scan.JoinFilter;
import dev.basalt.runtime.cpu.scan.KeyCheck;
import dev.basalt.runtime.cpu.scan.ScanSource;
import dev.basalt.runtime.cpu.sort.SortFlow;
import dev.basalt.runtime.cpu.source.ConstantsSource;
import dev.basalt.runtime.cpu.source.LimitSource;
import dev.basalt.runtime.cpu.source.RecursionSource;
import dev.basalt.runtime.cpu.source.RoundRows;
import dev.basalt.runtime.cpu.source.SeriesSource;
import dev.basalt.runtime.cpu.source.SharedRows;
import dev.basalt.runtime.cpu.step.FlowMaker;
import dev.basalt.runtime.cpu.step.Step;
import dev.basalt.runtime.cpu.step.Unnester;
import dev.basalt.runtime.cpu.window.WindowFlow;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns plan nodes into flows. Whatever must finish before a node's rows can start, such as a
 * join's build side or an aggregation's input, is run on the way, so each choice sees real data.
 */
final class FlowPlanner implements FlowMaker {
  private static final int MAX_INLINED_SIZE = 2 * Fusion.MAX_WEIGHT;

  private final Execution execution;
  private final Map<Integer, Shared> shared;
  private final Map<Integer, RoundRows> previousRows;
  private final Set<Integer> limitedJoins = new HashSet<>();

  /** A {@link With}'s definition, run when it is first read. */
  private final class Shared {
    private final With with;
    private @Nullable StoredRows rows;

    Shared(With with) {
      this.with = with;
    }

    synchronized Flow read() {
      List<Column> layout = with.definition().outputs();
      if (rows == null) {
        rows = SharedRows.store(flow(with.definition(), layout, List.of()), execution);
      }
      return rows.read(layout, execution);
    }
  }

  FlowPlanner(Execution execution) {
    this(execution, Map.of(), Map.of());
  }

  private FlowPlanner(
      Execution execution, Map<Integer, Shared> shared, Map<Integer, RoundRows> previousRows) {
    this.execution = execution;
    this.shared = new HashMap<>(shared);
    this.previousRows = new HashMap<>(previousRows);
  }

  Flow flow(PlanNode node, List<Column> columns, List<JoinFilter> filters) {
    return flow(node, columns, columns, filters);
  }

  @Override
  public Flow flow(
      PlanNode node, List<? extends Expr> values, List<Column> names, List<JoinFilter> filters) {
    Unapplied rows = unapplied(node, values, JoinFilter.onSources(filters, names, values));
    return Step.apply(
        rows.flow(), rows.predicate(), rows.values(), names, execution.context().tuning());
  }

  @Override
  public Unapplied unapplied(PlanNode node, List<? extends Expr> values, List<JoinFilter> filters) {
    if (node instanceof Project project && canInline(project, values)) {
      Map<Column, Expr> definitions = new HashMap<>();
      for (int i = 0; i < project.outputs().size(); i++) {
        definitions.put(project.outputs().get(i), project.expressions().get(i));
      }
      return unapplied(
          project.input(),
          values.stream().map(value -> Exprs.substitute(value, definitions)).toList(),
          JoinFilter.onSources(filters, project.outputs(), project.expressions()));
    }
    Set<Column> needed = new LinkedHashSet<>();
    values.forEach(value -> Exprs.addColumns(value, needed));
    if (node instanceof Filter filter
        && !(filter.input() instanceof Scan || filter.input() instanceof FileScan)) {
      Exprs.addColumns(filter.predicate(), needed);
      return new Unapplied(
          flow(filter.input(), List.copyOf(needed), filters),
          filter.predicate(),
          List.copyOf(values));
    }
    execution.context().cancellation().check();
    Flow flow = node.accept(new NodeFlows(List.copyOf(needed), filters));
    return new Unapplied(
        ProgressMeter.metered(node, flow, execution.context()), Literal.TRUE, List.copyOf(values));
  }

  /**
   * Whether the values can take in the projection's expressions: they must stay small, since
   * inlining compounds, and repeat only what a generated loop would compute once. A volatile value
   * is never taken in, since an operator may evaluate what it is given more than once.
   */
  private static boolean canInline(Project project, List<? extends Expr> values) {
    Map<Column, Integer> uses = new HashMap<>();
    values.forEach(value -> countUses(value, uses));
    long added = 0;
    for (int i = 0; i < project.outputs().size(); i++) {
      Expr definition = project.expressions().get(i);
      int count = uses.getOrDefault(project.outputs().get(i), 0);
      if (!(definition instanceof Column || definition instanceof Literal)) {
        if ((count > 0 && !Functions.isDeterministic(definition))
            || (count > 1 && !Fusion.computesAll(definition))) {
          return false;
        }
        added += (long) count * size(definition);
      }
    }
    return added == 0
        || added + values.stream().mapToLong(FlowPlanner::size).sum() <= MAX_INLINED_SIZE;
  }

  private static int size(Expr expr) {
    return 1 + expr.operands().stream().mapToInt(FlowPlanner::size).sum();
  }

  private static void countUses(Expr expr, Map<Column, Integer> uses) {
    if (expr instanceof Column column) {
      uses.merge(column, 1, Integer::sum);
    }
    expr.operands().forEach(operand -> countUses(operand, uses));
  }

  /** Finds the joins whose rows stream up to a LIMIT, which may stop them early. */
  private void noteLimitedJoins(PlanNode node) {
    if (node instanceof Join join) {
      limitedJoins.add(join.id());
      noteLimitedJoins(JoinFlow.probeSide(join));
    } else if (node instanceof With with) {
      noteLimitedJoins(with.body());
    } else if (node instanceof Project
        || node instanceof Filter
        || node instanceof UnionAll
        || node instanceof Unnest) {
      node.inputs().forEach(this::noteLimitedJoins);
    }
  }

  /** Makes a flow that has at least the needed columns. */
  private final class NodeFlows implements PlanNode.Visitor<Flow> {
    private final List<Column> needed;
    private final List<JoinFilter> filters;

    NodeFlows(List<Column> needed, List<JoinFilter> filters) {
      this.needed = needed;
      this.filters = filters;
    }

    @Override
    public Flow scan(Scan scan) {
      return ScanSource.flow(scan, needed, Literal.TRUE, filters, execution);
    }

    @Override
    public Flow fileScan(FileScan scan) {
      return FileScanSource.flow(scan, needed, Literal.TRUE, filters, execution);
    }

    @Override
    public Flow filter(Filter filter) {
      if (filter.input() instanceof FileScan scan) {
        return FileScanSource.flow(scan, needed, filter.predicate(), filters, execution);
      }
      return filter.input() instanceof Scan scan
          ? ScanSource.flow(scan, needed, filter.predicate(), filters, execution)
          : flow(filter, needed, filters);
    }

    @Override
    public Flow project(Project project) {
      return flow(
          project.input(),
          sourcesOfNeeded(project.outputs(), project.expressions()),
          needed,
          filters);
    }

    @Override
    public Flow constants(Constants constants) {
      return Flow.of(constants.outputs(), new ConstantsSource(constants, execution));
    }

    @Override
    public Flow series(Series series) {
      Long start = bigint(series.start());
      Long stop = bigint(series.stop());
      Long step = bigint(series.step());
      if (start == null || stop == null || step == null) {
        return Flow.empty(series.outputs());
      }
      Set<Column> number = Set.of(series.output());
      return Flow.of(series.outputs(), new SeriesSource(start, stop, step, execution))
          .withFacts(new Facts(number, number));
    }

    @Override
    public Flow join(Join join) {
      return JoinFlow.of(
          join, needed, filters, limitedJoins.contains(join.id()), FlowPlanner.this, execution);
    }

    @Override
    public Flow aggregate(Aggregate aggregate) {
      Flow groups = AggregateFlow.of(aggregate, filters, FlowPlanner.this, execution);
      return KeyCheck.after(groups, filters, aggregate.keys(), execution);
    }

    @Override
    public Flow sort(Sort sort) {
      return sorted(sort, Long.MAX_VALUE, filters);
    }

    private Flow sorted(Sort sort, long wanted, List<JoinFilter> usableFilters) {
      Set<Column> columns = new LinkedHashSet<>(needed);
      sort.keys().forEach(key -> columns.add(key.column()));
      return SortFlow.of(
          flow(sort.input(), List.copyOf(columns), usableFilters), sort.keys(), wanted, execution);
    }

    @Override
    public Flow limit(Limit limit) {
      long count = rowCount(limit.count(), Long.MAX_VALUE, ErrorCode.INVALID_LIMIT, "LIMIT");
      long offset = rowCount(limit.offset(), 0, ErrorCode.INVALID_OFFSET, "OFFSET");
      if (count == 0) {
        return Flow.empty(needed);
      }
      noteLimitedJoins(limit.input());
      long wanted = count + offset < 0 ? Long.MAX_VALUE : count + offset;
      Flow input =
          limit.input() instanceof Sort sort
              ? sorted(sort, wanted, List.of()).select(needed)
              : flow(limit.input(), needed, List.of());
      return Flow.of(needed, new LimitSource(execution.stream(input), offset, count));
    }

    @Override
    public Flow unionAll(UnionAll union) {
      Flow all = Flow.empty(needed);
      for (int i = 0; i < union.inputs().size(); i++) {
        all =
            all.followedBy(
                flow(
                    union.inputs().get(i),
                    sourcesOfNeeded(union.outputs(), union.sources().get(i)),
                    needed,
                    filters));
      }
      return all;
    }

    @Override
    public Flow with(With with) {
      shared.put(with.id(), new Shared(with));
      return flow(with.body(), needed, filters);
    }

    @Override
    public Flow sharedScan(SharedScan scan) {
      return requireNonNull(shared.get(scan.withId()))
          .read()
          .select(sourcesOfNeeded(scan.outputs(), scan.sources()), needed);
    }

    @Override
    public Flow window(Window window) {
      Flow rows = WindowFlow.of(window, needed, filters, FlowPlanner.this, execution);
      return KeyCheck.after(rows, filters, window.partitionKeys(), execution);
    }

    @Override
    public Flow unnest(Unnest unnest) {
      List<Column> kept =
          needed.stream().filter(column -> !unnest.added().contains(column)).toList();
      List<Column> lists =
          unnest.lists().stream().map(list -> execution.temporary(list.type())).toList();
      return flow(
              unnest.input(),
              Flow.<Expr>concat(kept, unnest.lists()),
              Flow.concat(kept, lists),
              filters)
          .then(
              Flow.concat(kept, unnest.added()),
              input -> new Unnester(input, kept, unnest, execution.batchRows()));
    }

    @Override
    public Flow recursion(Recursion recursion) {
      RecursionSource.Step step =
          (previous, round) -> {
            FlowPlanner planner = new FlowPlanner(round, shared, previousRows);
            planner.previousRows.put(recursion.id(), previous);
            return planner.flow(recursion.step(), recursion.stepSources(), List.of());
          };
      Flow anchor = flow(recursion.anchor(), recursion.anchorSources(), List.of());
      return Flow.of(recursion.outputs(), new RecursionSource(recursion, anchor, step, execution));
    }

    @Override
    public Flow previousRows(PreviousRows previous) {
      return requireNonNull(previousRows.get(previous.recursionId()))
          .read(previous.outputs(), execution);
    }

    private <E extends Expr> List<E> sourcesOfNeeded(List<Column> outputs, List<E> sources) {
      return needed.stream().map(column -> sources.get(outputs.indexOf(column))).toList();
    }
  }

  private static @Nullable Long bigint(Expr constant) {
    return (Long) Evaluator.constant(constant).value();
  }

  private static long rowCount(Expr constant, long whenNull, ErrorCode error, String clause) {
    Long value = bigint(constant);
    if (value != null && value < 0) {
      throw error.exception(clause + " must not be negative, but is " + value);
    }
    return value == null ? whenNull : value;
  }
}
