package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.hash.KeyTable;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * One thread's groups: their keys, and an accumulator for each measure. With no keys there is one.
 */
final class Groups {
  /** The types of an aggregation's keys, and how to make each measure's accumulator. */
  record Shape(
      List<DataType> keyTypes,
      List<Supplier<Accumulator>> accumulators,
      List<DataType> resultTypes) {
    List<Accumulator> newAccumulators() {
      return accumulators.stream().map(Supplier::get).toList();
    }
  }

  private final Shape shape;
  private final KeyTable table;
  private final List<Accumulator> accumulators;
  private final int batchRows;

  Groups(Shape shape, Execution execution) {
    this.shape = shape;
    this.table = new KeyTable(shape.keyTypes(), execution.context().tuning());
    this.accumulators = shape.newAccumulators();
    this.batchRows = execution.batchRows();
    grow();
  }

  KeyTable table() {
    return table;
  }

  List<Accumulator> accumulators() {
    return accumulators;
  }

  int size() {
    return shape.keyTypes().isEmpty() ? 1 : table.size();
  }

  /** Makes room in the accumulators for the keys that have been added to the table. */
  void grow() {
    for (Accumulator accumulator : accumulators) {
      accumulator.grow(size());
    }
  }

  long bytes() {
    long bytes = table.bytes();
    for (Accumulator accumulator : accumulators) {
      bytes += accumulator.bytes();
    }
    return bytes;
  }

  /** What doubling every array takes, while the old ones are still there. */
  long growthBytes() {
    long bytes = 2 * table.bytes();
    for (Accumulator accumulator : accumulators) {
      bytes += accumulator.growthBytes();
    }
    return bytes;
  }

  void clear() {
    table.clear();
    accumulators.forEach(Accumulator::clear);
  }

  /** The listed groups as new rows of their keys and then their partial states. */
  Batch partial(int[] groups, int from, int count) {
    Vector[] keys = table.keys();
    Vector[] columns = new Vector[keys.length + accumulators.size()];
    for (int i = 0; i < keys.length; i++) {
      columns[i] = keys[i].newEmpty();
      columns[i].appendRows(keys[i], groups, from, count);
    }
    for (int i = 0; i < accumulators.size(); i++) {
      columns[keys.length + i] = accumulators.get(i).partial(groups, from, count);
    }
    return new Batch(columns, count, 0);
  }

  Batch partialOfAll() {
    return partial(IntStream.range(0, size()).toArray(), 0, size());
  }

  void merge(Batch partial) {
    int keyCount = shape.keyTypes().size();
    int[] groups = new int[partial.size()];
    if (keyCount > 0) {
      table.number(Arrays.copyOf(partial.columns(), keyCount), partial.size(), groups);
      grow();
    }
    for (int i = 0; i < accumulators.size(); i++) {
      accumulators.get(i).merge(groups, partial.column(keyCount + i), partial.size());
    }
  }

  /** A reader of rows of keys and then results, with vectors of its own. */
  Results newResults() {
    return new Results();
  }

  final class Results {
    private final Vector[] columns = Vector.of(Flow.concat(shape.keyTypes(), shape.resultTypes()));
    private int[] range = {};

    /** The listed groups, valid until the next call or until the groups change. */
    Batch of(int[] groups, int count, long sequence) {
      Vector[] keys = table.keys();
      for (int i = 0; i < keys.length; i++) {
        columns[i].gather(keys[i], groups, count);
      }
      for (int i = 0; i < accumulators.size(); i++) {
        accumulators.get(i).finish(groups, count, columns[keys.length + i]);
      }
      return new Batch(columns, count, sequence);
    }

    /** At most a batch of the groups from one number up to another. */
    Batch ofRange(int from, int to, long sequence) {
      int count = Math.min(batchRows, to - from);
      if (range.length < count) {
        range = new int[count];
      }
      for (int i = 0; i < count; i++) {
        range[i] = from + i;
      }
      return of(range, count, sequence);
    }
  }
}
