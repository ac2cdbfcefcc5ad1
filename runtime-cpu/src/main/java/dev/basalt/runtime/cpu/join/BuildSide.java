package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.scan.KeySet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The input of a join that is held in memory: one frozen vector for each column. */
final class BuildSide implements BuildRows {
  private static final int MIN_PARALLEL_BATCHES = 8;

  private final List<Column> layout;
  private final Batch rows;
  private final JoinShape shape;
  private final JoinMemory memory;
  private final Execution execution;
  private final Map<Column, KeySet> keySets = new HashMap<>();

  private BuildSide(
      List<Column> layout, Batch rows, JoinShape shape, JoinMemory memory, Execution execution) {
    this.layout = layout;
    this.rows = rows;
    this.shape = shape;
    this.memory = memory;
    this.execution = execution;
  }

  /** What a batch takes, as it is or as a part of a build side. */
  static long bytes(Batch batch) {
    return Math.max(batch.bytes(), batch.plainBytes());
  }

  /** Joins batches for which their {@link JoinShape#peakBytes} have been set aside. */
  static BuildSide of(
      List<Column> layout,
      List<Batch> batches,
      JoinShape shape,
      JoinMemory memory,
      Execution execution) {
    int size = Vector.grownLength(0, batches.stream().mapToLong(Batch::size).sum());
    Vector[] columns = Vector.of(Exprs.types(layout));
    IntConsumer fill =
        column -> columns[column] = concatenate(batches, column, size, columns[column]);
    if (size < (long) MIN_PARALLEL_BATCHES * execution.batchRows()) {
      IntStream.range(0, columns.length).forEach(fill);
    } else {
      execution.forEach(columns.length, fill);
    }
    Batch rows = new Batch(columns, size, 0);
    memory.use(rows.bytes() + Arrays.stream(columns).mapToLong(BuildSide::dictionaryBytes).sum());
    memory.setAside(shape.searchBytes(size, rows.bytes()));
    return new BuildSide(layout, rows, shape, memory, execution);
  }

  private static Vector concatenate(List<Batch> batches, int column, int size, Vector all) {
    all.ensureCapacity(size);
    if (all instanceof BytesVector text && !shareDictionary(batches, column)) {
      // Growing by doubling would take up to three times what has been reserved.
      long length = 0;
      for (Batch batch : batches) {
        length += batch.column(column).plainBytes(0, batch.size()) - 8L * batch.size();
      }
      text.editData(Vector.grownLength(0, length));
      text.clear();
    }
    for (Batch batch : batches) {
      all.appendRange(batch.column(column), 0, batch.size());
    }
    // The dictionary may be a column of a join below, whose memory has been given back.
    Vector whole =
        dictionaryBytes(all) > 0 && dictionaryBytes(all) > all.plainBytes(0, size)
            ? new Batch(new Vector[] {all}, size, 0).detached().column(0)
            : all;
    whole.freeze();
    return whole;
  }

  private static long dictionaryBytes(Vector column) {
    return column instanceof BytesVector text && text.dictionary() != null
        ? text.dictionary().bytes()
        : 0;
  }

  private static boolean shareDictionary(List<Batch> batches, int column) {
    BytesVector shared = null;
    for (Batch batch : batches) {
      BytesVector dictionary = ((BytesVector) batch.column(column)).dictionary();
      if (dictionary == null || (shared != null && dictionary != shared)) {
        return false;
      }
      shared = dictionary;
    }
    return true;
  }

  List<Column> layout() {
    return layout;
  }

  Batch rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  Vector vector(Column column) {
    return rows.column(layout.indexOf(column));
  }

  @Override
  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public boolean mayHaveNulls(Column column) {
    return vector(column).mayHaveNulls();
  }

  @Override
  public synchronized KeySet keySet(Column column) {
    return keySets.computeIfAbsent(column, key -> new KeySet(vector(key), memory::tryAddExtra));
  }

  @Override
  public Flow join(Flow probe, boolean mayStopEarly) {
    return join(probe, Carry.NONE);
  }

  /** The join's output for these build rows, which may be one block of several. */
  Flow join(Flow probe, Carry carry) {
    Flow joined = new Probes(shape, this, carry, execution).after(probe);
    memory.setAside(shape.lateIndexBytes(size()));
    return joined.holding(memory.reservation());
  }

  MatchFlags newMatchFlags() {
    memory.use(size());
    return new MatchFlags(size());
  }

  synchronized JoinIndex index(List<KeyColumns> keys) {
    return JoinIndex.of(this, keys, memory, execution);
  }

  /** The rows in which one of the columns is NULL. */
  BuildSide rowsWithNull(List<Column> columns) {
    List<Vector> vectors = columns.stream().map(this::vector).filter(Vector::mayHaveNulls).toList();
    int[] chosen =
        IntStream.range(0, vectors.isEmpty() ? 0 : size())
            .filter(row -> anyNull(vectors, row))
            .toArray();
    Vector[] subset = Vector.of(Exprs.types(layout));
    for (int i = 0; i < subset.length; i++) {
      subset[i].appendRows(rows.column(i), chosen, 0, chosen.length);
      subset[i].freeze();
      memory.use(subset[i].bytes());
    }
    return new BuildSide(layout, new Batch(subset, chosen.length, 0), shape, memory, execution);
  }

  static boolean anyNull(List<Vector> vectors, int row) {
    for (int i = 0; i < vectors.size(); i++) {
      if (vectors.get(i).isNull(row)) {
        return true;
      }
    }
    return false;
  }
}
