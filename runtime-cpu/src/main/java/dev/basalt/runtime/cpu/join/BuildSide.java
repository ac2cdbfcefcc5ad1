package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.scan.KeySet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The input of a join that is held in memory: one frozen vector for each column. */
final class BuildSide {
  private final List<Column> layout;
  private final Batch rows;
  private final MemoryAccount.Reservation memory;
  private final Execution execution;
  private final Map<Column, KeySet> keySets = new HashMap<>();

  BuildSide(
      List<Column> layout, Batch rows, MemoryAccount.Reservation memory, Execution execution) {
    this.layout = layout;
    this.rows = rows;
    this.memory = memory;
    this.execution = execution;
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

  synchronized KeySet keySet(Column column) {
    return keySets.computeIfAbsent(column, key -> new KeySet(vector(key), memory::add));
  }

  synchronized JoinIndex index(List<KeyColumns> keys) {
    return JoinIndex.of(
        keys.stream().map(key -> keySet(key.build())).toList(),
        keys.stream().map(KeyColumns::nullSafe).toList(),
        size(),
        memory,
        execution);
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
      memory.add(subset[i].bytes());
    }
    return new BuildSide(layout, new Batch(subset, chosen.length, 0), memory, execution);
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
