package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.spill.Exchange;
import dev.basalt.core.spill.Partitioner;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A way to partition both inputs of a join by the hash of their keys. Rows with a NULL that equals
 * nothing go to one more partition, the last, where however many there are they skew no other.
 *
 * @param byTest whether the keys take in those of a mark join's test, whose NULLs make pairs
 *     unknown. Otherwise they are the condition's, whose NULLs rule pairs out.
 * @param level how many splits the rows have been through
 */
record Split(JoinShape shape, boolean byTest, int level) {
  private static final int MAX_LEVELS = 8;
  private static final int MAX_FORCED_LEVELS = 2;

  /** A partition with more of the rows than this is taken to be filled by one key. */
  private static final double STALLED_SHARE = 0.9;

  /** The first split to try, or null for a join without keys. */
  static @Nullable Split first(JoinShape shape) {
    return shape.allKeys().isEmpty() ? null : new Split(shape, shape.keys().isEmpty(), 0);
  }

  /**
   * The split for a partition that has this share of the build rows, or null if none would help.
   */
  @Nullable Split next(double share, Tuning tuning) {
    if (level + 1
        == (tuning.spilling() == Tuning.Spilling.ALWAYS ? MAX_FORCED_LEVELS : MAX_LEVELS)) {
      return null;
    }
    if (share <= STALLED_SHARE) {
      return new Split(shape, byTest, level + 1);
    }
    return byTest || shape.testKeys().isEmpty() ? null : new Split(shape, true, level + 1);
  }

  /** Runs the flow of one side to its end, into 2^bits partitions and the one for NULLs. */
  List<StoredInput> partition(
      Flow flow, Function<KeyColumns, Column> side, int bits, Execution execution) {
    int[] keys =
        flow.positions((byTest ? shape.allKeys() : shape.keys()).stream().map(side).toList());
    int[] strictKeys =
        flow.positions(
            (byTest ? shape.testKeys() : shape.keys())
                .stream().filter(key -> !key.nullSafe()).map(side).toList());
    Exchange exchange =
        execution.partition(flow, new ByKeys(keys, strictKeys, bits, level), "a join");
    return IntStream.range(0, exchange.partitionCount())
        .mapToObj(partition -> StoredInput.of(flow.layout(), StoredRows.of(exchange, partition)))
        .toList();
  }

  private static final class ByKeys implements Partitioner {
    private final int[] keys;
    private final int[] strictKeys;
    private final int bits;
    private final int level;

    ByKeys(int[] keys, int[] strictKeys, int bits, int level) {
      this.keys = keys;
      this.strictKeys = strictKeys;
      this.bits = bits;
      this.level = level;
    }

    @Override
    public int count() {
      return (1 << bits) + 1;
    }

    @Override
    public Partitions split(Batch batch) {
      int size = batch.size();
      long[] hashes = new long[size];
      Hashing.rows(Flow.columns(batch, keys), size, hashes);
      int[] partitions = new int[size];
      for (int row = 0; row < size; row++) {
        partitions[row] = Partitions.of(Hashing.mix(hashes[row], 1L + level), bits);
      }
      for (Vector key : Flow.columns(batch, strictKeys)) {
        for (int row = 0; key.mayHaveNulls() && row < size; row++) {
          if (key.isNull(row)) {
            partitions[row] = 1 << bits;
          }
        }
      }
      return new Partitions(partitions, size, count());
    }
  }
}
