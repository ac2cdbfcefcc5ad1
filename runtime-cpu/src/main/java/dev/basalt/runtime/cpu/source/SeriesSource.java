package dev.basalt.runtime.cpu.source;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.RangeSource;

/** An arithmetic progression. */
public final class SeriesSource extends RangeSource {
  private final long first;
  private final long step;

  public SeriesSource(long first, long last, long step, Execution execution) {
    super(length(first, last, step), execution);
    this.first = first;
    this.step = step;
  }

  private static long length(long first, long last, long step) {
    if (step == 0) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "The step of generate_series cannot be zero");
    }
    if (step > 0 ? first > last : first < last) {
      return 0;
    }
    long steps =
        Long.divideUnsigned(step > 0 ? last - first : first - last, step > 0 ? step : -step);
    if (steps < 0 || steps == Long.MAX_VALUE) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "generate_series would give more than 2^63 - 1 rows; narrow its range");
    }
    return steps + 1;
  }

  @Override
  protected RangeReader newRangeReader() {
    LongVector numbers = new LongVector();
    Vector[] columns = {numbers};
    return (from, count, morsel) -> {
      numbers.reset(count);
      long[] values = numbers.values();
      long value = first + from * step;
      for (int row = 0; row < count; row++, value += step) {
        values[row] = value;
      }
      return new Batch(columns, count, morsel);
    };
  }
}
