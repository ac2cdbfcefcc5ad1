package dev.basalt.core.aggregate;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Counts each group's distinct values, for its mode or its histogram. */
final class FrequencyAccumulator extends CollectingAccumulator {
  private static final int MAX_SLOTS = 1 << 30;

  /** What the counts become. */
  enum Result {
    LEAST_MODE,
    GREATEST_MODE,
    HISTOGRAM
  }

  private final Result kind;

  // Open addressing: half of the hash of a group and value, above one more than their row.
  private long[] slots = new long[16];

  FrequencyAccumulator(DataType type, Result kind) {
    super(List.of(type, DataType.BIGINT), true);
    this.kind = kind;
  }

  @Override
  public synchronized void clear() {
    super.clear();
    Arrays.fill(slots, 0);
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    LongVector ones = new LongVector();
    ones.reset(count);
    Arrays.fill(ones.values(), 0, count, 1);
    take(groups, new Vector[] {arguments[0], ones}, count);
  }

  @Override
  void take(int[] groups, Vector[] source, int count) {
    long[] hashes = new long[source[0].size()];
    for (int row = 0; row < count; row++) {
      hashes[row] = Hashing.mix(0, groups[row]);
    }
    source[0].mixHashes(hashes);
    Vector values = columns()[0];
    int[] added = new int[1];
    for (int row = 0; row < count; row++) {
      if (source[0].isNull(row)) {
        continue;
      }
      int hash = (int) hashes[row];
      int position = find(hash, groups[row], source[0], row);
      if (slots[position] != 0) {
        ((LongVector) columns()[1]).values()[(int) slots[position] - 1] +=
            ((LongVector) source[1]).get(row);
        continue;
      }
      added[0] = row;
      append(groups, source, added, 1);
      slots[position] = ((long) hash << 32) | values.size();
      if (values.size() > slots.length / 2) {
        rehash();
      }
    }
  }

  /** The slot that holds the group's value, or else the empty one where it belongs. */
  private int find(int hash, int group, Vector source, int row) {
    int mask = slots.length - 1;
    for (int position = hash & mask; ; position = (position + 1) & mask) {
      long slot = slots[position];
      if (slot == 0
          || ((int) (slot >> 32) == hash
              && groupOf((int) slot - 1) == group
              && source.same(row, columns()[0], (int) slot - 1))) {
        return position;
      }
    }
  }

  private void rehash() {
    if (slots.length == MAX_SLOTS) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "A mode or histogram has more than 2^29 distinct values; filter or round them first");
    }
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long slot : old) {
      int position = (int) (slot >> 32) & mask;
      while (slot != 0 && slots[position] != 0) {
        position = (position + 1) & mask;
      }
      slots[position] |= slot;
    }
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    RankSelector selector = new RankSelector(columns()[0]);
    finishEach(
        groups,
        count,
        result,
        (rows, from, size) -> {
          if (kind == Result.HISTOGRAM) {
            selector.load(rows, from, size);
            appendHistogram(selector.sorted(), size, (ListVector) result);
          } else {
            result.appendRange(columns()[0], mode(rows, from, size), 1);
          }
        });
  }

  private void appendHistogram(int[] rows, int size, ListVector maps) {
    StructVector entries = (StructVector) maps.elements();
    entries.child(0).appendRows(columns()[0], rows, 0, size);
    entries.child(1).appendRows(columns()[1], rows, 0, size);
    entries.finishRows(size);
    maps.finishRow();
  }

  private int mode(int[] rows, int from, int size) {
    Vector values = columns()[0];
    long[] counts = ((LongVector) columns()[1]).values();
    int best = rows[from];
    for (int i = from + 1; i < from + size; i++) {
      int row = rows[i];
      if (counts[row] > counts[best]
          || (counts[row] == counts[best]
              && (values.compare(row, values, best) < 0) == (kind == Result.LEAST_MODE))) {
        best = row;
      }
    }
    return best;
  }

  @Override
  public long bytes() {
    return super.bytes() + 8L * slots.length;
  }

  @Override
  public long growthBytes() {
    return super.growthBytes() + 16L * slots.length;
  }

  @Override
  public GroupFold fold(long rows, Vector result) {
    return new FrequencyFold(heldTypes().get(0), kind, result);
  }
}
