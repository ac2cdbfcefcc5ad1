package dev.basalt.planner.optimizer;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** Generates small plans of every kind of node, correlated anywhere and at any depth. */
final class RandomPlans {
  private static final List<String> TABLES = List.of("r", "s", "t");

  private final Random random;
  private final Plans plans;
  // Each reads the rows of an enclosing With or Recursion.
  private final List<Supplier<PlanNode>> enclosing = new ArrayList<>();

  RandomPlans(Random random) {
    this.random = random;
    Tables tables = new Tables();
    for (String name : TABLES) {
      tables.add(
          name,
          List.of(name + "a!", name + "b", name + "c"),
          random.nextInt(12) == 0 ? 0 : 2 + random.nextInt(3),
          row -> Arrays.asList((long) random.nextInt(3), cell(), cell()));
    }
    this.plans = new Plans(tables);
  }

  Plans plans() {
    return plans;
  }

  Plan next() {
    PlanNode root = node(2 + random.nextInt(3), List.of());
    List<Column> outputs = new ArrayList<>(root.outputs());
    outputs.removeIf(column -> random.nextInt(3) == 0);
    return Plans.plan(root, outputs);
  }

  private Long cell() {
    return random.nextInt(5) == 0 ? null : (long) random.nextInt(3);
  }

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private PlanNode node(int depth, List<Column> outer) {
    if (depth == 0) {
      PlanNode leaf = leaf(outer);
      return random.nextInt(outer.isEmpty() ? 4 : 2) == 0 ? filter(leaf, outer) : leaf;
    }
    PlanNode input = node(depth - 1, outer);
    return switch (random.nextInt(23)) {
      case 0, 1 -> filter(input, outer);
      case 2, 3 -> project(input, outer);
      case 4, 5 -> aggregate(input, outer);
      case 6 -> union(input, node(random.nextInt(depth), outer));
      case 7 -> with(input, depth, outer);
      case 8 -> random.nextInt(4) == 0 ? sort(input) : topRows(input, outer);
      case 9 -> filter(window(input, outer), outer);
      case 10 -> unnest(input, outer);
      case 11 -> random.nextBoolean() ? closure(input, outer) : countedRounds(input, outer);
      case 12 -> firstRow(input, outer);
      default -> {
        Join join = join(input, random.nextInt(depth), outer);
        yield random.nextInt(3) == 0 ? join : filter(join, outer);
      }
    };
  }

  private PlanNode leaf(List<Column> outer) {
    if (!enclosing.isEmpty() && random.nextInt(3) != 0) {
      return pick(enclosing).get();
    }
    if (random.nextInt(8) == 0) {
      PlanNode rows =
          unnest(new Constants(plans.ids.nextId(), List.of(), List.of(List.of())), outer);
      return random.nextBoolean() ? rows : project(rows, outer);
    }
    if (random.nextInt(20) == 0) {
      return new Series(
          plans.ids.nextId(),
          Literal.bigint(1),
          smallCount(outer),
          Literal.bigint(1),
          plans.ids.column("n", DataType.BIGINT));
    }
    if (random.nextInt(10) == 0) {
      List<List<Expr>> rows = new ArrayList<>();
      for (int i = random.nextInt(3); i > 0; i--) {
        rows.add(List.of(number(List.of(), outer, 1)));
      }
      return new Constants(plans.ids.nextId(), List.of(integerColumn()), rows);
    }
    return plans.scan(pick(TABLES));
  }

  private Column integerColumn() {
    return plans.ids.column("v", DataType.INTEGER);
  }

  private List<Column> copies(List<Column> columns) {
    return columns.stream().map(column -> plans.ids.column(column.name(), column.type())).toList();
  }

  private PlanNode filter(PlanNode input, List<Column> outer) {
    List<Expr> conjuncts = new ArrayList<>();
    for (int i = random.nextInt(4) / 3; i >= 0; i--) {
      conjuncts.add(truth(input.outputs(), outer, 2));
    }
    if (input instanceof Join join && join.mark() != null && random.nextBoolean()) {
      Column mark = join.mark().column();
      conjuncts.set(0, random.nextBoolean() ? mark : new Expr.Not(mark));
    }
    return plans.filter(input, Exprs.and(conjuncts));
  }

