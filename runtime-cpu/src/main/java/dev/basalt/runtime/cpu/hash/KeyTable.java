package dev.basalt.runtime.cpu.hash;

import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Truth;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct keys in order of arrival. NULL is a key like any other. For one thread. */
public final class KeyTable {
  private final Slots layout;
  private final Vector[] keys;
  private long[] slots = {};
  private int size;

  // Coded keys are small only until they are spilled, or mixed with another dictionary's.
  private long plainBytes;

  private long[] hashes = {};
  private int[] added = {};
  private int[] unverified = {};

  public KeyTable(List<DataType> types, Tuning tuning) {
    layout = new Slots(tuning);
    keys = Vector.of(types);
  }

  public int size() {
    return size;
  }

  /** Each key's columns, at its number. */
  public Vector[] keys() {
    return keys;
  }

  public void clear() {
    Arrays.fill(slots, 0);
    size = 0;
    plainBytes = 0;
    for (Vector key : keys) {
      key.clear();
    }
  }

  public long bytes() {
    return 8L * slots.length + Math.max(plainBytes, new Batch(keys, size, 0).bytes());
  }

  /** Gives each row its key's number, adding the keys that are new. */
  public void number(Vector[] input, int count, int[] numbers) {
    prepare(count);
    Hashing.rows(input, count, hashes);
    int mask = slots.length - 1;
    int addedCount = 0;
    int unverifiedCount = 0;
    for (int row = 0; row < count; row++) {
      long hash = hashes[row];
      int position = (int) hash & mask;
      while (!layout.stopsAt(slots[position], hash)) {
        position = (position + 1) & mask;
      }
      if (slots[position] == 0) {
        slots[position] = Slots.of(hash, size + addedCount);
        added[addedCount++] = row;
      } else {
        unverified[unverifiedCount++] = row;
      }
      numbers[row] = Slots.entry(slots[position]);
    }
    append(input, added, addedCount);
    int mismatches = Slots.mismatches(input, keys, numbers, unverified, unverifiedCount);
    for (int i = 0; i < mismatches; i++) {
      numbers[unverified[i]] = numberOne(input, unverified[i]);
    }
  }

  private int numberOne(Vector[] input, int row) {
    int mask = slots.length - 1;
    for (int position = (int) hashes[row] & mask; ; position = (position + 1) & mask) {
      long slot = slots[position];
      if (slot == 0) {
        slots[position] = Slots.of(hashes[row], size);
        append(input, new int[] {row}, 1);
        return size - 1;
      }
      if (layout.stopsAt(slot, hashes[row]) && Slots.sameKey(input, row, keys, Slots.entry(slot))) {
        return Slots.entry(slot);
      }
    }
  }

  /**
   * As {@link #number}, with no hashing, for a table that only ever gets equal keys side by side.
   */
  public void numberRuns(Vector[] input, int count, int[] numbers) {
    if (added.length < count) {
      added = new int[count];
    }
    int last = size - 1;
    int runs = size > 0 && Slots.sameKey(input, 0, keys, last) ? 0 : 1;
    added[0] = 0;
    numbers[0] = last + runs;
    if (input.length == 1 && Slots.isPlainLongs(input[0])) {
      long[] values = ((LongVector) input[0]).values();
      for (int row = 1; row < count; row++) {
        added[runs] = row;
        runs += (int) Truth.differ(values[row], values[row - 1]);
        numbers[row] = last + runs;
      }
    } else {
      for (int row = 1; row < count; row++) {
        added[runs] = row;
        runs += Slots.sameKey(input, row, input, row - 1) ? 0 : 1;
        numbers[row] = last + runs;
      }
    }
    append(input, added, runs);
  }

  /** Gives each row a new number, equal keys too. Nothing may be looked up until it is cleared. */
  public void numberEach(Vector[] input, int count, int[] numbers) {
    for (int i = 0; i < keys.length; i++) {
      keys[i].appendRange(input[i], 0, count);
      plainBytes += keys[i].plainBytes(size, count);
    }
    for (int row = 0; row < count; row++) {
      numbers[row] = size++;
    }
  }

  private void append(Vector[] input, int[] rows, int count) {
    for (int i = 0; i < keys.length && count > 0; i++) {
      keys[i].appendRows(input[i], rows, 0, count);
      plainBytes += keys[i].plainBytes(size, count);
    }
    size += count;
  }

  private void prepare(int count) {
    if (hashes.length < count) {
      int length = Vector.grownLength(hashes.length, count);
      hashes = new long[length];
      added = new int[length];
      unverified = new int[length];
    }
    int length = Slots.lengthFor((long) size + count);
    if (length > slots.length) {
      long[] old = slots;
      slots = new long[length];
      for (long slot : old) {
        if (slot != 0) {
          int position = Slots.hash(slot) & (length - 1);
          while (slots[position] != 0) {
            position = (position + 1) & (length - 1);
          }
          slots[position] = slot;
        }
      }
    }
  }
}
