package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Measures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes up for the row that an aggregate without keys gives for no input, once it has keys. */
final class EmptyGroups {
  private EmptyGroups() {}

  /** Each left row with the measures of its one group, or their values over no rows. */
  static PlanNode join(PlanNode left, Aggregate groups, List<Expr> condition, Context context) {
    List<Aggregate.Measure> measures = new ArrayList<>();
    Map<Column, Expr> filled = new LinkedHashMap<>();
    for (Aggregate.Measure measure : groups.measures()) {
      Literal empty = Aggregates.overNoRows(measure.function(), measure.output().type());
      if (empty.value() == null) {
        measures.add(measure);
      } else {
        Column padded = context.copy(measure.output());
        measures.add(Measures.withOutput(measure, padded));
        filled.put(measure.output(), new Expr.Coalesce(List.of(padded, empty)));
      }
    }
    Aggregate right = new Aggregate(groups.id(), groups.input(), groups.keys(), measures);
    return context.extend(
        new Join(context.nextId(), Join.Kind.LEFT, left, right, Exprs.and(condition)), filled);
  }
}
