package dev.basalt.planner.optimizer.subquery;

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
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.subquery.Domain.Bound;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Evaluates a subquery for all of a domain's values at once, by pushing the join with the domain
 * down to where the correlation ends (Neumann and Kemper, "Unnesting Arbitrary Queries").
 */
final class DomainPushdown implements PlanNode.Visitor<Bound> {
  private final List<Column> outerColumns;
  // Gives a fresh copy of the distinct outer values each time.
  private final Supplier<Bound> domain;
  private final Context context;

  DomainPushdown(List<Column> outerColumns, Supplier<Bound> domain, Context context) {
    this.outerColumns = outerColumns;
    this.domain = domain;
    this.context = context;
  }

  Bound push(PlanNode node) {
    return context.isCorrelated(node) ? node.accept(this) : joinDomain(node, Literal.TRUE);
  }

  private Bound joinDomain(PlanNode node, Expr condition) {
    Bound values = domain.get();
    return values.with(
        new Join(context.nextId(), Join.Kind.INNER, node, values.node(), values.bind(condition)));
  }

  /** Adds the domain to the aggregate's keys. Values that have no rows get no group. */
  Bound group(Aggregate unordered) {
    Aggregate aggregate = InputOrder.state(unordered, context);
    Bound input = push(aggregate.input());
    Aggregate bound = (Aggregate) aggregate.withExpressions(input::bind);
    List<Column> keys = Expressions.concat(aggregate.keys(), input.copies().values());
    return input.with(new Aggregate(aggregate.id(), input.node(), keys, bound.measures()));
  }

  @Override
  public Bound scan(Scan scan) {
    return joinDomain(scan, Literal.TRUE);
  }

  @Override
  public Bound fileScan(FileScan scan) {
    return joinDomain(scan, Literal.TRUE);
  }

  @Override
  public Bound window(Window unordered) {
    Window window = InputOrder.state(unordered, context);
    Bound input = push(window.input());
    Window bound = (Window) window.withExpressions(input::bind);
    Set<Column> keys = new LinkedHashSet<>(input.copies().values());
    keys.addAll(bound.partitionKeys());
    return input.with(
        new Window(window.id(), input.node(), List.copyOf(keys), bound.order(), bound.calls()));
  }

  @Override
  public Bound unnest(Unnest unnest) {
    Bound input = push(unnest.input());
    return input.with(unnest.withInputs(List.of(input.node())).withExpressions(input::bind));
  }

  @Override
  public Bound recursion(Recursion recursion) {
    Bound anchor = push(recursion.anchor());
    PlanNode ownRounds =
        Nodes.rewriteUp(
            recursion.step(),
            node ->
                node instanceof PreviousRows previous && previous.recursionId() == recursion.id()
                    ? ownRows(widen(previous))
                    : node);
    Bound step =
        new DomainPushdown(outerColumns, () -> unfinished(recursion), context).push(ownRounds);
    Map<Column, Column> copies = Renaming.copies(outerColumns, context);
    return new Bound(
        new Recursion(
            recursion.id(),
            recursion.name(),
            anchor.node(),
            step.node(),
            anchor.withCopies(recursion.anchorSources()),
            step.withCopies(recursion.stepSources()),
            Expressions.concat(recursion.outputs(), copies.values()),
            recursion.distinct()),
        copies);
  }

  /**
   * The outer values for which the last round gave rows. For the others the recursion has ended.
   */
  private Bound unfinished(Recursion recursion) {
    List<Column> unread = List.copyOf(Renaming.copies(recursion.outputs(), context).values());
    Bound rows = widen(new PreviousRows(context.nextId(), recursion.id(), unread));
    return rows.with(
        new Aggregate(
            context.nextId(), rows.node(), List.copyOf(rows.copies().values()), List.of()));
  }

  private Bound widen(PreviousRows previous) {
    Map<Column, Column> copies = Renaming.copies(outerColumns, context);
    List<Column> outputs = Expressions.concat(previous.outputs(), copies.values());
    return new Bound(new PreviousRows(previous.id(), previous.recursionId(), outputs), copies);
  }

  @Override
  public Bound previousRows(PreviousRows previous) {
    return joinDomain(previous, Literal.TRUE);
  }

  @Override
  public Bound sharedScan(SharedScan scan) {
    return joinDomain(scan, Literal.TRUE);
  }

  @Override
  public Bound constants(Constants constants) {
    List<Bound> rows = new ArrayList<>();
    List<List<Column>> sources = new ArrayList<>();
    for (List<Expr> row : constants.rows()) {
      Bound values = domain.get();
      List<Column> columns = List.copyOf(Renaming.copies(constants.outputs(), context).values());
      List<Expr> bound = row.stream().map(values::bind).toList();
      rows.add(values.with(context.extend(values.node(), Nodes.<Expr>pair(columns, bound))));
      sources.add(columns);
    }
    return unite(constants, rows, sources);
  }

  @Override
  public Bound series(Series series) {
    return joinDomain(series, Literal.TRUE);
  }

  @Override
  public Bound filter(Filter filter) {
    if (!context.isCorrelated(filter.input()) && Nodes.isDeterministic(filter)) {
      return joinDomain(filter.input(), filter.predicate());
    }
    Bound input = push(filter.input());
    return input.with(new Filter(filter.id(), input.node(), input.bind(filter.predicate())));
  }

