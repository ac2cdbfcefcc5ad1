package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.segment.IntegerSet;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The values of one key column of a join's build side. Its summaries are made when first asked for,
 * by the thread that sets pipelines up.
 */
public final class KeySet {
  private final @Nullable Vector keys;
  private final IntFunction<Vector> chunks;
  private final int chunkCount;
  private final long size;
  private final LongPredicate tryReserve;
  private final @Nullable Range range;
  // A join that indexes its keys late may add this while other threads test rows.
  private volatile @Nullable IntegerSet bitmap;
  private @Nullable BloomFilter bloomFilter;

  /** For keys in memory. A summary is made smaller, or not at all, if its bytes are refused. */
  public KeySet(Vector keys, LongPredicate tryReserve) {
    this(keys, index -> keys, 1, keys.size(), tryReserve);
  }

  /** For keys that have spilled, which are read again for each summary. */
  public KeySet(IntFunction<Vector> chunks, int chunkCount, long size, LongPredicate tryReserve) {
    this(null, chunks, chunkCount, size, tryReserve);
  }

  private KeySet(
      @Nullable Vector keys,
      IntFunction<Vector> chunks,
      int chunkCount,
      long size,
      LongPredicate tryReserve) {
    this.keys = keys;
    this.chunks = chunks;
    this.chunkCount = chunkCount;
    this.size = size;
    this.tryReserve = tryReserve;
    this.range = rangeOf(chunks, chunkCount);
  }

  private static @Nullable Range rangeOf(IntFunction<Vector> chunks, int chunkCount) {
    long low = Long.MAX_VALUE;
    long high = Long.MIN_VALUE;
    for (int chunk = 0; chunk < chunkCount; chunk++) {
      if (!(chunks.apply(chunk) instanceof LongVector longs) || longs.isWide()) {
        return null;
      }
      for (int row = 0; row < longs.size(); row++) {
        if (!longs.isNull(row)) {
          low = Math.min(low, longs.get(row));
          high = Math.max(high, longs.get(row));
        }
      }
    }
    return new Range(low, high);
  }

  /** The keys, unless they have spilled. */
  @Nullable Vector keys() {
    return keys;
  }

  long size() {
    return size;
  }

  /** The least and greatest key, if they are longs. */
  @Nullable Range range() {
    return range;
  }

  /**
   * The keys as a bitmap, if they are longs and it takes at most this many bits, which can be had.
   */
  public @Nullable IntegerSet bitmap(long maxBits) {
    if (range == null || !range.spansAtMost(Math.min(maxBits, IntegerSet.MAX_SPAN - 1))) {
      return null;
    }
    if (bitmap == null && tryReserve.test((range.high() - range.low()) / 8)) {
      IntegerSet set = new IntegerSet(range.low(), range.high());
      for (int chunk = 0; chunk < chunkCount; chunk++) {
        LongVector longs = (LongVector) chunks.apply(chunk);
        for (int row = 0; row < longs.size(); row++) {
          if (!longs.isNull(row)) {
            set.add(longs.get(row));
          }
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
      BloomFilter filter = new BloomFilter(size, tryReserve);
      for (int chunk = 0; chunk < chunkCount; chunk++) {
        Vector values = chunks.apply(chunk);
        long[] hashes = new long[values.size()];
        values.mixHashes(hashes);
        filter.add(hashes);
      }
      bloomFilter = filter;
    }
    return bloomFilter;
  }
}