  private PlanNode project(PlanNode input, List<Column> outer) {
    Map<Column, Expr> values = new LinkedHashMap<>();
    for (int i = random.nextInt(2); i >= 0; i--) {
      values.put(integerColumn(), number(input.outputs(), outer, 2));
      Column passed = pick(input.outputs());
      values.put(passed, passed);
    }
    return new Project(
        plans.ids.nextId(), input, List.copyOf(values.keySet()), List.copyOf(values.values()));
  }

  private PlanNode aggregate(PlanNode input, List<Column> outer) {
    List<Aggregate.Measure> measures = new ArrayList<>();
    for (int i = random.nextInt(2); i >= 0; i--) {
      String function = pick(List.of("count", "count", "sum", "min", "max"));
      List<Column> visible = random.nextInt(4) == 0 ? outer : List.of();
      Expr argument = number(input.outputs(), visible, random.nextInt(2));
      boolean star = function.equals("count") && random.nextBoolean();
      measures.add(
          new Aggregate.Measure(
              plans.measure(function, argument).output(),
              function,
              star ? List.of() : List.of(argument),
              !star && random.nextInt(5) == 0,
              random.nextInt(6) == 0 ? truth(input.outputs(), visible, 0) : Literal.TRUE));
    }
    List<Column> keys = random.nextBoolean() ? List.of() : List.of(pick(input.outputs()));
    return new Aggregate(plans.ids.nextId(), input, keys, measures);
  }

  private PlanNode union(PlanNode first, PlanNode second) {
    List<PlanNode> inputs = List.of(project(first, List.of()), project(second, List.of()));
    List<List<Column>> sources =
        inputs.stream().map(input -> input.outputs().subList(0, 1)).toList();
    return new UnionAll(plans.ids.nextId(), inputs, sources, List.of(integerColumn()));
  }

  private PlanNode with(PlanNode definition, int depth, List<Column> outer) {
    With with = new With(plans.ids.nextId(), "w", definition, definition);
    List<Column> sources = definition.outputs();
    enclosing.add(() -> new SharedScan(plans.ids.nextId(), with.id(), sources, copies(sources)));
    PlanNode body = node(Math.min(2, depth), outer);
    enclosing.remove(enclosing.size() - 1);
    return with.withInputs(List.of(definition, body));
  }

  /** A recursion with any step at all, which ends because its values are few and never repeat. */
  private PlanNode closure(PlanNode input, List<Column> outer) {
    int id = plans.ids.nextId();
    PlanNode anchor = project(input, outer);
    enclosing.add(() -> new PreviousRows(plans.ids.nextId(), id, List.of(integerColumn())));
    PlanNode next = project(node(random.nextInt(3), outer), outer);
    enclosing.remove(enclosing.size() - 1);
    Column value = next.outputs().get(0);
    PlanNode step =
        plans.filter(
            next,
            Plans.compare(value, Comparison.GREATER, Plans.integer(-2)),
            Plans.compare(value, Comparison.LESS, Plans.integer(4)));
    return new Recursion(
        id,
        "closure",
        anchor,
        step,
        anchor.outputs().subList(0, 1),
        List.of(value),
        List.of(integerColumn()),
        true);
  }

  /** A recursion that keeps duplicates, and ends by counting up. */
  private PlanNode countedRounds(PlanNode input, List<Column> outer) {
    int id = plans.ids.nextId();
    PlanNode anchor = project(input, outer);
    Column last = integerColumn();
    PlanNode previous =
        plans.filter(
            new PreviousRows(plans.ids.nextId(), id, List.of(last)),
            Plans.compare(last, Comparison.GREATER_OR_EQUAL, Plans.integer(0)),
            Plans.compare(last, Comparison.LESS, Plans.integer(2)));
    PlanNode rows =
        plans.join(
            pick(List.of(Join.Kind.INNER, Join.Kind.SEMI, Join.Kind.LEFT)),
            previous,
            filter(plans.scan(pick(TABLES)), Expressions.concat(outer, List.of(last))));
    Expr next = new Expr.Call("+", List.of(last, Plans.integer(1)), DataType.INTEGER);
    PlanNode step = new Project(plans.ids.nextId(), rows, List.of(integerColumn()), List.of(next));
    return new Recursion(
        id,
        "rounds",
        anchor,
        step,
        anchor.outputs().subList(0, 1),
        step.outputs(),
        List.of(integerColumn()),
        false);
  }

