package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.KeyTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A shortcut past hashing. When keys are integers from narrow ranges or dictionary codes, together
 * they index an array of group numbers. The ranges are learnt from the rows; the array is only a
 * cache, so it is simply emptied when they or the dictionaries change.
 */
final class GroupCache {
  private static final int MAX_ENTRIES = 1 << 20;

  /** Each row pays for emptying this many entries. */
  private static final int CREDIT_PER_ROW = 16;

  /** How many batches go straight to the table after the keys proved too diverse. */
  private static final int BATCHES_TO_REST = 32;

  /** The values of one key that the array covers. The last digit stands for NULL. */
  private static final class Digit {
    @Nullable BytesVector dictionary;
    long minimum;
    int values;
  }

  private final KeyTable table;
  private final Digit[] digits;
  private final Selection missed = new Selection();
  private final int[] codes;
  private final int[] missedRows;
  private final int[] missedGroups;

  // A group's number plus one, or 0.
  private int[] entries = {};
  private boolean valid;
  private long credit;
  private int resting;

  GroupCache(KeyTable table, int batchRows) {
    this.table = table;
    digits = new Digit[table.keys().length];
    Arrays.setAll(digits, key -> new Digit());
    codes = new int[batchRows];
    missedRows = new int[batchRows];
    missedGroups = new int[batchRows];
  }

  /** To be called when the table has been cleared. */
  void invalidate() {
    valid = false;
  }

  long bytes() {
    return 4L * entries.length;
  }

  /** As {@link KeyTable#number}. */
  void number(Vector[] keys, int count, int[] groups) {
    credit = Math.min(credit + (long) CREDIT_PER_ROW * count, 2L * MAX_ENTRIES);
    if (resting > 0) {
      resting--;
    } else if ((valid && encode(keys, count)) || (adapt(keys, count) && encode(keys, count))) {
      lookUp(keys, count, groups);
      return;
    }
    table.number(keys, count, groups);
  }

  private void lookUp(Vector[] keys, int count, int[] groups) {
    int missing = 0;
    for (int row = 0; row < count; row++) {
      int group = entries[codes[row]] - 1;
      groups[row] = group;
      missing |= group;
    }
    if (missing >= 0) {
      return;
    }
    int misses = 0;
    for (int row = 0; row < count; row++) {
      missedRows[misses] = row;
      misses += groups[row] >>> 31;
    }
    missed.of(new Batch(keys, count, 0), missedRows, misses);
    Vector[] missedKeys = new Vector[keys.length];
    Arrays.setAll(missedKeys, missed::column);
    table.number(missedKeys, misses, missedGroups);
    for (int i = 0; i < misses; i++) {
      groups[missedRows[i]] = missedGroups[i];
      entries[codes[missedRows[i]]] = missedGroups[i] + 1;
    }
  }

  /** Computes each row's index, and returns whether the array covers them all. */
  private boolean encode(Vector[] keys, int count) {
    Arrays.fill(codes, 0, count, 0);
    for (int key = 0; key < keys.length; key++) {
      boolean covered =
          keys[key] instanceof BytesVector text
              ? encodeText(text, digits[key], count)
              : encodeLongs((LongVector) keys[key], digits[key], count);
      if (!covered) {
        return false;
      }
    }
    return true;
  }

  private boolean encodeText(BytesVector text, Digit digit, int count) {
    if (text.dictionary() != digit.dictionary) {
      return false;
    }
    int[] in = text.codes();
    int radix = digit.values + 1;
    if (text.mayHaveNulls()) {
      for (int row = 0; row < count; row++) {
        codes[row] = codes[row] * radix + (text.isNull(row) ? radix - 1 : in[row]);
      }
    } else {
      for (int row = 0; row < count; row++) {
        codes[row] = codes[row] * radix + in[row];
      }
    }
    return true;
  }

  private boolean encodeLongs(LongVector longs, Digit digit, int count) {
    long[] in = longs.values();
    long minimum = digit.minimum;
    long last = digit.values - 1L;
    int radix = digit.values + 1;
    long outside = 0;
    for (int row = 0; row < count; row++) {
      if (longs.isNull(row)) {
        codes[row] = codes[row] * radix + radix - 1;
      } else {
        long offset = in[row] - minimum;
        outside |= offset | (last - offset);
        codes[row] = codes[row] * radix + (int) offset;
      }
    }
    return outside >= 0 && !longs.isWide();
  }

  /**
   * Widens the digits to cover the batch, and returns whether an array for them is worth having.
   */
  private boolean adapt(Vector[] keys, int count) {
    valid = false;
    long size = 1;
    for (int key = 0; key < keys.length; key++) {
      size *= cover(keys[key], digits[key], count) ? digits[key].values + 1L : MAX_ENTRIES + 1L;
      if (size > MAX_ENTRIES) {
        Arrays.setAll(digits, index -> new Digit());
        resting = BATCHES_TO_REST;
        return false;
      }
    }
    if (size > credit) {
      return false;
    }
    credit -= size;
    if (entries.length < size) {
      entries = new int[(int) size];
    } else {
      Arrays.fill(entries, 0, (int) size, 0);
    }
    valid = true;
    return true;
  }

  private static boolean cover(Vector key, Digit digit, int count) {
    if (key instanceof BytesVector text) {
      BytesVector dictionary = text.dictionary();
      digit.dictionary = dictionary;
      digit.values = dictionary == null ? 0 : dictionary.size();
      return dictionary != null;
    }
    if (!(key instanceof LongVector longs) || longs.isWide()) {
      return false;
    }
    long low = digit.values == 0 ? Long.MAX_VALUE : digit.minimum;
    long high = digit.values == 0 ? Long.MIN_VALUE : digit.minimum + digit.values - 1;
    for (int row = 0; row < count; row++) {
      if (!longs.isNull(row)) {
        low = Math.min(low, longs.get(row));
        high = Math.max(high, longs.get(row));
      }
    }
    if (low > high) {
      return true;
    }
    if (high - low < 0 || high - low >= MAX_ENTRIES) {
      return false;
    }
    int values = (int) (high - low) + 1;
    if (values > digit.values) {
      // A range that has grown may well grow again. Offsets wrap harmlessly at a long's ends.
      int slack = digit.values == 0 ? 0 : values / 4;
      digit.minimum = low - slack;
      digit.values = values + 2 * slack;
    }
    return true;
  }
}
