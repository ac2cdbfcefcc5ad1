package dev.basalt.core.ir.check;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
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
import java.util.Set;

/** Every column is read where it is visible, and with its own type. */
final class ColumnScopes implements PlanNode.Visitor<Scope> {
  private final boolean allowCorrelation;
  // The left columns of every join whose right input is being visited.
  private final Scope outer = new Scope();

  private ColumnScopes(boolean allowCorrelation) {
    this.allowCorrelation = allowCorrelation;
  }

  static void check(Plan plan, boolean allowCorrelation) {
    Scope scope = plan.root().accept(new ColumnScopes(allowCorrelation));
    plan.outputs().forEach(output -> scope.require(plan.root(), output.column(), null));
  }

  private Scope reads(PlanNode node, Scope scope) {
    for (Expr expr : node.expressions()) {
      scope.require(node, expr, outer);
    }
    return scope;
  }

  private Scope leaf(PlanNode node) {
    reads(node, new Scope());
    return Scope.of(node, node.outputs());
  }

  @Override
  public Scope scan(Scan scan) {
    return leaf(scan);
  }

  @Override
  public Scope fileScan(FileScan scan) {
    return leaf(scan);
  }

  @Override
  public Scope constants(Constants constants) {
    return leaf(constants);
  }

  @Override
  public Scope series(Series series) {
    return leaf(series);
  }

  @Override
  public Scope filter(Filter filter) {
    return reads(filter, filter.input().accept(this));
  }

  @Override
  public Scope project(Project project) {
    Scope input = reads(project, project.input().accept(this));
    for (int i = 0; i < project.outputs().size(); i++) {
      Column output = project.outputs().get(i);
      // An outer column cannot pass through: above the join it would have two meanings.
      if (output.equals(project.expressions().get(i))) {
        input.require(project, output, null);
      }
    }
    return Scope.of(project, project.outputs());
  }

  @Override
  public Scope join(Join join) {
    Scope scope = join.left().accept(this);
    boolean lateral = allowCorrelation && join.kind() != Join.Kind.FULL;
    Set<Column> visible = lateral && !(join.right() instanceof Scan) ? scope.columns() : Set.of();
    outer.add(join, visible);
    Set<Column> right = join.right().accept(this).columns();
    outer.remove(visible);
    scope.add(join, right);
    reads(join, scope);
    if (!join.kind().returnsRightColumns()) {
      scope.remove(right);
    }
    scope.add(join, Definitions.of(join));
    return scope;
  }

  @Override
  public Scope aggregate(Aggregate aggregate) {
    Scope input = reads(aggregate, aggregate.input().accept(this));
    aggregate.keys().forEach(key -> input.require(aggregate, key, null));
    return Scope.of(aggregate, aggregate.outputs());
  }

  @Override
  public Scope sort(Sort sort) {
    return reads(sort, sort.input().accept(this));
  }

  @Override
  public Scope limit(Limit limit) {
    reads(limit, new Scope());
    return limit.input().accept(this);
  }

  @Override
  public Scope unionAll(UnionAll union) {
    for (int i = 0; i < union.inputs().size(); i++) {
      Scope input = union.inputs().get(i).accept(this);
      union.sources().get(i).forEach(source -> input.require(union, source, outer));
    }
    return Scope.of(union, union.outputs());
  }

  @Override
  public Scope with(With with) {
    with.definition().accept(this);
    return with.body().accept(this);
  }

  @Override
  public Scope sharedScan(SharedScan scan) {
    return leaf(scan);
  }

  @Override
  public Scope window(Window window) {
    return extension(window, window.input());
  }

  @Override
  public Scope unnest(Unnest unnest) {
    return extension(unnest, unnest.input());
  }

  private Scope extension(PlanNode node, PlanNode input) {
    Scope scope = reads(node, input.accept(this));
    scope.add(node, Definitions.of(node));
    return scope;
  }

  @Override
  public Scope recursion(Recursion recursion) {
    Scope anchor = recursion.anchor().accept(this);
    recursion.anchorSources().forEach(source -> anchor.require(recursion, source, outer));
    Scope step = recursion.step().accept(this);
    recursion.stepSources().forEach(source -> step.require(recursion, source, outer));
    return Scope.of(recursion, recursion.outputs());
  }

  @Override
  public Scope previousRows(PreviousRows previous) {
    return leaf(previous);
  }
}
