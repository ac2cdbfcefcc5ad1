package dev.basalt.runtime.cpu.sort;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The keys of some rows from all over a store, in the order in which they are stored. */
public final class KeySample {
  private static final int ROWS_PER_BATCH = 4;

  private final Batch keys;
  private final long[] positions;
  private final double[] weights;

  /** Takes about so many rows, and at least two if there are two. Other columns stay empty. */
  public KeySample(
      StoredRows rows,
      List<Column> layout,
      int[] keyPositions,
      int wanted,
      MemoryAccount.Reservation memory,
      Execution execution) {
    long rowBytes = rows.bytes() / rows.rows() + 1;
    long room = Math.max(execution.allowance() / 4, Intake.floor(0, execution));
    int size = (int) Math.max(2 * ROWS_PER_BATCH, Math.min(wanted, room / rowBytes));
    int batches = Math.min(rows.batchCount(), size / ROWS_PER_BATCH);
    Vector[] columns = Vector.of(Exprs.types(layout));
    int[] distinctKeys = Arrays.stream(keyPositions).distinct().toArray();
    positions = new long[size];
    weights = new double[size];
    SplittableRandom random = new SplittableRandom(rows.rows());
    int taken = 0;
    for (int i = 0; i < batches; i++) {
      execution.context().cancellation().check();
      int index = inStretch(i, batches, rows.batchCount(), random);
      Batch batch = rows.read(index);
      int[] chosen = new int[Math.min(batch.size(), size / batches)];
      double weight = (double) Tables.bytes(batch) / chosen.length;
      for (int j = 0; j < chosen.length; j++) {
        chosen[j] = inStretch(j, chosen.length, batch.size(), random);
        positions[taken] = position(index, chosen[j]);
        weights[taken++] = weight;
      }
      for (int key : distinctKeys) {
        columns[key].appendRows(batch.column(key), chosen, 0, chosen.length);
      }
      memory.resize(new Batch(columns, taken, 0).bytes());
    }
    keys = new Batch(columns, taken, 0);
  }

  /** A random number from one of several equal stretches of those below a limit. */
  private static int inStretch(int stretch, int stretches, long limit, SplittableRandom random) {
    return (int) random.nextLong(limit * stretch / stretches, limit * (stretch + 1) / stretches);
  }

  static long position(long batchIndex, int row) {
    return (batchIndex << Integer.SIZE) | row;
  }

  public Batch keys() {
    return keys;
  }

  long position(int sampled) {
    return positions[sampled];
  }

  /** In proportion to the bytes that the row stands for. */
  double weight(int sampled) {
    return weights[sampled];
  }
}
