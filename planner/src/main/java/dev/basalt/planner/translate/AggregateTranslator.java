package dev.basalt.planner.translate;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.calcite.CallShape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;

/** Translates an aggregation. Grouping sets become a concatenation of one for each set. */
final class AggregateTranslator {
  // Functions whose value for a group can be computed from their values for its parts.
  private static final Set<String> DIVISIBLE =
      Set.of("sum", "count", "min", "max", Aggregates.AVERAGE);

  /**
   * Rows to be grouped.
   *
   * @param keys the column behind each key of GROUP BY
   * @param values each declared function's value, in terms of the measures
   */
  private record Work(
      PlanNode input, List<Column> keys, List<Aggregate.Measure> measures, List<Expr> values) {}

  private final PlanTranslator plans;
  private final IdSource ids;
  private final PlanBuilder builder;
  private final LogicalAggregate aggregate;

  AggregateTranslator(PlanTranslator plans, LogicalAggregate aggregate) {
    this.plans = plans;
    this.ids = plans.ids();
    this.builder = plans.builder();
    this.aggregate = aggregate;
  }

  Translated translate() {
    Set<Integer> all = new TreeSet<>();
    IntStream.range(0, aggregate.getGroupCount()).forEach(all::add);
    List<Set<Integer>> sets = List.of(all);
    boolean divisible = true;
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (call.getAggregation() instanceof AggregateOperator.Sets listed) {
        sets = listed.sets();
      } else if (call.getAggregation() instanceof AggregateOperator.Declared declared) {
        CallShape shape = declared.shape();
        divisible &= !shape.distinct() && DIVISIBLE.contains(shape.function().name());
      }
    }
    Supplier<Work> input = () -> work(plans.translate(aggregate.getInput()));
    if (sets.size() == 1) {
      return group(input.get(), all);
    }
    List<Translated> parts = new ArrayList<>();
    if (divisible) {
      List<Work> finest = new ArrayList<>();
      Supplier<Translated> rows =
          plans.repeatable(
              "groups",
              () -> {
                finest.add(input.get());
                return measure(finest.get(finest.size() - 1), all);
              });
      sets.forEach(set -> parts.add(regroup(rows.get(), finest.get(0), set)));
    } else {
      Supplier<Translated> rows =
          plans.repeatable("rows", () -> plans.translate(aggregate.getInput()));
      sets.forEach(set -> parts.add(group(work(rows.get()), set)));
    }
    return builder.concatenate(parts);
  }

  private Work work(Translated input) {
    Map<Request, Aggregate.Measure> measures = new LinkedHashMap<>();
    List<Expr> values = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (call.getAggregation() instanceof AggregateOperator.Declared declared) {
        IntFunction<Column> operands = i -> input.columns().get(call.getArgList().get(i));
        values.add(
            Request.of(declared.shape(), operands::apply, operands)
                .value(
                    request ->
                        measures.computeIfAbsent(request, key -> key.measure(ids)).output()));
      }
    }
    List<Column> keys =
        aggregate.getGroupSet().asList().stream().map(input.columns()::get).toList();
    return new Work(input.node(), keys, List.copyOf(measures.values()), values);
  }

  /** Groups by the set. The columns are its keys and then the measures. */
  private Translated measure(Work work, Set<Integer> set) {
    List<Column> columns = new ArrayList<>();
    set.forEach(key -> columns.add(work.keys().get(key)));
    PlanNode node =
        new Aggregate(
            ids.nextId(), work.input(), columns.stream().distinct().toList(), work.measures());
    work.measures().forEach(measure -> columns.add(measure.output()));
    return new Translated(node, columns);
  }

  private Translated group(Work work, Set<Integer> set) {
    return results(measure(work, set).node(), work.keys(), work.values(), set);
  }

  /** Groups by the set, from rows that hold the measures of the finest groups. */
  private Translated regroup(Translated rows, Work finest, Set<Integer> set) {
    List<Column> keys = rows.columns().subList(0, finest.keys().size());
    boolean isFinest = set.size() == keys.size();
    List<Aggregate.Measure> measures = new ArrayList<>();
    Map<Column, Expr> totals = new HashMap<>();
    for (Aggregate.Measure measure : finest.measures()) {
      Expr total = rows.columns().get(keys.size() + totals.size());
      if (!isFinest) {
        boolean counts = measure.function().equals("count");
        Aggregate.Measure whole =
            builder.measure(
                counts ? "sum" : measure.function(), List.of(total), Literal.TRUE, List.of());
        measures.add(whole);
        total = PlanBuilder.cast(whole.output(), measure.output().type());
        total = counts ? new Expr.Coalesce(List.of(total, Literal.bigint(0))) : total;
      }
      totals.put(measure.output(), total);
    }
    List<Expr> values =
        finest.values().stream().map(value -> Exprs.substitute(value, totals)).toList();
    return isFinest
        ? results(rows.node(), keys, values, set)
        : group(new Work(rows.node(), keys, measures, values), set);
  }

  /** The fields that Calcite expects: every key, NULL unless it is in the set, and every call. */
  private Translated results(
      PlanNode groups, List<Column> keys, List<Expr> values, Set<Integer> set) {
    List<Expr> fields = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      fields.add(set.contains(key) ? keys.get(key) : Literal.nullOf(keys.get(key).type()));
    }
    Iterator<Expr> declared = values.iterator();
    for (AggregateCall call : aggregate.getAggCallList()) {
      if (call.getAggregation() instanceof AggregateOperator.Grouping) {
        long absent = 0;
        for (int field : call.getArgList()) {
          absent = 2 * absent + (set.contains(aggregate.getGroupSet().indexOf(field)) ? 0 : 1);
        }
        fields.add(Literal.bigint(absent));
      } else {
        fields.add(
            call.getAggregation() instanceof AggregateOperator.Sets
                ? Literal.TRUE
                : declared.next());
      }
    }
    return builder.project(groups, fields);
  }
}
