package dev.basalt.core.aggregate;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/** The bitwise AND, OR or XOR of integers. */
final class BitAccumulator implements Accumulator {
  private final LongBinaryOperator operator;
  private long[] bits = {};
  private boolean[] seen = {};

  BitAccumulator(LongBinaryOperator operator) {
    this.operator = operator;
  }

  @Override
  public void grow(int groups) {
    if (groups > seen.length) {
      seen = Arrays.copyOf(seen, Vector.grownLength(seen.length, groups));
      bits = Arrays.copyOf(bits, seen.length);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(seen, false);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    for (int row = 0; row < count; row++) {
      if (!partial.isNull(row)) {
        int group = groups[row];
        long value = ((LongVector) partial).get(row);
        bits[group] = seen[group] ? operator.applyAsLong(bits[group], value) : value;
        seen[group] = true;
      }
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    Vector state = new LongVector();
    finish(Arrays.copyOfRange(groups, from, from + count), count, state);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    result.clear();
    for (int i = 0; i < count; i++) {
      if (seen[groups[i]]) {
        ((LongVector) result).append(bits[groups[i]]);
      } else {
        result.appendNull();
      }
    }
  }

  @Override
  public long bytes() {
    return 9L * seen.length;
  }
}
