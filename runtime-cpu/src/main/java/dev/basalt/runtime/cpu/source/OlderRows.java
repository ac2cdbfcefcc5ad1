package dev.basalt.runtime.cpu.source;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.spill.ExchangeWriter;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.Slots;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import dev.basalt.runtime.cpu.scan.BloomFilter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Distinct rows in stored hash partitions, behind a Bloom filter. A round that brings few rows
 * reads few partitions, and none if the filter knows that they are all new.
 */
final class OlderRows {
  /** The filter cannot grow, so it is made for this many times the first rows. */
  private static final int EXPECTED_GROWTH = 64;

  private static final long SMALL_FILTER_BYTES = 16 << 10;

  private final Execution execution;
  private final MemoryAccount.Reservation memory;
  private final BloomFilter filter;
  private final Partitioner partitioner;
  private final Exchange partitions;
  private final ExchangeWriter writer;

  OlderRows(int width, int firstRows, String holder, Execution execution) {
    this.execution = execution;
    memory = execution.reserve(holder);
    long affordable = Math.max(SMALL_FILTER_BYTES, execution.allowance() / 4);
    filter =
        new BloomFilter(
            Math.max(SMALL_FILTER_BYTES, (long) EXPECTED_GROWTH * firstRows),
            bytes -> {
              if (bytes <= affordable) {
                memory.add(bytes);
              }
              return bytes <= affordable;
            });
    partitioner =
        Partitioner.byHash(
            IntStream.range(0, width).toArray(), execution.partitionBits(Long.MAX_VALUE), 0);
    partitions = new Exchange(execution.store(), partitioner.count());
    writer = execution.newWriter(partitions, partitioner, holder);
  }

  /** The rows can be found after the next {@link #flush}. */
  void add(Batch rows) {
    filter.add(hashes(rows));
    writer.write(rows);
  }

  void flush() {
    writer.flush();
  }

  /** Sets the bit of each row in the range that is here. The rows must be distinct. */
  void findAmong(Vector[] columns, int from, int to, BitSet found) {
    Batch all = new Batch(columns, to, 0);
    BitSet suspectPartitions = new BitSet();
    long[] slots = new long[Slots.lengthFor(to - from)];
    for (int start = from; start < to; start += execution.batchRows()) {
      Batch rows = all.copy(start, Math.min(execution.batchRows(), to - start));
      long[] hashes = hashes(rows);
      int[] suspects = new int[rows.size()];
      int count = filter.select(hashes, rows.size(), suspects);
      BitSet isSuspect = new BitSet();
      for (int i = 0; i < count; i++) {
        insert(slots, hashes[suspects[i]], start + suspects[i]);
        isSuspect.set(suspects[i]);
      }
      if (count > 0) {
        markPartitions(partitioner.split(rows), isSuspect, suspectPartitions);
      }
    }
    for (int partition : suspectPartitions.stream().toArray()) {
      StoredRows stored = StoredRows.of(partitions, partition);
      for (int index = 0; index < stored.batchCount(); index++) {
        execution.context().cancellation().check();
        lookUp(stored.read(index), slots, columns, found);
      }
    }
  }

  private static void insert(long[] slots, long hash, int entry) {
    int position = (int) hash & (slots.length - 1);
    while (slots[position] != 0) {
      position = (position + 1) & (slots.length - 1);
    }
    slots[position] = Slots.of(hash, entry);
  }

  private static void markPartitions(Partitions split, BitSet rows, BitSet marked) {
    for (int partition = 0; partition < split.count(); partition++) {
      int start = split.start(partition);
      if (Arrays.stream(split.rows(), start, start + split.size(partition)).anyMatch(rows::get)) {
        marked.set(partition);
      }
    }
  }

  private static void lookUp(Batch rows, long[] slots, Vector[] columns, BitSet found) {
    long[] hashes = hashes(rows);
    int mask = slots.length - 1;
    for (int row = 0; row < rows.size(); row++) {
      for (int position = (int) hashes[row] & mask;
          slots[position] != 0;
          position = (position + 1) & mask) {
        long slot = slots[position];
        if (Slots.hash(slot) == (int) hashes[row]
            && Slots.sameKey(rows.columns(), row, columns, Slots.entry(slot))) {
          found.set(Slots.entry(slot));
        }
      }
    }
  }

  private static long[] hashes(Batch rows) {
    long[] hashes = new long[rows.size()];
    Hashing.rows(rows.columns(), rows.size(), hashes);
    return hashes;
  }

  void release() {
    partitions.close();
    memory.release();
  }
}
