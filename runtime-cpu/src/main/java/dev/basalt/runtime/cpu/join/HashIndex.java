package dev.basalt.runtime.cpu.join;

import dev.basalt.core.function.Finder;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.Slots;
import dev.basalt.runtime.cpu.pipeline.Execution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For any keys. Rows are partitioned by hash, and each partition has its own stretch of one table,
 * so that threads fill them without locks and each fits the cache while it is filled.
 */
final class HashIndex implements JoinIndex {
  private static final int BATCHES_PER_PARTITION = 8;
  private static final int MAX_PARTITION_BITS = 10;

  private final Vector[] keys;
  private final Slots layout;
  private final int partitionBits;
  private final int[] starts;
  private final int[] masks;
  private final long[] slots;
  private final int[] nextRows;
  private volatile boolean hasDuplicates;

  HashIndex(Vector[] keys, List<Boolean> nullSafe, JoinMemory memory, Execution execution) {
    this.keys = keys;
    this.layout = new Slots(execution.context().tuning());
    int count = keys[0].size();
    int partitionCount = count / execution.batchRows() / BATCHES_PER_PARTITION;
    partitionBits =
        Math.min(MAX_PARTITION_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(partitionCount));
    long whileBuilding = 16L * count;
    memory.use(whileBuilding + 4L * count);
    long[] hashes = new long[count];
    Hashing.rows(keys, count, hashes);
    Partitions partitions = Partitions.byHash(hashes, count, partitionBits);
    starts = new int[partitions.count()];
    masks = new int[partitions.count()];
    long length = 0;
    for (int partition = 0; partition < starts.length; partition++) {
      starts[partition] = Vector.grownLength(0, length);
      masks[partition] = Slots.lengthFor(partitions.size(partition)) - 1;
      length += masks[partition] + 1L;
    }
    memory.use(8 * length);
    slots = new long[Vector.grownLength(0, length)];
    nextRows = new int[count];
    List<Vector> strictKeys = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      if (!nullSafe.get(i) && keys[i].mayHaveNulls()) {
        strictKeys.add(keys[i]);
      }
    }
    execution.forEach(starts.length, partition -> fill(partitions, partition, hashes, strictKeys));
    memory.use(-whileBuilding);
  }

  private void fill(Partitions partitions, int partition, long[] hashes, List<Vector> strictKeys) {
    int start = partitions.start(partition);
    boolean duplicates = false;
    for (int i = start + partitions.size(partition) - 1; i >= start; i--) {
      int row = partitions.rows()[i];
      if (BuildSide.anyNull(strictKeys, row)) {
        nextRows[row] = NO_ROW;
      } else {
        int position = positionOf(keys, row, hashes[row]);
        nextRows[row] = Slots.entry(slots[position]);
        duplicates |= slots[position] != 0;
        slots[position] = Slots.of(hashes[row], row);
      }
    }
    if (duplicates) {
      hasDuplicates = true;
    }
  }

  /** The slot that holds the row's key, or the empty one where it would go. */
  private int positionOf(Vector[] input, int row, long hash) {
    int partition = Partitions.of(hash, partitionBits);
    for (int probe = (int) hash; ; probe++) {
      int position = starts[partition] + (probe & masks[partition]);
      long slot = slots[position];
      if (layout.stopsAt(slot, hash)
          && (slot == 0 || Slots.sameKey(input, row, keys, Slots.entry(slot)))) {
        return position;
      }
    }
  }

  @Override
  public Finder newFinder() {
    return new Finder() {
      private long[] hashes = {};
      private int[] unverified = {};

      @Override
      public void find(Vector[] input, int count, int[] firstRows) {
        if (hashes.length < count) {
          hashes = new long[firstRows.length];
          unverified = new int[firstRows.length];
        }
        Hashing.rows(input, count, hashes);
        int found = findCandidates(hashes, count, firstRows, unverified);
        int mismatches = Slots.mismatches(input, keys, firstRows, unverified, found);
        for (int i = 0; i < mismatches; i++) {
          int row = unverified[i];
          firstRows[row] = Slots.entry(slots[positionOf(input, row, hashes[row])]);
        }
      }
    };
  }

  private int findCandidates(long[] hashes, int count, int[] candidates, int[] found) {
    int foundCount = 0;
    for (int row = 0; row < count; row++) {
      long hash = hashes[row];
      int partition = Partitions.of(hash, partitionBits);
      int start = starts[partition];
      int mask = masks[partition];
      int probe = (int) hash;
      long slot = slots[start + (probe & mask)];
      while (!layout.stopsAt(slot, hash)) {
        slot = slots[start + (++probe & mask)];
      }
      candidates[row] = Slots.entry(slot);
      found[foundCount] = row;
      foundCount += ~Slots.entry(slot) >>> 31;
    }
    return foundCount;
  }

  @Override
  public int @Nullable [] nextRows() {
    return hasDuplicates ? nextRows : null;
  }
}
