package dev.basalt.runtime.cpu.window;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.aggregate.MeasureCall;
import dev.basalt.runtime.cpu.aggregate.SortingAccumulator;
import java.util.Arrays;
import java.util.function.Function;

/** What an aggregate reads: its inputs in the kept rows, and each row's frame among those. */
final class FramedRows {
  /** Computes a batch of frames. */
  interface FrameFunction {
    void compute(Frames frames, int count, Vector result);
  }

  private final AggregateCall call;
  private final SortedRows rows;
  private final KeptRows kept;
  private final Vector[] inputs;

  FramedRows(AggregateCall call, SortedRows rows, KeptRows kept) {
    this(call, rows, kept, values -> kept.select(rows, values));
  }

  private FramedRows(
      AggregateCall call, SortedRows rows, KeptRows kept, Function<Vector, Vector> select) {
    this.call = call;
    this.rows = rows;
    this.kept = kept;
    MeasureCall measure = call.measure();
    inputs = new Vector[measure.inputs().size() - (measure.filtered() ? 1 : 0)];
    Arrays.setAll(inputs, i -> select.apply(rows.column(measure.inputs().get(i))));
  }

  /** The frames alone, for an aggregate that gets its inputs elsewhere or needs none. */
  static FramedRows withoutValues(AggregateCall call, SortedRows rows, KeptRows kept) {
    return new FramedRows(call, rows, kept, Vector::newEmpty);
  }

  MeasureCall measure() {
    return call.measure();
  }

  SortedRows rows() {
    return rows;
  }

  KeptRows kept() {
    return kept;
  }

  Vector[] inputs() {
    return inputs;
  }

  boolean holdsRows() {
    return Aggregates.declaration(measure().function()).holdsRows();
  }

  Vector newResult() {
    return Vector.of(call.output().type());
  }

  Frames newFrames() {
    return new Frames(call.frame(), rows, kept);
  }

  Accumulator newAccumulator() {
    // With the NULLs gone, the first value is the one that DuckDB picks.
    String function = measure().function().equals("any_value") ? "first" : measure().function();
    return SortingAccumulator.forCall(function, measure().arguments(), measure().order());
  }

  Computation.Evaluation eachFrame(FrameFunction function) {
    Frames frames = newFrames();
    return (from, count, result) -> {
      frames.find(from, count);
      function.compute(frames, count, result);
    };
  }

  /** As {@link #eachFrame}, computing equal consecutive frames once. */
  Computation.Evaluation eachDistinctFrame(FrameFunction function) {
    int[] places = new int[rows.batchRows()];
    Vector distinctResults = newResult();
    return eachFrame(
        (frames, count, result) -> {
          int distinct = frames.dropRepeats(count, places);
          function.compute(frames, distinct, distinct == count ? result : distinctResults);
          if (distinct < count) {
            rows.gather(distinctResults, places, count, result);
          }
        });
  }
}
