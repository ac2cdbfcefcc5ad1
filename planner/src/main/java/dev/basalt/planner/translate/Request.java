package dev.basalt.planner.translate;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.planner.calcite.CallShape;
import dev.basalt.planner.scalar.AnalyticCall;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An aggregate or window function's bound call, which has no column yet. */
record Request(Expr.Call call, boolean distinct, Expr filter, List<Sort.Key> order) {
  /** The shape's arguments and filter are given by index, and so are its keys, as columns. */
  static Request of(CallShape shape, IntFunction<Expr> operands, IntFunction<Column> keys) {
    List<Expr> arguments = IntStream.range(0, shape.arguments()).mapToObj(operands).toList();
    Expr.Call call = (Expr.Call) shape.head().template(Exprs.types(arguments)).fill(arguments);
    Expr filter = shape.filtered() ? operands.apply(shape.arguments()) : Literal.TRUE;
    List<Sort.Key> order =
        shape.function().orderMatters()
            ? sortKeys(shape.order(), shape.operandCount() - shape.order().size(), keys)
            : List.of();
    return new Request(call, shape.distinct(), filter, order);
  }

  /** Keys for the columns from the first index on. A column that comes again decides nothing. */
  static List<Sort.Key> sortKeys(
      List<CallShape.Direction> order, int first, IntFunction<Column> columns) {
    Map<Column, Sort.Key> keys = new LinkedHashMap<>();
    for (int i = 0; i < order.size(); i++) {
      Column column = columns.apply(first + i);
      keys.putIfAbsent(
          column, new Sort.Key(column, order.get(i).descending(), order.get(i).nullsFirst()));
    }
    return List.copyOf(keys.values());
  }

  /** The call's value, given a way to have a column computed. An average is a sum and a count. */
  Expr value(Function<Request, Column> compute) {
    return call.function().equals(Aggregates.AVERAGE)
        ? Aggregates.average(compute.apply(with("sum")), compute.apply(with("count")))
        : compute.apply(this);
  }

  private Request with(String function) {
    return new Request(
        (Expr.Call) new AnalyticCall(function).build(call.operands()), distinct, filter, order);
  }

  Aggregate.Measure measure(IdSource ids) {
    return new Aggregate.Measure(
        ids.column(call.function(), call.type()),
        call.function(),
        call.operands(),
        distinct,
        filter,
        order);
  }
}
