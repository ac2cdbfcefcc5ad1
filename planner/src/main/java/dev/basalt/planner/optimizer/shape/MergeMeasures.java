package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Sort;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Measures;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Computes equal measures of one aggregate once, such as the sum behind both SUM and AVG. */
public final class MergeMeasures {

  private record Computation(
      String function, List<Expr> arguments, boolean distinct, Expr filter, List<Sort.Key> order) {}

  private MergeMeasures() {}

  public static Plan apply(Plan plan, Context context) {
    return Nodes.rewriteUp(
        plan,
        node ->
            node instanceof Aggregate aggregate && Nodes.isDeterministic(aggregate)
                ? rewrite(aggregate, context)
                : node);
  }

  private static PlanNode rewrite(Aggregate aggregate, Context context) {
    Map<Computation, Column> computed = new HashMap<>();
    List<Aggregate.Measure> measures = new ArrayList<>();
    Map<Column, Expr> copies = new LinkedHashMap<>();
    for (Aggregate.Measure measure : aggregate.measures()) {
      String function = measure.function();
      AnalyticFunction declaration = Measures.declaration(measure);
      boolean distinct = measure.distinct() && declaration.duplicatesMatter();
      List<Sort.Key> order = declaration.orderMatters() ? measure.order() : List.of();
      Column first =
          computed.putIfAbsent(
              new Computation(function, measure.arguments(), distinct, measure.filter(), order),
              measure.output());
      if (first == null) {
        measures.add(
            new Aggregate.Measure(
                measure.output(),
                function,
                measure.arguments(),
                distinct,
                measure.filter(),
                order));
      } else {
        copies.put(measure.output(), first);
      }
    }
    return context.extend(
        new Aggregate(aggregate.id(), aggregate.input(), aggregate.keys(), measures), copies);
  }
}
