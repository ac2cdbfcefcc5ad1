package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The values of one key column of a join's build side. Its summaries are made when first asked for,
 * by the thread that sets pipelines up.
 */
public final class KeySet {
  private final Vector keys;
  private final LongConsumer reserve;
  private final @Nullable Range range;
  // A join that indexes its keys late may add this while other threads test rows.
  private volatile @Nullable IntegerSet bitmap;
  private @Nullable BloomFilter bloomFilter;

  public KeySet(Vector keys, LongConsumer reserve) {
    this.keys = keys;
    this.reserve = reserve;
    this.range = keys instanceof LongVector longs && !longs.isWide() ? rangeOf(longs) : null;
  }

  private static Range rangeOf(LongVector keys) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (int row = 0; row < keys.size(); row++) {
      if (!keys.isNull(row)) {
        low = Math.min(low, keys.get(row));
        high = Math.max(high, keys.get(row));
      }
    }
    return new Range(low, high);
  }

  public Vector keys() {
    return keys;
  }

  /** The least and greatest key, if they are longs. */
  @Nullable Range range() {
    return range;
  }

  /** The keys as a bitmap, if they are longs and it takes at most this many bits. */
  public @Nullable IntegerSet bitmap(long maxBits) {
    if (range == null || !range.spansAtMost(Math.min(maxBits, IntegerSet.MAX_SPAN - 1))) {
      return null;
    }
    if (bitmap == null) {
      reserve.accept((range.high() - range.low()) / 8);
      IntegerSet set = new IntegerSet(range.low(), range.high());
      LongVector longs = (LongVector) keys;
      for (int row = 0; row < longs.size(); row++) {
        if (!longs.isNull(row)) {
          set.add(longs.get(row));
        }
      }
      bitmap = set;
    }
    return bitmap;
  }

  /** Whether any scan can have dropped rows for these keys. */
  boolean isSummarised() {
    return bitmap != null || bloomFilter != null;
  }

  /**
   * Lists the rows whose value every summary made so far passes, and returns how many there are.
   */
  int select(Vector values, long[] hashes, int[] rows) {
    int count = values.size();
    if (bitmap == null) {
      Hashing.rows(new Vector[] {values}, count, hashes);
      count = bloomFilter().select(hashes, count, rows);
    } else {
      for (int row = 0; row < count; row++) {
        rows[row] = row;
      }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      rows[kept] = row;
      kept += !values.isNull(row) && isInRangeAndBitmap(values, row) ? 1 : 0;
    }
    return kept;
  }

  private boolean isInRangeAndBitmap(Vector values, int row) {
    if (range == null) {
      return true;
    }
    LongVector longs = (LongVector) values;
    long value = longs.get(row);
    return longs.isNarrow(row)
        && (bitmap == null
            ? (range.low() <= value && value <= range.high())
            : bitmap.has(value) == 1);
  }

  BloomFilter bloomFilter() {
    if (bloomFilter == null) {
      bloomFilter = new BloomFilter(keys);
      reserve.accept(bloomFilter.bytes());
    }
    return bloomFilter;
  }
}
