package dev.basalt.planner.translate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.planner.calcite.WindowOperator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;

/** Puts one {@link Window} over a projection's input for each distinct partition and order. */
final class WindowTranslator {
  private record Ordering(Set<Column> partition, List<Sort.Key> order) {}

  private record Framed(Request request, boolean ignoreNulls, Frame frame) {}

  private final PlanTranslator plans;
  private final IdSource ids;
  private final Host host;
  private final ExpressionTranslator expressions;
  private final Map<RexNode, Column> keys = new HashMap<>();
  private final Map<Column, Expr> computedKeys = new LinkedHashMap<>();
  private final Map<Ordering, Map<Framed, Window.Call>> windows = new LinkedHashMap<>();

  WindowTranslator(PlanTranslator plans, Host host, ExpressionTranslator expressions) {
    this.plans = plans;
    this.ids = plans.ids();
    this.host = host;
    this.expressions = expressions;
  }

  void translate(List<RexCall> calls) {
    if (calls.isEmpty()) {
      return;
    }
    // OVER () goes lowest, where the rows are still in the input's order.
    windows.put(new Ordering(Set.of(), List.of()), new LinkedHashMap<>());
    calls.forEach(call -> expressions.define(call, value(call)));
    host.extend(List.of(), this::stack);
  }

  private PlanNode stack(PlanNode input) {
    PlanNode node = plans.builder().extend(input, computedKeys);
    for (Map.Entry<Ordering, Map<Framed, Window.Call>> window : windows.entrySet()) {
      Ordering ordering = window.getKey();
      List<Window.Call> calls = List.copyOf(window.getValue().values());
      if (!calls.isEmpty()) {
        node =
            new Window(
                ids.nextId(), node, List.copyOf(ordering.partition()), ordering.order(), calls);
      }
    }
    return node;
  }

  private Expr value(RexCall call) {
    WindowOperator.Shape shape = ((WindowOperator) call.getOperator()).shape();
    IntFunction<Expr> operands = i -> expressions.translate(call.getOperands().get(i));
    IntFunction<Column> columns = i -> key(call.getOperands().get(i));
    int next = shape.call().operandCount();
    Set<Column> partition = new LinkedHashSet<>();
    for (int i = 0; i < shape.partitionKeys(); i++) {
      partition.add(columns.apply(next++));
    }
    Ordering ordering = new Ordering(partition, Request.sortKeys(shape.order(), next, columns));
    Iterator<Expr> offsets =
        IntStream.range(next + shape.order().size(), call.operandCount())
            .mapToObj(operands)
            .toList()
            .iterator();
    Frame written = shape.frame();
    Frame frame =
        new Frame(
            written.unit(),
            bound(written.start(), offsets),
            bound(written.end(), offsets),
            written.exclusion());
    Map<Framed, Window.Call> calls =
        windows.computeIfAbsent(ordering, key -> new LinkedHashMap<>());
    return Request.of(shape.call(), operands, columns)
        .value(
            request ->
                calls
                    .computeIfAbsent(
                        new Framed(request, shape.ignoreNulls(), frame),
                        key -> new Window.Call(request.measure(ids), shape.ignoreNulls(), frame))
                    .measure()
                    .output());
  }

  private static Frame.Bound bound(Frame.Bound written, Iterator<Expr> offsets) {
    Frame.Edge edge = written.edge();
    return edge == Frame.Edge.PRECEDING || edge == Frame.Edge.FOLLOWING
        ? new Frame.Bound(edge, offsets.next())
        : written;
  }

  private Column key(RexNode rex) {
    return keys.computeIfAbsent(
        rex,
        key -> {
          Expr value = expressions.translate(rex);
          if (value instanceof Column column) {
            return column;
          }
          Column column = ids.column("key", value.type());
          computedKeys.put(column, value);
          return column;
        });
  }
}
