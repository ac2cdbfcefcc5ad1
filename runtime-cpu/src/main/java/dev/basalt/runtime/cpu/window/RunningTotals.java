package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Aggregates that one pass prepares, and that then take constant time for each frame. */
final class RunningTotals {
  private RunningTotals() {}

  static Computation count(FramedRows input) {
    return () ->
        input.eachFrame(
            (frames, count, result) -> {
              result.reset(count);
              long[] out = ((LongVector) result).values();
              for (int i = 0; i < count; i++) {
                out[i] = frames.size(i);
              }
            });
  }

  /** A sum, or null if running totals could overflow or would have to subtract inexact values. */
  static @Nullable Computation sum(FramedRows input, boolean onlyGrows) {
    Vector values = input.inputs()[0];
    if (values instanceof LongVector longs && !longs.isWide()) {
      return exactSum(input, longs.values());
    }
    return values instanceof DoubleVector doubles && onlyGrows
        ? floatingSum(input, doubles.values())
        : null;
  }

  private static @Nullable Computation exactSum(FramedRows input, long[] values) {
    input.rows().reservePerRow(Long.BYTES);
    long[] totals = new long[input.kept().size() + 1];
    long magnitude = 0;
    for (int row = 0; row < totals.length - 1; row++) {
      totals[row + 1] = totals[row] + values[row];
      magnitude += Math.abs(values[row]);
      if (magnitude < 0) {
        return null;
      }
    }
    return () ->
        input.eachFrame(
            (frames, count, result) -> {
              resetWithNulls(frames, count, result);
              long[] out = ((LongVector) result).values();
              Arrays.fill(out, 0, count, 0);
              for (int piece = 0; piece < frames.pieces(); piece++) {
                int[] starts = frames.starts[piece];
                int[] ends = frames.ends[piece];
                for (int i = 0; i < count; i++) {
                  out[i] += totals[ends[i]] - totals[starts[i]];
                }
              }
            });
  }

  private static @Nullable Computation floatingSum(FramedRows input, double[] values) {
    input.rows().reservePerRow(Double.BYTES);
    double[] totals = new double[input.kept().size() + 1];
    for (int partition = 0; partition < input.rows().partitions().count(); partition++) {
      double total = 0;
      for (int row = start(input, partition), end = start(input, partition + 1); row < end; row++) {
        total += values[row];
        totals[row + 1] = total;
      }
      if (!Double.isFinite(total)) {
        return null;
      }
    }
    return () ->
        input.eachFrame(
            (frames, count, result) -> {
              resetWithNulls(frames, count, result);
              double[] out = ((DoubleVector) result).values();
              for (int i = 0; i < count; i++) {
                out[i] = totals[frames.ends[0][i]];
              }
            });
  }

  /** The least (-1) or greatest (1) value of frames that start with their partition. */
  static Computation extreme(FramedRows input, int direction) {
    input.rows().reservePerRow(Integer.BYTES);
    Vector values = input.inputs()[0];
    int[] bestRows = new int[input.kept().size()];
    for (int partition = 0; partition < input.rows().partitions().count(); partition++) {
      int best = start(input, partition);
      for (int row = best, end = start(input, partition + 1); row < end; row++) {
        best = Integer.signum(values.compare(row, values, best)) == direction ? row : best;
        bestRows[row] = best;
      }
    }
    return () -> {
      int[] chosen = new int[input.rows().batchRows()];
      return input.eachFrame(
          (frames, count, result) -> {
            for (int i = 0; i < count; i++) {
              chosen[i] = frames.size(i) == 0 ? -1 : bestRows[frames.ends[0][i] - 1];
            }
            input.rows().gather(values, chosen, count, result);
          });
    };
  }

  private static int start(FramedRows input, int partition) {
    return input.kept().before(input.rows().partitions().start(partition));
  }

  private static void resetWithNulls(Frames frames, int count, Vector result) {
    result.reset(count);
    for (int i = 0; i < count; i++) {
      if (frames.size(i) == 0) {
        result.setNull(i);
      }
    }
  }
}
