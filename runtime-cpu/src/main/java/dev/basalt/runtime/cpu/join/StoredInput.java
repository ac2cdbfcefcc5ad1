package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.pipeline.StoredRows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of a join's input that wait in the store, and can be read any number of times. */
record StoredInput(List<Column> layout, List<StoredRows> pieces) {
  static StoredInput of(List<Column> layout, StoredRows rows) {
    return new StoredInput(layout, List.of(rows));
  }

  /** A flow of no rows, which frees the inputs when its turn comes. */
  static Flow discarding(List<StoredInput> inputs, List<Column> layout, Execution execution) {
    return execution.parts(
        layout,
        part -> {
          inputs.forEach(StoredInput::discard);
          return null;
        });
  }

  /** Stored rows must not keep the build sides of the joins that produced them alive. */
  static Flow detached(Flow flow) {
    return flow.then(
        flow.layout(),
        input ->
            () -> {
              Batch batch = input.next();
              return batch == null || batch.size() == 0 ? batch : batch.detached();
            });
  }

  StoredInput none() {
    return new StoredInput(layout, List.of());
  }

  StoredInput plus(StoredInput other) {
    return new StoredInput(layout, Flow.concat(pieces, other.pieces));
  }

  /** The first row alone, stored anew in the given execution. */
  StoredInput firstRow(Execution execution) {
    StoredRows.Builder first = new StoredRows.Builder(execution.store());
    if (rows() > 0) {
      first.add(read(0).copy(0, 1));
    }
    return of(layout, first.build());
  }

  long rows() {
    return pieces.stream().mapToLong(StoredRows::rows).sum();
  }

  long bytes() {
    return pieces.stream().mapToLong(StoredRows::bytes).sum();
  }

  int batchCount() {
    return pieces.stream().mapToInt(StoredRows::batchCount).sum();
  }

  /** One batch, to read and not to change. */
  Batch read(int index) {
    int left = index;
    for (StoredRows piece : pieces) {
      if (left < piece.batchCount()) {
        return piece.read(left);
      }
      left -= piece.batchCount();
    }
    throw new IndexOutOfBoundsException(index);
  }

  Flow read(Execution execution) {
    return pieces.stream()
        .map(piece -> piece.read(layout, execution))
        .reduce(Flow.empty(layout), Flow::followedBy);
  }

  /** As {@link #read(Execution)}, but frees each batch as it goes. */
  Flow consume(Execution execution) {
    return pieces.stream()
        .map(piece -> piece.consume(layout, execution))
        .reduce(Flow.empty(layout), Flow::followedBy);
  }

  /** The rows as a build side, or null if there is no room for them and their index. */
  @Nullable BuildSide tryLoad(JoinShape shape, JoinMemory memory, Execution execution) {
    if (!memory.trySetAside(shape.peakBytes(rows(), bytes()))) {
      return null;
    }
    Batch[] batches = new Batch[batchCount()];
    execution.forEach(batches.length, index -> batches[index] = read(index));
    return BuildSide.of(layout, Arrays.asList(batches), shape, memory, execution);
  }

  void discard() {
    pieces.forEach(StoredRows::discard);
  }
}
