package dev.basalt.core.aggregate;

import dev.basalt.core.segment.DistinctSketch;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/**
 * A HyperLogLog sketch for each group, with a standard error of 0.8%. A group starts as a small set
 * of hashes, which counts almost exactly, and turns into registers when those would be smaller.
 */
final class DistinctCountAccumulator implements Accumulator {
  private static final int INDEX_BITS = 14;
  private static final int REGISTERS = 1 << INDEX_BITS;
  private static final int RANK_BITS = 6;
  private static final int RANK_MASK = (1 << RANK_BITS) - 1;
  private static final int MAX_SET_SLOTS = REGISTERS / Integer.BYTES;
  private static final int ARRAY_OVERHEAD = 16;
  private static final int[] NO_SET = {};
  private static final byte[] NO_REGISTERS = {};
  private static final DataType STATE = DataType.list(DataType.INTEGER);

  // An entry is a hash's top bits, which begin with its register's number, and then its rank.
  private int[][] sets = {};
  private int[] setSizes = {};
  private byte[][] registers = {};
  private long sketchBytes;

  @Override
  public void grow(int groups) {
    int before = sets.length;
    if (groups > before) {
      int length = Vector.grownLength(before, groups);
      sets = Arrays.copyOf(sets, length);
      setSizes = Arrays.copyOf(setSizes, length);
      registers = Arrays.copyOf(registers, length);
      Arrays.fill(sets, before, length, NO_SET);
      Arrays.fill(registers, before, length, NO_REGISTERS);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(sets, NO_SET);
    Arrays.fill(setSizes, 0);
    Arrays.fill(registers, NO_REGISTERS);
    sketchBytes = 0;
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    long[] hashes = new long[arguments[0].size()];
    arguments[0].mixHashes(hashes);
    for (int row = 0; row < count; row++) {
      if (!arguments[0].isNull(row)) {
        long hash = Hashing.mix(1, hashes[row]);
        int rank = Long.numberOfLeadingZeros((hash << INDEX_BITS) | (REGISTERS - 1)) + 1;
        insert(groups[row], ((int) (hash >>> 32) & ~RANK_MASK) | rank);
      }
    }
  }

  private void insert(int group, int entry) {
    if (registers[group].length == 0 && setSizes[group] >= sets[group].length / 2) {
      expand(group);
    }
    byte[] ranks = registers[group];
    if (ranks.length > 0) {
      int register = entry >>> (Integer.SIZE - INDEX_BITS);
      ranks[register] = (byte) Math.max(ranks[register], entry & RANK_MASK);
      return;
    }
    int[] set = sets[group];
    int position = (int) Hashing.mix(0, entry) & (set.length - 1);
    while (set[position] != 0 && set[position] != entry) {
      position = (position + 1) & (set.length - 1);
    }
    setSizes[group] += set[position] == 0 ? 1 : 0;
    set[position] = entry;
  }

  private void expand(int group) {
    int[] old = sets[group];
    setSizes[group] = 0;
    if (old.length == MAX_SET_SLOTS) {
      sets[group] = NO_SET;
      registers[group] = new byte[REGISTERS];
    } else {
      sets[group] = new int[Math.max(4, 2 * old.length)];
      sketchBytes +=
          (long) Integer.BYTES * (sets[group].length - old.length)
              + (old.length == 0 ? ARRAY_OVERHEAD : 0);
    }
    for (int entry : old) {
      if (entry != 0) {
        insert(group, entry);
      }
    }
  }

  /** Lists entries, which for registers are far too many to be taken for a set when merged. */
  @Override
  public Vector partial(int[] groups, int from, int count) {
    ListVector lists = (ListVector) Vector.of(STATE);
    LongVector entries = (LongVector) lists.elements();
    for (int i = from; i < from + count; i++) {
      for (int entry : sets[groups[i]]) {
        if (entry != 0) {
          entries.append(entry);
        }
      }
      byte[] ranks = registers[groups[i]];
      for (int register = 0; register < ranks.length; register++) {
        entries.append((register << (Integer.SIZE - INDEX_BITS)) | ranks[register]);
      }
      lists.finishRow();
    }
    return lists;
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    ListVector lists = (ListVector) partial;
    long[] entries = ((LongVector) lists.elements()).values();
    for (int row = 0; row < count; row++) {
      for (int entry = lists.start(row); entry < lists.end(row); entry++) {
        insert(groups[row], (int) entries[entry]);
      }
    }
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    result.clear();
    for (int i = 0; i < count; i++) {
      byte[] ranks = registers[groups[i]];
      ((LongVector) result)
          .append(
              ranks.length == 0 ? setSizes[groups[i]] : Math.round(DistinctSketch.estimate(ranks)));
    }
  }

  @Override
  public long bytes() {
    return 20L * sets.length + sketchBytes;
  }
}