  @Override
  public Bound project(Project project) {
    Bound input = push(project.input());
    Map<Column, Expr> values =
        Nodes.pair(project.outputs(), project.withExpressions(input::bind).expressions());
    input.copies().values().forEach(copy -> values.put(copy, copy));
    return input.with(context.project(input.node(), values));
  }

  @Override
  public Bound join(Join join) {
    if (join.kind() == Join.Kind.FULL) {
      return fullJoin(join);
    }
    if (join.kind() == Join.Kind.INNER
        && !context.isCorrelated(join.left())
        && context.isCorrelated(join.right())
        && !context.outerColumns(join.right()).intersects(context.outputs(join.left()))) {
      Bound right = push(join.right());
      return right.with(
          join.withInputs(List.of(join.left(), right.node())).withExpressions(right::bind));
    }
    // The right input now reads the left's copies, and is decorrelated in its turn.
    Bound left = push(join.left());
    PlanNode right = Nodes.rewriteUp(join.right(), node -> node.withExpressions(left::bind));
    return left.with(join.withInputs(List.of(left.node(), right)).withExpressions(left::bind));
  }

  private Bound fullJoin(Join join) {
    Bound left = push(join.left());
    Bound right = push(join.right());
    List<Expr> condition =
        Expressions.concat(right.matches(left::bind), Exprs.conjuncts(left.bind(join.condition())));
    Map<Column, Column> copies = Renaming.copies(outerColumns, context);
    Map<Column, Expr> merged = new LinkedHashMap<>();
    copies.forEach(
        (column, copy) ->
            merged.put(copy, new Expr.Coalesce(List.of(left.bind(column), right.bind(column)))));
    return new Bound(
        context.extend(Nodes.rejoin(join, left.node(), right.node(), condition), merged), copies);
  }

  @Override
  public Bound aggregate(Aggregate aggregate) {
    Bound groups = group(aggregate);
    if (!aggregate.keys().isEmpty()) {
      return groups;
    }
    Bound values = domain.get();
    return values.with(
        EmptyGroups.join(
            values.node(), (Aggregate) groups.node(), groups.matches(values::bind), context));
  }

  @Override
  public Bound sort(Sort sort) {
    return push(sort.input());
  }

  @Override
  public Bound limit(Limit limit) {
    PlanNode unlimited = CorrelatedLimits.remove(limit, false, context);
    if (unlimited != null) {
      return push(unlimited);
    }
    if (limit.input() instanceof Project project) {
      // So that it is computed only for the rows that are kept.
      return push(project.withInputs(List.of(limit.withInputs(project.inputs()))));
    }
    InputOrder order = InputOrder.of(limit.input(), context);
    Bound input = push(order.node());
    Column number = context.column("row", DataType.BIGINT);
    PlanNode numbered =
        RowNumbers.add(
            input.node(), number, List.copyOf(input.copies().values()), order.keys(), context);
    return input.with(
        context.filter(
            numbered, CorrelatedLimits.keeps((Limit) limit.withExpressions(input::bind), number)));
  }

  @Override
  public Bound unionAll(UnionAll union) {
    List<Bound> inputs = new ArrayList<>();
    List<List<Column>> sources = new ArrayList<>();
    for (int i = 0; i < union.inputs().size(); i++) {
      Bound input = push(union.inputs().get(i));
      inputs.add(input);
      sources.add(union.sources().get(i));
    }
    return unite(union, inputs, sources);
  }

  private Bound unite(PlanNode original, List<Bound> inputs, List<List<Column>> sources) {
    List<PlanNode> nodes = new ArrayList<>();
    List<List<Column>> extended = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      nodes.add(inputs.get(i).node());
      extended.add(inputs.get(i).withCopies(sources.get(i)));
    }
    Map<Column, Column> copies = Renaming.copies(outerColumns, context);
    List<Column> outputs = Expressions.concat(original.outputs(), copies.values());
    return new Bound(new UnionAll(original.id(), nodes, extended, outputs), copies);
  }

  @Override
  public Bound with(With with) {
    PlanNode definition = with.definition();
    PlanNode body = with.body();
    if (context.isCorrelated(definition)) {
      Bound shared = push(definition);
      definition = shared.node();
      body =
          Nodes.rewriteUp(
              body,
              node ->
                  node instanceof SharedScan scan && scan.withId() == with.id()
                      ? ownRows(widen(scan, shared))
                      : node);
    }
    Bound bound = push(body);
    return bound.with(with.withInputs(List.of(definition, bound.node())));
  }

  /** Stored rows now belong to every outer value, so each reader picks its own. */
  private PlanNode ownRows(Bound stored) {
    return context.filter(stored.node(), stored.matchesOuter());
  }

  private Bound widen(SharedScan scan, Bound definition) {
    Map<Column, Column> copies = Renaming.copies(outerColumns, context);
    SharedScan wider =
        new SharedScan(
            scan.id(),
            scan.withId(),
            Expressions.concat(scan.sources(), definition.copies().values()),
            Expressions.concat(scan.outputs(), copies.values()));
    return new Bound(wider, copies);
  }
}
