package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.KeySet;
import java.util.List;
import java.util.function.IntFunction;

/** A build side that outgrew memory, and waits in the store for its probe side. */
final class SpilledBuild implements BuildRows {
  private final StoredInput rows;
  private final JoinShape shape;
  private final JoinMemory memory;
  private final Execution execution;
  private final int bits;

  SpilledBuild(StoredInput rows, JoinShape shape, JoinMemory memory, Execution execution) {
    this.rows = rows;
    this.shape = shape;
    this.memory = memory;
    this.execution = execution;
    // Decided now, since what the probe side is about to hold will be free again in time.
    this.bits = PartitionedJoin.bitsFor(rows, shape, execution);
  }

  @Override
  public boolean isEmpty() {
    return rows.rows() == 0;
  }

  @Override
  public boolean mayHaveNulls(Column column) {
    return true;
  }

  @Override
  public KeySet keySet(Column column) {
    int position = rows.layout().indexOf(column);
    IntFunction<Vector> chunk =
        index -> {
          execution.context().cancellation().check();
          return rows.read(index).column(position);
        };
    return new KeySet(chunk, rows.batchCount(), rows.rows(), memory::tryAddExtra);
  }

  @Override
  public Flow join(Flow probe, boolean mayStopEarly) {
    Split split = Split.first(shape);
    Instalments.Joiner joiner =
        split == null
            ? this::joinByBlocks
            : new PartitionedJoin(rows.consume(execution), split, bits, execution)::join;
    if (mayStopEarly && !shape.judgesBuildRows()) {
      return Instalments.join(probe, joiner, shape.outputs(), execution)
          .holding(memory.reservation());
    }
    Flow joined = joiner.join(StoredInput.detached(probe), true, execution);
    memory.reservation().release();
    return joined;
  }

  private Flow joinByBlocks(Flow probe, boolean isLast, Execution owner) {
    StoredInput probeRows = StoredInput.of(probe.layout(), owner.store(probe));
    Flow joined = BlockJoin.of(shape, rows, probeRows, owner);
    return isLast
        ? joined.followedBy(
            StoredInput.discarding(List.of(rows, probeRows), shape.outputs(), owner))
        : joined;
  }
}
