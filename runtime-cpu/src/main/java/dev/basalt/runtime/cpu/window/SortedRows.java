package dev.basalt.runtime.cpu.window;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whole partitions in the window's order, and the resources for work on them. Threads share it. */
sealed class SortedRows permits PageRows {
  /** A value for each row: a column, or one constant. */
  static final class Operand {
    final Vector values;
    private final int first;
    private final int mask;

    private Operand(Vector values, int first, int mask) {
      this.first = first;
      this.values = values;
      this.mask = mask;
    }

    /** Where a row's value is. */
    int at(int row) {
      return (row - first) & mask;
    }

    Operand field(int field) {
      return new Operand(((StructVector) values).child(field), first, mask);
    }

    boolean isNull(int row) {
      return values.isNull(at(row));
    }

    long getLong(int row) {
      return ((LongVector) values).get(at(row));
    }
  }

  private final Batch table;
  private final WindowShape shape;
  private final MemoryAccount.Reservation memory;
  private final Execution execution;
  private final Runs partitions;
  private @Nullable Runs peers;

  SortedRows(
      Batch table, WindowShape shape, MemoryAccount.Reservation memory, Execution execution) {
    this(table, partitionsOf(table, shape, memory), shape, memory, execution);
  }

  SortedRows(
      Batch table,
      Runs partitions,
      WindowShape shape,
      MemoryAccount.Reservation memory,
      Execution execution) {
    this.table = table;
    this.partitions = partitions;
    this.shape = shape;
    this.memory = memory;
    this.execution = execution;
  }

  private static Runs partitionsOf(
      Batch table, WindowShape shape, MemoryAccount.Reservation memory) {
    memory.add((long) ListedRuns.BYTES_PER_ROW * table.size());
    return new ListedRuns(
        List.of(Flow.columns(table, shape.partitionPositions())), table.size(), null);
  }

  int size() {
    return table.size();
  }

  /** The row with which each {@link #column} starts. */
  int first() {
    return 0;
  }

  WindowShape shape() {
    return shape;
  }

  Vector column(Expr value) {
    return table.column(shape.position(value));
  }

  Operand operand(Expr value) {
    return value instanceof Literal literal
        ? new Operand(Values.single(literal.type(), literal.value()), 0, 0)
        : new Operand(column(value), first(), -1);
  }

  KeptRows notNull(Expr value) {
    return KeptRows.notNull(this, column(value));
  }

  /**
   * A vector with the value in the chosen rows, whose numbers it changes to their places in that
   * vector. Negative ones stay.
   */
  Vector fetch(Expr value, int[] chosen, int count) {
    return column(value);
  }

  /** The first row of this row's partition that is not before the target. */
  int search(RangeTarget target, int row, int hint) {
    return target.search(target.keys.values, hint, partitions.startAt(row), partitions.endAt(row));
  }

  Runs partitions() {
    return partitions;
  }

  /** The runs of rows that tie in the order, within their partition. */
  synchronized Runs peers() {
    if (peers == null) {
      reservePerRow(ListedRuns.BYTES_PER_ROW);
      List<Vector> keys = shape.order().stream().map(key -> column(key.column())).toList();
      peers = new ListedRuns(keys, size(), partitions);
    }
    return peers;
  }

  /** The most rows that one call of an evaluation is given. */
  int batchRows() {
    return Math.max(1, Math.min(size(), execution.batchRows()));
  }

  /** Takes memory for as long as these rows live, or gives some back. Checks for cancellation. */
  void reserve(long bytes) {
    checkCancellation();
    if (bytes != 0) {
      memory.add(bytes);
    }
  }

  void reservePerRow(long bytes) {
    reserve(bytes * size());
  }

  void checkCancellation() {
    execution.context().cancellation().check();
  }

  /**
   * As {@link Vector#gatherOrNull}, but first fails with 53200 if repeating long lists would take
   * more memory than there is.
   */
  void gather(Vector source, int[] chosen, int count, Vector result) {
    if (source instanceof ListVector lists && lists.elements().size() > 0) {
      long elements = 0;
      for (int i = 0; i < count; i++) {
        elements += chosen[i] < 0 ? 0 : lists.end(chosen[i]) - lists.start(chosen[i]);
      }
      long bytes = elements * (lists.elements().bytes() / lists.elements().size() + 1);
      reserve(bytes);
      reserve(-bytes);
    }
    result.gatherOrNull(source, chosen, count);
  }
}