  private PlanNode unnest(PlanNode input, List<Column> outer) {
    List<Expr> lists = new ArrayList<>();
    List<Column> elements = new ArrayList<>();
    for (int i = random.nextInt(4) / 3; i >= 0; i--) {
      Expr first = number(input.outputs(), outer, 0);
      Expr list =
          random.nextBoolean()
              ? Plans.call("list_value", first, number(input.outputs(), outer, 0))
              : Plans.call("range", smallCount(Expressions.concat(outer, input.outputs())));
      lists.add(list);
      elements.add(plans.ids.column("e", list.type().elementType()));
    }
    Column ordinality = random.nextBoolean() ? plans.ids.column("o", DataType.BIGINT) : null;
    return new Unnest(plans.ids.nextId(), input, lists, elements, ordinality);
  }

  /** NULL, or a BIGINT from 0 to 2. */
  private Expr smallCount(List<Column> columns) {
    Expr small =
        Plans.call("abs", Plans.call("%", number(columns, List.of(), 0), Plans.integer(3)));
    return new Expr.Cast(small, DataType.BIGINT, false);
  }

  private PlanNode window(PlanNode input, List<Column> outer) {
    List<Column> visible =
        random.nextInt(4) == 0 ? Expressions.concat(outer, input.outputs()) : input.outputs();
    String function = pick(List.of("row_number", "rank", "count", "max"));
    Aggregate.Measure measure =
        Aggregates.exists(function)
            ? plans.measure(function, number(visible, List.of(), 1))
            : new Aggregate.Measure(
                plans.ids.column(function, DataType.BIGINT),
                function,
                List.of(),
                false,
                Literal.TRUE);
    boolean numbers = function.equals("row_number");
    List<Sort.Key> order = order(numbers ? input.outputs() : List.of(pick(visible)));
    List<Column> keys = random.nextInt(3) == 0 ? List.of() : List.of(pick(visible));
    return new Window(
        plans.ids.nextId(),
        input,
        keys,
        !numbers && random.nextBoolean() ? List.of() : order,
        List.of(new Window.Call(measure, false, Frame.DEFAULT)));
  }

  /** Measures that differ only in their order, of which one is the input's. */
  private PlanNode firstRow(PlanNode input, List<Column> outer) {
    PlanNode sorted = random.nextBoolean() ? sort(input) : filter(sort(input), outer);
    Aggregate.Measure first = plans.measure("first", number(input.outputs(), List.of(), 0));
    Aggregate.Measure ordered =
        new Aggregate.Measure(
            integerColumn(),
            "first",
            first.arguments(),
            false,
            Literal.TRUE,
            order(input.outputs()));
    List<Column> keys = random.nextBoolean() ? List.of() : List.of(pick(input.outputs()));
    return plans.aggregate(sorted, keys, first, ordered);
  }

  private List<Sort.Key> order(List<Column> columns) {
    return columns.stream()
        .map(key -> new Sort.Key(key, random.nextBoolean(), random.nextBoolean()))
        .toList();
  }

  private Sort sort(PlanNode input) {
    return new Sort(plans.ids.nextId(), input, order(input.outputs()));
  }

  private PlanNode topRows(PlanNode input, List<Column> outer) {
    PlanNode rows = project(sort(input), outer);
    return random.nextInt(3) == 0
        ? new Limit(plans.ids.nextId(), rows, smallCount(outer), smallCount(outer))
        : limit(rows, random.nextInt(4), random.nextInt(4) / 3);
  }

  private PlanNode limit(PlanNode input, int count, int offset) {
    return new Limit(plans.ids.nextId(), input, Literal.bigint(count), Literal.bigint(offset));
  }

