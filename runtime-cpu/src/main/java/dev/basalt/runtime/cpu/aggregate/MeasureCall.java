package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import java.util.ArrayList;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.runtime.cpu.pipeline.Facts;
import java.util.List;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;

/**
 * A measure as its accumulator sees it. Equal ones are computed once.
 *
 * @param order the keys' directions and types; their values are among the inputs
 * @param inputs the arguments, then the order's values, then the filter if there is one
 */
record MeasureCall(
    String function,
    int argumentCount,
    List<Sort.Key> order,
    boolean filtered,
    boolean distinct,
    List<Expr> inputs) {
  /** Restates a measure. The position, a column that is added later, breaks ties in its order. */
  static MeasureCall of(Aggregate.Measure measure, Column position) {
    AnalyticFunction function = Aggregates.declaration(measure.function());
    boolean distinct = measure.distinct() && function.duplicatesMatter();
    List<Expr> inputs = new ArrayList<>(guardedArguments(measure));
    int argumentCount = inputs.size();
    List<Sort.Key> order = new ArrayList<>(function.orderMatters() ? measure.order() : List.of());
    if (!function.sortsValues()) {
      order.forEach(key -> inputs.add(key.column()));
    }
    if (function.followsInputOrder()) {
      // Distinct values have no position, and come in ascending order.
      Expr last = distinct ? inputs.get(0) : position;
      order.add(new Sort.Key(new Column(position.id(), "order", last.type()), false, false));
      inputs.add(last);
    }
    boolean filtered = !function.ignoresNulls() && !measure.filter().equals(Literal.TRUE);
    if (filtered) {
      inputs.add(measure.filter());
    }
    return new MeasureCall(measure.function(), argumentCount, order, filtered, distinct, inputs);
  }

  /**
   * The arguments, NULL in a row that fails the FILTER. They then raise no error there, and most
   * functions need no more to leave the row out.
   */
  private static List<Expr> guardedArguments(Aggregate.Measure measure) {
    if (measure.filter().equals(Literal.TRUE)) {
      return measure.arguments();
    }
    List<Expr> guarded = new ArrayList<>();
    for (Expr argument :
        measure.arguments().isEmpty() ? List.<Expr>of(Literal.TRUE) : measure.arguments()) {
      guarded.add(
          argument instanceof Literal && !guarded.isEmpty()
              ? argument
              : new Expr.Case(
                  List.of(measure.filter()), List.of(argument), Literal.nullOf(argument.type())));
    }
    return guarded;
  }

  /** The call on inputs that are restated for a flow with these facts. */
  MeasureCall on(List<Expr> newInputs, Facts facts) {
    return function.equals("count") && !distinct && facts.notNull().containsAll(newInputs)
        ? new MeasureCall(function, 0, order, false, false, List.of())
        : new MeasureCall(function, argumentCount, order, filtered, distinct, newInputs);
  }

  Accumulator newAccumulator() {
    Accumulator accumulator =
        SortingAccumulator.forCall(function, inputs.subList(0, argumentCount), order);
    return filtered ? new FilteringAccumulator(accumulator) : accumulator;
  }
}
