package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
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
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes the columns that nothing reads, and the joins that only added such columns. */
public final class PruneColumns implements PlanNode.Visitor<PlanNode> {
  private final Context context;
  // Every reader of a column is visited before its definition, so one growing set is enough.
  private final Set<Column> used = new HashSet<>();

  private PruneColumns(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    PruneColumns pruner = new PruneColumns(context);
    plan.outputs().forEach(output -> pruner.used.add(output.column()));
    return plan.withRoot(plan.root().accept(pruner));
  }

  private void use(List<? extends Expr> exprs) {
    exprs.forEach(expr -> Exprs.addColumns(expr, used));
  }

  /** Those of the items that stand beside a used column. */
  private <T> List<T> besideUsed(List<Column> columns, List<T> items) {
    List<T> kept = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      if (used.contains(columns.get(i))) {
        kept.add(items.get(i));
      }
    }
    return kept;
  }

  private List<Column> usedOutputs(PlanNode node) {
    List<Column> outputs = node.outputs();
    return besideUsed(outputs, outputs);
  }

  /** Also hides the columns that only the node itself reads, for a result that is stored whole. */
  private PlanNode narrow(PlanNode node) {
    List<Column> needed = usedOutputs(node);
    PlanNode pruned = node.accept(this);
    return ColumnSet.of(needed).containsAll(context.outputs(pruned))
        ? pruned
        : new Project(context.nextId(), pruned, needed, List.copyOf(needed));
  }

  private PlanNode pruneInputs(PlanNode node) {
    use(node.expressions());
    return Nodes.mapInputs(node, input -> input.accept(this));
  }

  @Override
  public PlanNode scan(Scan scan) {
    return new Scan(
        scan.id(), scan.table(), besideUsed(scan.outputs(), scan.ordinals()), usedOutputs(scan));
  }

  @Override
  public PlanNode fileScan(FileScan scan) {
    return new FileScan(
        scan.id(), scan.source(), besideUsed(scan.outputs(), scan.ordinals()), usedOutputs(scan));
  }

  @Override
  public PlanNode constants(Constants constants) {
    List<List<Expr>> rows = new ArrayList<>();
    constants.rows().forEach(row -> rows.add(besideUsed(constants.outputs(), row)));
    return new Constants(constants.id(), usedOutputs(constants), rows);
  }

  @Override
  public PlanNode series(Series series) {
    return series;
  }

  @Override
  public PlanNode filter(Filter filter) {
    return pruneInputs(filter);
  }

  @Override
  public PlanNode project(Project project) {
    List<Expr> expressions = besideUsed(project.outputs(), project.expressions());
    List<Column> outputs = usedOutputs(project);
    return outputs.equals(expressions)
        ? project.input().accept(this)
        : pruneInputs(new Project(project.id(), project.input(), outputs, expressions));
  }

  @Override
  public PlanNode join(Join join) {
    Join.Mark mark = join.mark();
    boolean addsNothing =
        mark != null
            ? !used.contains(mark.column())
            : join.kind() == Join.Kind.LEFT
                && usedOutputs(join.right()).isEmpty()
                && Uniqueness.atMostOneMatch(join, context);
    return addsNothing ? join.left().accept(this) : pruneInputs(join);
  }

  @Override
  public PlanNode aggregate(Aggregate aggregate) {
    List<Aggregate.Measure> measures = new ArrayList<>(aggregate.measures());
    measures.removeIf(measure -> !used.contains(measure.output()));
    return measures.isEmpty() && aggregate.keys().isEmpty()
        ? new Constants(aggregate.id(), List.of(), List.of(List.of()))
        : pruneInputs(new Aggregate(aggregate.id(), aggregate.input(), aggregate.keys(), measures));
  }

  @Override
  public PlanNode sort(Sort sort) {
    return pruneInputs(sort);
  }

  @Override
  public PlanNode limit(Limit limit) {
    return pruneInputs(limit);
  }

  @Override
  public PlanNode unionAll(UnionAll union) {
    List<List<Column>> sources = new ArrayList<>();
    union.sources().forEach(columns -> sources.add(besideUsed(union.outputs(), columns)));
    return pruneInputs(new UnionAll(union.id(), union.inputs(), sources, usedOutputs(union)));
  }

  @Override
  public PlanNode with(With with) {
    PlanNode body = with.body().accept(this);
    return with.withInputs(List.of(narrow(with.definition()), body));
  }

  @Override
  public PlanNode window(Window window) {
    List<Window.Call> calls = new ArrayList<>(window.calls());
    calls.removeIf(call -> !used.contains(call.measure().output()));
    return calls.isEmpty()
        ? window.input().accept(this)
        : pruneInputs(
            new Window(window.id(), window.input(), window.partitionKeys(), window.order(), calls));
  }

  @Override
  public PlanNode unnest(Unnest unnest) {
    // A list whose elements are not read still decides how many rows there are.
    Column ordinality = used.contains(unnest.ordinality()) ? unnest.ordinality() : null;
    return pruneInputs(
        new Unnest(unnest.id(), unnest.input(), unnest.lists(), unnest.elements(), ordinality));
  }

  @Override
  public PlanNode recursion(Recursion recursion) {
    // Every column stays: the next round may read it, and UNION compares it.
    return pruneInputs(recursion);
  }

  @Override
  public PlanNode previousRows(PreviousRows previous) {
    return previous;
  }

  @Override
  public PlanNode sharedScan(SharedScan scan) {
    List<Column> sources = besideUsed(scan.outputs(), scan.sources());
    use(sources);
    return new SharedScan(scan.id(), scan.withId(), sources, usedOutputs(scan));
  }
}