  private Join join(PlanNode left, int depth, List<Column> outer) {
    Join.Kind kind = random.nextInt(4) == 0 ? Join.Kind.INNER : pick(List.of(Join.Kind.values()));
    boolean dependent = kind != Join.Kind.FULL && random.nextInt(3) != 0;
    List<Column> visible = dependent ? Expressions.concat(outer, left.outputs()) : outer;
    PlanNode right = node(depth, visible);
    if (kind == Join.Kind.SINGLE && random.nextInt(4) != 0) {
      right = aggregate(right, visible);
      right = random.nextInt(3) == 0 ? filter(right, visible) : right;
      right = random.nextBoolean() ? project(right, visible) : right;
    }
    List<Column> both = Expressions.concat(left.outputs(), right.outputs());
    Expr key =
        Plans.equal(number(left.outputs(), List.of(), 0), number(right.outputs(), List.of(), 0));
    Expr condition =
        switch (random.nextInt(dependent ? 9 : 6)) {
          case 0, 1 -> key;
          case 2 -> Plans.and(truth(both, outer, 1), key);
          case 3 -> truth(both, outer, 2);
          case 4 -> random.nextBoolean() ? alternatives(left, right) : alternatives(right, left);
          default -> Literal.TRUE;
        };
    if (kind != Join.Kind.MARK) {
      return plans.join(kind, left, right, condition);
    }
    Expr test = pick(List.of(Literal.TRUE, key, truth(both, outer, 0)));
    boolean exists = test.equals(Literal.TRUE) && condition.equals(Literal.TRUE);
    return plans.mark(
        left,
        exists && random.nextBoolean() ? limit(right, random.nextInt(3), 0) : right,
        condition,
        test);
  }

  private Expr alternatives(PlanNode one, PlanNode other) {
    Expr sought = number(one.outputs(), List.of(), 0);
    return Plans.or(
        Plans.equal(sought, number(other.outputs(), List.of(), 0)),
        Plans.equal(number(other.outputs(), List.of(), 0), sought));
  }

  private Expr number(List<Column> own, List<Column> outer, int depth) {
    if (depth == 0 || random.nextInt(3) == 0) {
      List<Column> columns = !outer.isEmpty() && random.nextInt(3) == 0 ? outer : own;
      if (columns.isEmpty() || random.nextInt(12) == 0) {
        return new Literal(DataType.INTEGER, cell());
      }
      Column column = pick(columns);
      return column.type().equals(DataType.INTEGER)
          ? column
          : new Expr.Cast(column, DataType.INTEGER, true);
    }
    Expr first = number(own, outer, depth - 1);
    Expr second = number(own, outer, depth - 1);
    return switch (random.nextInt(4)) {
      case 0 -> new Expr.Coalesce(List.of(first, second));
      case 1 -> new Expr.Case(List.of(truth(own, outer, depth - 1)), List.of(first), second);
      default -> new Expr.Call(pick(List.of("+", "-")), List.of(first, second), DataType.INTEGER);
    };
  }

  private Expr truth(List<Column> own, List<Column> outer, int depth) {
    Expr first = number(own, List.of(), random.nextInt(5) / 4);
    Expr second = number(outer.isEmpty() ? own : outer, own, random.nextInt(5) / 4);
    Comparison comparison = pick(List.of(Comparison.values()));
    return switch (random.nextInt(depth == 0 ? 9 : 14)) {
      case 0, 1, 2 -> Plans.equal(first, second);
      case 3, 4 -> Plans.compare(first, comparison, second);
      case 5 -> Plans.compare(first, comparison, Plans.integer(random.nextInt(3)));
      case 6 -> new Expr.IsNull(first);
      case 7 ->
          new Expr.InList(first, List.of(Plans.integer(1), new Literal(DataType.INTEGER, cell())));
      case 8 -> {
        Expr quotient = new Expr.Call("/", List.of(Plans.integer(2), first), DataType.INTEGER);
        yield Plans.and(
            Plans.compare(first, Comparison.NOT_EQUAL, Plans.integer(0)),
            Plans.compare(quotient, comparison, second));
      }
      case 9 -> new Expr.Not(truth(own, outer, depth - 1));
      case 10 -> Plans.and(truth(own, outer, depth - 1), truth(own, outer, depth - 1));
      case 11 -> {
        Expr common = truth(own, outer, 0);
        yield Plans.or(
            Plans.and(common, truth(own, outer, 0)), Plans.and(truth(own, outer, 0), common));
      }
      default -> Plans.or(truth(own, outer, depth - 1), truth(own, outer, depth - 1));
    };
  }
}
