package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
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
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Replaces columns throughout a subtree, where they are defined as well as where they are read. */
final class Renaming implements PlanNode.Visitor<PlanNode> {
  private final Map<Column, Column> names;

  private Renaming(Map<Column, Column> names) {
    this.names = names;
  }

  /** A new column for each of the given ones, in their order. */
  static Map<Column, Column> copies(List<Column> columns, Context context) {
    Map<Column, Column> copies = new LinkedHashMap<>();
    columns.forEach(column -> copies.put(column, context.copy(column)));
    return copies;
  }

  static PlanNode rename(PlanNode root, Map<Column, Column> names) {
    Renaming definitions = new Renaming(names);
    return Nodes.rewriteUp(
        root,
        node -> node.withExpressions(expr -> Exprs.substitute(expr, names)).accept(definitions));
  }

  static List<Column> rename(Collection<Column> columns, Map<Column, Column> names) {
    List<Column> renamed = new ArrayList<>();
    columns.forEach(column -> renamed.add(names.getOrDefault(column, column)));
    return renamed;
  }

  private Aggregate.Measure renamed(Aggregate.Measure measure) {
    return Measures.withOutput(measure, renamed(measure.output()));
  }

  private List<Column> outputs(PlanNode node) {
    return rename(node.outputs(), names);
  }

  private Column renamed(Column column) {
    return names.getOrDefault(column, column);
  }

  @Override
  public PlanNode scan(Scan scan) {
    return new Scan(scan.id(), scan.table(), scan.ordinals(), outputs(scan));
  }

  @Override
  public PlanNode fileScan(FileScan scan) {
    return new FileScan(scan.id(), scan.source(), scan.ordinals(), outputs(scan));
  }

  @Override
  public PlanNode constants(Constants constants) {
    return new Constants(constants.id(), outputs(constants), constants.rows());
  }

  @Override
  public PlanNode series(Series series) {
    return new Series(
        series.id(), series.start(), series.stop(), series.step(), renamed(series.output()));
  }

  @Override
  public PlanNode filter(Filter filter) {
    return filter;
  }

  @Override
  public PlanNode project(Project project) {
    return new Project(project.id(), project.input(), outputs(project), project.expressions());
  }

  @Override
  public PlanNode join(Join join) {
    Join.Mark mark = join.mark();
    if (mark == null) {
      return join;
    }
    Join.Mark newMark = new Join.Mark(renamed(mark.column()), mark.test());
    return new Join(
        join.id(), join.kind(), join.left(), join.right(), join.condition(), newMark, join.build());
  }

  @Override
  public PlanNode aggregate(Aggregate aggregate) {
    List<Aggregate.Measure> measures = aggregate.measures().stream().map(this::renamed).toList();
    return new Aggregate(aggregate.id(), aggregate.input(), aggregate.keys(), measures);
  }

  @Override
  public PlanNode sort(Sort sort) {
    return sort;
  }

  @Override
  public PlanNode limit(Limit limit) {
    return limit;
  }

  @Override
  public PlanNode unionAll(UnionAll union) {
    return new UnionAll(union.id(), union.inputs(), union.sources(), outputs(union));
  }

  @Override
  public PlanNode with(With with) {
    return with;
  }

  @Override
  public PlanNode window(Window window) {
    List<Window.Call> calls = new ArrayList<>();
    for (Window.Call call : window.calls()) {
      calls.add(new Window.Call(renamed(call.measure()), call.ignoreNulls(), call.frame()));
    }
    return new Window(window.id(), window.input(), window.partitionKeys(), window.order(), calls);
  }

  @Override
  public PlanNode unnest(Unnest unnest) {
    Column ordinality = unnest.ordinality();
    return new Unnest(
        unnest.id(),
        unnest.input(),
        unnest.lists(),
        rename(unnest.elements(), names),
        ordinality == null ? null : renamed(ordinality));
  }

  @Override
  public PlanNode recursion(Recursion recursion) {
    return new Recursion(
        recursion.id(),
        recursion.name(),
        recursion.anchor(),
        recursion.step(),
        recursion.anchorSources(),
        recursion.stepSources(),
        outputs(recursion),
        recursion.distinct());
  }

  @Override
  public PlanNode previousRows(PreviousRows previous) {
    return new PreviousRows(previous.id(), previous.recursionId(), outputs(previous));
  }

  @Override
  public PlanNode sharedScan(SharedScan scan) {
    return new SharedScan(scan.id(), scan.withId(), scan.sources(), outputs(scan));
  }
}
