package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Sums months, days and microseconds apart. Only the totals need fit an interval. */
final class IntervalSumAccumulator implements Accumulator {
  private static final DataType TOTAL = DataType.decimal(DataType.MAX_PRECISION, 0);
  private static final DataType STATE = States.struct(List.of(TOTAL, TOTAL, TOTAL));

  private final List<Accumulator> parts =
      Stream.<Accumulator>generate(() -> new ExactSumAccumulator(TOTAL)).limit(3).toList();

  @Override
  public void grow(int groups) {
    parts.forEach(part -> part.grow(groups));
  }

  @Override
  public void clear() {
    parts.forEach(Accumulator::clear);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    LongVector values = new LongVector();
    for (int part = 0; part < parts.size(); part++) {
      values.clear();
      values.appendRange(((StructVector) arguments[0]).child(part), 0, count);
      values.addNullsOf(arguments[0]);
      parts.get(part).add(groups, new Vector[] {values}, count);
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    StructVector state = (StructVector) Vector.of(STATE);
    int[] listed = Arrays.copyOfRange(groups, from, from + count);
    for (int part = 0; part < parts.size(); part++) {
      parts.get(part).finish(listed, count, state.child(part));
    }
    state.finishRows(count);
    return state;
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    for (int part = 0; part < parts.size(); part++) {
      parts.get(part).add(groups, new Vector[] {((StructVector) partial).child(part)}, count);
    }
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    Vector[] totals = States.children(partial(groups, 0, count));
    result.clear();
    for (int i = 0; i < count; i++) {
      if (totals[0].isNull(i)) {
        result.appendNull();
        continue;
      }
      long months = ((LongVector) totals[0]).get(i);
      long days = ((LongVector) totals[1]).get(i);
      LongVector micros = (LongVector) totals[2];
      if (months != (int) months || days != (int) days || !micros.isNarrow(i)) {
        throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
            "SUM is out of range for INTERVAL; sum the intervals' epoch seconds instead");
      }
      ((IntervalVector) result).append(new Interval((int) months, (int) days, micros.get(i)));
    }
  }

  @Override
  public long bytes() {
    return parts.stream().mapToLong(Accumulator::bytes).sum();
  }
}
