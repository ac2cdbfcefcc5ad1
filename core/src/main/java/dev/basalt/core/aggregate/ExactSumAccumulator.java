package dev.basalt.core.aggregate;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Sums integers and decimals. A sum is one long, plus a count of 2^64s that is allocated only when
 * some sum first leaves the range of a long.
 */
public final class ExactSumAccumulator implements Accumulator.OfLongs {
  private static final long[] NO_CARRIES = {};

  /** The upper 64 bits of 10^38. */
  private static final long HIGH_OF_LIMIT = 0x4B3B_4CA8_5A86_C47AL;

  private final DataType type;
  private long[] sums = {};
  private long[] carries = NO_CARRIES;
  private boolean[] seen = {};

  ExactSumAccumulator(DataType type) {
    this.type = type;
  }

  @Override
  public void grow(int groups) {
    if (groups > sums.length) {
      sums = Arrays.copyOf(sums, Vector.grownLength(sums.length, groups));
      seen = Arrays.copyOf(seen, sums.length);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(seen, false);
    carries = NO_CARRIES;
  }

  @Override
  public void add(int group, long value) {
    long before = sums[group];
    long after = before + value;
    sums[group] = after;
    seen[group] = true;
    if (((before ^ after) & (value ^ after)) < 0) {
      carry(group, value < 0 ? -1 : 1);
    }
  }

  private void carry(int group, long amount) {
    if (carries.length < sums.length) {
      carries = Arrays.copyOf(carries, sums.length);
    }
    try {
      carries[group] = Math.addExact(carries[group], amount);
    } catch (ArithmeticException e) {
      throw outOfRange();
    }
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    merge(groups, arguments[0], count);
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    LongVector addends = (LongVector) partial;
    long[] values = addends.values();
    for (int row = 0; row < count; row++) {
      if (!addends.isNull(row)) {
        add(groups[row], values[row]);
        if (!addends.isNarrow(row)) {
          carry(groups[row], addends.high(row));
          carry(groups[row], values[row] >>> 63);
        }
      }
    }
  }

  @Override
  public Vector partial(int[] groups, int from, int count) {
    LongVector state = new LongVector();
    write(groups, from, count, state);
    return state;
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    LongVector totals = (LongVector) result;
    write(groups, 0, count, totals);
    for (int row = 0; totals.isWide() && row < count; row++) {
      if (!totals.isNarrow(row) && (!type.mayBeWide() || exceedsPrecision(totals, row))) {
        throw outOfRange();
      }
    }
  }

  private static boolean exceedsPrecision(LongVector totals, int row) {
    long high = totals.high(row);
    return (high >= HIGH_OF_LIMIT || high < -HIGH_OF_LIMIT)
        && totals.getBig(row).abs().compareTo(BigInteger.TEN.pow(DataType.MAX_PRECISION)) >= 0;
  }

  private void write(int[] groups, int from, int count, LongVector into) {
    into.reset(count);
    long[] out = into.values();
    for (int i = 0; i < count; i++) {
      int group = groups[from + i];
      out[i] = sums[group];
      if (!seen[group]) {
        into.setNull(i);
      }
    }
    for (int i = 0; i < count && carries.length > 0; i++) {
      int group = groups[from + i];
      if (group < carries.length) {
        if (carries[group] == Long.MIN_VALUE) {
          throw outOfRange();
        }
        into.set(i, carries[group] + (out[i] >> 63), out[i]);
      }
    }
  }

  private BasaltException outOfRange() {
    return ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
        "SUM is out of range for " + type + "; cast its argument to DOUBLE for an approximate sum");
  }

  @Override
  public long bytes() {
    return 9L * sums.length + 8L * carries.length;
  }
}
