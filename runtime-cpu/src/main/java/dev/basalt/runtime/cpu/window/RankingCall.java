package dev.basalt.runtime.cpu.window;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A function of a row's place in its partition. */
record RankingCall(Aggregate.Measure measure) implements WindowCall {
  @Override
  public Column output() {
    return measure.output();
  }

  @Override
  public List<Expr> inputs() {
    return WindowCall.varying(measure.arguments());
  }

  @Override
  public int bytesPerRow() {
    return 0;
  }

  @Override
  public Computation prepare(SortedRows rows) {
    Runs partitions = rows.partitions();
    Computation.Evaluation evaluation =
        switch (measure.function()) {
          case "row_number" -> integers(row -> row - partitions.startAt(row) + 1);
          case "ntile" -> tiles(partitions, rows.operand(measure.arguments().get(0)));
          default -> byPeers(partitions, rows.peers());
        };
    return () -> evaluation;
  }

  private Computation.Evaluation byPeers(Runs partitions, Runs peers) {
    IntUnaryOperator earlier = row -> peers.startAt(row) - partitions.startAt(row);
    IntUnaryOperator size = row -> partitions.endAt(row) - partitions.startAt(row);
    return switch (measure.function()) {
      case "rank" -> integers(row -> earlier.applyAsInt(row) + 1);
      case "dense_rank" -> integers(row -> peers.of(row) - peers.of(partitions.startAt(row)) + 1);
      case "percent_rank" -> ratios(earlier, row -> Math.max(1, size.applyAsInt(row) - 1));
      case "cume_dist" -> ratios(row -> peers.endAt(row) - partitions.startAt(row), size);
      default -> throw new IllegalArgumentException(measure.function());
    };
  }

  private static Computation.Evaluation integers(IntUnaryOperator value) {
    return (from, count, result) -> {
      result.reset(count);
      long[] out = ((LongVector) result).values();
      for (int i = 0; i < count; i++) {
        out[i] = value.applyAsInt(from + i);
      }
    };
  }

  private static Computation.Evaluation ratios(IntUnaryOperator part, IntUnaryOperator whole) {
    return (from, count, result) -> {
      result.reset(count);
      double[] out = ((DoubleVector) result).values();
      for (int i = 0; i < count; i++) {
        out[i] = (double) part.applyAsInt(from + i) / whole.applyAsInt(from + i);
      }
    };
  }

  private static Computation.Evaluation tiles(Runs partitions, SortedRows.Operand tiles) {
    return (from, count, result) -> {
      result.reset(count);
      long[] out = ((LongVector) result).values();
      for (int i = 0; i < count; i++) {
        int row = from + i;
        int start = partitions.startAt(row);
        if (tiles.isNull(row)) {
          result.setNull(i);
        } else {
          out[i] = tile(row - start, partitions.endAt(row) - start, tiles.getLong(row));
        }
      }
    };
  }

  /** The earlier tiles take one more row each, until the rest divide evenly. */
  private static int tile(int place, int size, long wanted) {
    if (wanted <= 0) {
      throw ErrorCode.INVALID_ARGUMENT_FOR_NTILE.exception(
          "The argument of ntile must be at least 1, but is " + wanted);
    }
    int tiles = (int) Math.min(wanted, size);
    int small = size / tiles;
    int larger = size % tiles;
    return 1 + (place < larger * (small + 1) ? place / (small + 1) : (place - larger) / small);
  }
}
