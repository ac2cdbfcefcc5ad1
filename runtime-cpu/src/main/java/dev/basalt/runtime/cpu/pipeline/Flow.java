package dev.basalt.runtime.cpu.pipeline;

import dev.basalt.core.ir.Column;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A plan node's rows, not yet produced: pipelines to run one after another, such as a union's
 * branches, or a join's matches and then its unmatched build rows. A flow can be run once.
 *
 * @param layout the column in each position of the batches
 * @param memory reservations to release once the rows have been consumed
 */
public record Flow(
    List<Column> layout,
    List<Pipeline> pipelines,
    Facts facts,
    List<MemoryAccount.Reservation> memory) {
  public static Flow empty(List<Column> layout) {
    return new Flow(layout, List.of(), Facts.NONE, List.of());
  }

  public static Flow of(List<Column> layout, Source source) {
    return new Flow(layout, List.of(new Pipeline(source, List.of())), Facts.NONE, List.of());
  }

  /** Adds an operator. Facts about the columns that it passes on are taken to hold still. */
  public Flow then(List<Column> newLayout, UnaryOperator<Cursor> operator) {
    List<Pipeline> longer = new ArrayList<>();
    pipelines.forEach(pipeline -> longer.add(pipeline.then(operator)));
    return new Flow(newLayout, longer, facts, memory);
  }

  /** These rows and then the other flow's, which has the same layout. */
  public Flow followedBy(Flow other) {
    return new Flow(
        layout, concat(pipelines, other.pipelines), Facts.NONE, concat(memory, other.memory));
  }

  public Flow holding(MemoryAccount.Reservation reservation) {
    return new Flow(layout, pipelines, facts, concat(memory, List.of(reservation)));
  }

  public Flow withFacts(Facts newFacts) {
    return new Flow(layout, pipelines, newFacts, memory);
  }

  /** The given columns, in that order and under new names, without copying. */
  public Flow select(List<Column> columns, List<Column> names) {
    Facts renamed = facts.project(names, columns);
    if (columns.equals(layout)) {
      return new Flow(names, pipelines, renamed, memory);
    }
    int[] positions = positions(columns);
    return then(names, input -> () -> pick(input.next(), positions)).withFacts(renamed);
  }

  public Flow select(List<Column> columns) {
    return select(columns, columns);
  }

  public int[] positions(List<Column> columns) {
    int[] positions = new int[columns.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = layout.indexOf(columns.get(i));
      if (positions[i] < 0) {
        throw new IllegalArgumentException(columns.get(i) + " is not one of " + layout);
      }
    }
    return positions;
  }

  /** The columns at these positions. */
  public static Vector[] columns(Rows rows, int[] positions) {
    Vector[] columns = new Vector[positions.length];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = rows.column(positions[i]);
    }
    return columns;
  }

  private static @Nullable Batch pick(@Nullable Batch batch, int[] positions) {
    return batch == null || batch.size() == 0
        ? batch
        : new Batch(columns(batch, positions), batch.size(), batch.sequence());
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  void release() {
    memory.forEach(MemoryAccount.Reservation::release);
  }
}
