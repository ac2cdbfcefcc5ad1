package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.AnalyticFunction;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.runtime.cpu.pipeline.Facts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A measure as its accumulator sees it. Equal ones are computed once.
 *
 * @param order the keys' directions and types; their values are among the inputs
 * @param inputs the arguments, then the order's values, then the filter if there is one
 */
public record MeasureCall(
    String function,
    int argumentCount,
    List<Sort.Key> order,
    boolean filtered,
    boolean distinct,
    List<Expr> inputs) {
  /**
   * Restates a measure.
   *
   * @param position a column that gives the input's order, or null if rows will come in that order
   */
  public static MeasureCall of(Aggregate.Measure measure, @Nullable Column position) {
    AnalyticFunction function = Aggregates.declaration(measure.function());
    boolean distinct = measure.distinct() && function.duplicatesMatter();
    List<Expr> inputs = new ArrayList<>(guardedArguments(measure));
    int argumentCount = inputs.size();
    List<Sort.Key> order = new ArrayList<>(function.orderMatters() ? measure.order() : List.of());
    if (!function.sortsValues()) {
      order.forEach(key -> inputs.add(key.column()));
    }
    // Distinct values have no position, and come in ascending order.
    Expr last = distinct && argumentCount > 0 ? inputs.get(0) : position;
    if (function.followsInputOrder() && last != null) {
      order.add(new Sort.Key(new Column(0, "order", last.type()), false, false));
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

  public List<Expr> arguments() {
    return inputs.subList(0, argumentCount);
  }

  Accumulator newAccumulator() {
    Accumulator accumulator = SortingAccumulator.forCall(function, arguments(), order);
    return filtered ? new FilteringAccumulator(accumulator) : accumulator;
  }
}
