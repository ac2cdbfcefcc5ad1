package dev.basalt.planner.optimizer;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Shorthand for writing plans by hand. */
final class Plans {
  final IdSource ids = new IdSource();
  final Tables tables;

  Plans(Tables tables) {
    this.tables = tables;
  }

  static Literal integer(long value) {
    return new Literal(DataType.INTEGER, value);
  }

  static Expr equal(Expr left, Expr right) {
    return new Expr.Compare(Comparison.EQUAL, left, right);
  }

  static Expr compare(Expr left, Comparison comparison, Expr right) {
    return new Expr.Compare(comparison, left, right);
  }

  static Expr and(Expr... operands) {
    return Exprs.and(List.of(operands));
  }

  static Expr or(Expr... operands) {
    return Exprs.or(List.of(operands));
  }

  static Expr call(String name, Expr... arguments) {
    return Functions.call(name, List.of(arguments));
  }

  /** The node's output of this name. */
  static Column column(PlanNode node, String name) {
    return node.outputs().stream().filter(output -> output.name().equals(name)).findFirst().get();
  }

  static <T extends PlanNode> List<T> find(Plan plan, Class<T> type) {
    List<T> found = new ArrayList<>();
    Nodes.forEach(
        plan.root(),
        node -> {
          if (type.isInstance(node)) {
            found.add(type.cast(node));
          }
        });
    return found;
  }

  static Plan plan(PlanNode root, List<Column> outputs) {
    return new Plan(
        root,
        outputs.stream().map(column -> new Plan.Output(column.name(), column, true)).toList(),
        List.of());
  }

  Scan scan(String name) {
    List<ColumnDefinition> columns = tables.get(QualifiedName.of(name)).columns();
    return new Scan(
        ids.nextId(),
        QualifiedName.of(name),
        IntStream.range(0, columns.size()).boxed().toList(),
        columns.stream().map(column -> ids.column(column.name(), column.type())).toList());
  }

  Filter filter(PlanNode input, Expr... conjuncts) {
    return new Filter(ids.nextId(), input, and(conjuncts));
  }

  Join join(Join.Kind kind, PlanNode left, PlanNode right, Expr... conjuncts) {
    return new Join(ids.nextId(), kind, left, right, and(conjuncts));
  }

  Join mark(PlanNode left, PlanNode right, Expr condition, Expr test) {
    Join.Mark mark = new Join.Mark(ids.column("mark", DataType.BOOLEAN), test);
    return new Join(ids.nextId(), Join.Kind.MARK, left, right, condition, mark, Join.Side.RIGHT);
  }

  /** A FROM list. */
  PlanNode product(List<? extends PlanNode> inputs) {
    PlanNode product = inputs.get(0);
    for (PlanNode input : inputs.subList(1, inputs.size())) {
      product = join(Join.Kind.INNER, product, input);
    }
    return product;
  }

  Aggregate.Measure measure(String function, Expr... arguments) {
    DataType type = Aggregates.bind(function, List.of(arguments)).type();
    return new Aggregate.Measure(
        ids.column(function, type), function, List.of(arguments), false, Literal.TRUE);
  }

  Aggregate aggregate(PlanNode input, List<Column> keys, Aggregate.Measure... measures) {
    return new Aggregate(ids.nextId(), input, keys, List.of(measures));
  }

  Plan optimize(PlanNode root, String... disabled) {
    return optimize(plan(root, root.outputs()), Set.of(disabled));
  }

  Plan optimize(Plan plan, Set<String> disabled) {
    return Optimizer.optimize(plan, ids, tables, disabled, new Cancellation());
  }
}
