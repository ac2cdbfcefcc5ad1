package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Window;
import dev.basalt.core.vector.LongVector;
import dev.basalt.runtime.cpu.aggregate.MeasureCall;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;

/**
 * An aggregate over each row's frame. It picks the cheapest method that its frame and data allow.
 */
record AggregateCall(Column output, MeasureCall measure, Frame frame) implements WindowCall {
  static AggregateCall of(Window.Call call) {
    Aggregate.Measure measure = call.measure();
    // A sketch for each frame would cost more than the exact count.
    boolean estimates = measure.function().equals("approx_count_distinct");
    Expr filter = measure.filter();
    if (call.ignoreNulls() && !measure.arguments().isEmpty()) {
      Expr present = new Expr.Not(new Expr.IsNull(measure.arguments().get(0)));
      filter = new Expr.And(List.of(filter, present));
    }
    Aggregate.Measure restated =
        new Aggregate.Measure(
            measure.output(),
            estimates ? "count" : measure.function(),
            measure.arguments(),
            estimates || measure.distinct(),
            filter,
            measure.order());
    return new AggregateCall(measure.output(), MeasureCall.of(restated, null), call.frame());
  }

  @Override
  public List<Expr> inputs() {
    return Flow.concat(measure.inputs(), WindowCall.varying(frame.offsets()));
  }

  @Override
  public Computation prepare(SortedRows rows) {
    FramedRows input = new FramedRows(this, rows, keptRows(rows));
    if (!measure.distinct()) {
      return overAllValues(input);
    }
    if (onlyGrows()) {
      return overAllValues(new FramedRows(this, rows, firstOccurrences(input)));
    }
    return SlidingRanks.computes(measure.function())
        ? new SlidingRanks(input, true)
        : new DistinctTimeline(input);
  }

  /** Whether the values themselves are needed, and not states of a fixed size. */
  boolean needsValues() {
    String function = measure.function();
    return Aggregates.declaration(function).holdsRows()
        || (SlidingRanks.computes(function) && !function.equals("count"));
  }

  @Override
  public int bytesPerRow() {
    return needsValues() || measure.distinct() ? 96 : 32;
  }

  KeptRows keptRows(SortedRows rows) {
    List<Expr> inputs = measure.inputs();
    if (measure.filtered()) {
      LongVector passes = (LongVector) rows.column(inputs.get(inputs.size() - 1));
      return KeptRows.where(rows, row -> !passes.isNull(row) && passes.get(row) != 0);
    }
    return !inputs.isEmpty() && Aggregates.declaration(measure.function()).ignoresNulls()
        ? KeptRows.notNull(rows, rows.column(inputs.get(0)))
        : KeptRows.all(rows);
  }

  /** Whether every frame is some first rows of its partition. */
  boolean onlyGrows() {
    return frame.start().edge() == Frame.Edge.UNBOUNDED_PRECEDING
        && frame.exclusion() == Frame.Exclusion.NO_OTHERS;
  }

  boolean coversPartition(WindowShape shape) {
    boolean allArePeers = shape.order().isEmpty() && frame.unit() != Frame.Unit.ROWS;
    return onlyGrows()
        && (frame.end().edge() == Frame.Edge.UNBOUNDED_FOLLOWING
            || (frame.end().edge() == Frame.Edge.CURRENT_ROW && allArePeers));
  }

  private static KeptRows firstOccurrences(FramedRows input) {
    ValueRanks ranks = new ValueRanks(input);
    KeptRows kept = input.kept();
    Runs partitions = input.rows().partitions();
    // For each value, the end of the last partition in which it was met.
    int[] metUntil = new int[ranks.count()];
    return KeptRows.where(
        input.rows(),
        row -> {
          if (!kept.contains(row) || metUntil[ranks.of(kept.before(row))] > row) {
            return false;
          }
          metUntil[ranks.of(kept.before(row))] = partitions.endAt(row);
          return true;
        });
  }

  private Computation overAllValues(FramedRows input) {
    String function = measure.function();
    if (function.equals("count")) {
      return RunningTotals.count(input);
    }
    if (coversPartition(input.rows().shape())) {
      return new WholePartitions(input);
    }
    if (SlidingRanks.computes(function)) {
      return new SlidingRanks(input, false);
    }
    Computation running =
        switch (function) {
          case "sum", "count_if" -> RunningTotals.sum(input, onlyGrows());
          case "min", "bool_and" -> onlyGrows() ? RunningTotals.extreme(input, -1) : null;
          case "max", "bool_or" -> onlyGrows() ? RunningTotals.extreme(input, 1) : null;
          default -> null;
        };
    return running != null ? running : new SegmentTree(input);
  }
}
