package dev.basalt.planner.resolve;

import dev.basalt.core.ir.Frame;
import dev.basalt.planner.calcite.AggregateOperator;
import dev.basalt.planner.calcite.CallShape;
import dev.basalt.planner.calcite.ScalarOperator;
import dev.basalt.planner.calcite.WindowOperator;
import dev.basalt.planner.scalar.AnalyticCall;
import dev.basalt.planner.scalar.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Puts together calls of aggregate and window functions from resolved parts. */
final class Analytics {
  /** A call before it is known to be for a group or for a window. */
  record Call(CallShape shape, List<SqlNode> operands, SqlParserPos position) {}

  /** A window, whose frame's bounds lack their offsets. */
  record Over(List<SqlNode> partition, List<SortKey> order, Frame frame, List<SqlNode> offsets) {}

  private final Resolution resolution;
  private final Terms terms;

  Analytics(QueryResolver queries) {
    this.resolution = queries.resolution();
    this.terms = queries.terms();
  }

  Call call(
      String name,
      List<Term> arguments,
      boolean distinct,
      @Nullable SqlNode filter,
      List<SortKey> order,
      SqlParserPos position) {
    Scalar function = new AnalyticCall(name);
    List<SqlNode> operands = new ArrayList<>();
    ScalarOperator head = terms.operator(function, terms.split(function, arguments, operands));
    CallShape shape =
        new CallShape(head, operands.size(), distinct, filter != null, directions(order));
    if (filter != null) {
      operands.add(filter);
    }
    order.forEach(key -> operands.add(key.value()));
    return new Call(shape, operands, position);
  }

  Term aggregate(Call call) {
    call.operands().forEach(operand -> terms.forbidWindows(operand, "an aggregate function"));
    return new Term.Node(
        new AggregateOperator.Declared(resolution.nameOf(call.shape()), call.shape())
            .call(call.operands(), call.position()));
  }

  Term window(Call call, boolean ignoreNulls, Over over) {
    List<SqlNode> operands = new ArrayList<>(call.operands());
    operands.addAll(over.partition());
    over.order().forEach(key -> operands.add(key.value()));
    operands.addAll(over.offsets());
    operands.forEach(operand -> terms.forbidWindows(operand, "a window function"));
    WindowOperator.Shape shape =
        new WindowOperator.Shape(
            call.shape(),
            ignoreNulls,
            over.partition().size(),
            directions(over.order()),
            over.frame());
    return new Term.Node(
        new WindowOperator(resolution.nameOf(shape), shape).call(operands, call.position()));
  }

  /** A call of row_number or rank. */
  Term number(String name, List<SqlNode> partition, List<SortKey> order, SqlParserPos position) {
    return window(
        call(name, List.of(), false, null, List.of(), position),
        false,
        new Over(partition, order, Frame.DEFAULT, List.of()));
  }

  private static List<CallShape.Direction> directions(List<SortKey> order) {
    return order.stream().map(SortKey::direction).toList();
  }
}
