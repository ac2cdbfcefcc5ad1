package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.spill.BatchStore;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The last resort, for build rows that no hash can split: joins as many as fit with all the probe
 * rows, and then the next block. Where a probe row's fate depends on every block, its outcome so
 * far waits in the store between them.
 */
final class BlockJoin {
  private static final int FORCED_BLOCKS = 3;

  private final JoinShape shape;
  private final StoredInput build;
  private final StoredInput probe;
  private final BatchStore store;
  // For each probe batch, the id of its outcomes in the store.
  private final long[] outcomeIds;
  private int nextBatch;

  private BlockJoin(JoinShape shape, StoredInput build, StoredInput probe, BatchStore store) {
    this.shape = shape;
    this.build = build;
    this.probe = probe;
    this.store = store;
    this.outcomeIds = new long[probe.batchCount()];
  }

  /** The join's output. The build side must have rows. */
  static Flow of(JoinShape shape, StoredInput build, StoredInput probe, Execution execution) {
    return execution.parts(
        shape.outputs(), new BlockJoin(shape, build, probe, execution.store())::joinNextBlock);
  }

  private @Nullable Flow joinNextBlock(Execution part) {
    if (nextBatch == build.batchCount()) {
      return null;
    }
    boolean isFirst = nextBatch == 0;
    BuildSide block = loadBlock(part);
    boolean isLast = nextBatch == build.batchCount();
    if (!shape.judgesProbeRows() || (isFirst && isLast)) {
      return block.join(probe.read(part), Carry.NONE);
    }
    List<Column> layout = Flow.concat(probe.layout(), List.of(part.temporary(DataType.BIGINT)));
    return block.join(
        Flow.of(layout, new CarryingSource(isFirst, isLast)), new Carry(layout.size() - 1, isLast));
  }

  private BuildSide loadBlock(Execution part) {
    boolean forced = part.context().tuning().spilling() != Tuning.Spilling.WHEN_NEEDED;
    int fewestBatches = forced ? Math.max(1, build.batchCount() / FORCED_BLOCKS) : 1;
    JoinMemory memory = new JoinMemory(part);
    List<Batch> batches = new ArrayList<>();
    long rows = 0;
    long bytes = 0;
    for (; nextBatch < build.batchCount(); nextBatch++) {
      part.context().cancellation().check();
      Batch batch = build.read(nextBatch);
      rows += batch.size();
      bytes += BuildSide.bytes(batch);
      if (batches.size() < fewestBatches) {
        memory.setAside(shape.peakBytes(rows, bytes));
      } else if (!memory.trySetAside(shape.peakBytes(rows, bytes))) {
        break;
      }
      batches.add(batch);
    }
    return BuildSide.of(build.layout(), batches, shape, memory, part);
  }

  /** Each probe batch as a morsel, with its {@link Carry} as a last column. */
  private final class CarryingSource implements Source {
    private final boolean isFirst;
    private final boolean isLast;

    CarryingSource(boolean isFirst, boolean isLast) {
      this.isFirst = isFirst;
      this.isLast = isLast;
    }

    @Override
    public int start() {
      return outcomeIds.length;
    }

    @Override
    public Reader newReader() {
      return new Reader() {
        private int morsel;
        private @Nullable Vector outcomes;

        @Override
        public void seek(int newMorsel) {
          morsel = newMorsel;
          outcomes = null;
        }

        @Override
        public @Nullable Batch next() {
          if (outcomes != null) {
            if (!isLast) {
              outcomeIds[morsel] =
                  store.insert(new Batch(new Vector[] {outcomes}, outcomes.size(), 0));
            }
            return null;
          }
          Batch rows = probe.read(morsel);
          outcomes = isFirst ? zeros(rows.size()) : store.extract(outcomeIds[morsel]).column(0);
          Vector[] columns = Arrays.copyOf(rows.columns(), rows.columns().length + 1);
          columns[columns.length - 1] = outcomes;
          return new Batch(columns, rows.size(), morsel);
        }
      };
    }
  }

  private static Vector zeros(int count) {
    LongVector zeros = new LongVector();
    zeros.reset(count);
    return zeros;
  }
}
