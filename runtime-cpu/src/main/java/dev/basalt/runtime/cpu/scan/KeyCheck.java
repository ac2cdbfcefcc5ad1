package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.ir.Column;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import dev.basalt.runtime.cpu.pipeline.Execution;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Drops every row whose key a scan below may have dropped for a join filter. Scans may pass only
 * some of a key's rows, so a group, a window or an outer join's row with such a key can hold values
 * that the query never has. Its join would discard it, but it could raise an error on the way.
 */
public final class KeyCheck implements Cursor {
  private final Cursor input;
  private final int position;
  private final KeySet keys;
  private final Selection kept = new Selection();
  private final long[] hashes;
  private final int[] rows;

  private KeyCheck(Cursor input, int position, KeySet keys, int batchRows) {
    this.input = input;
    this.position = position;
    this.keys = keys;
    this.hashes = new long[batchRows];
    this.rows = new int[batchRows];
  }

  /** Checks the rows against those of the filters that are on the given columns. */
  public static Flow after(
      Flow flow, List<JoinFilter> filters, List<Column> columns, Execution execution) {
    Flow checked = flow;
    for (JoinFilter filter : new LinkedHashSet<>(JoinFilter.on(filters, columns))) {
      if (filter.keys().isSummarised()) {
        int position = flow.positions(List.of(filter.column()))[0];
        checked =
            checked.then(
                flow.layout(),
                input -> new KeyCheck(input, position, filter.keys(), execution.batchRows()));
      }
    }
    return checked;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = input.next();
    if (batch == null || batch.size() == 0) {
      return batch;
    }
    int count = keys.select(batch.column(position), hashes, rows);
    if (count == batch.size()) {
      return batch;
    }
    kept.of(batch, rows, count);
    Vector[] columns = new Vector[batch.columns().length];
    Arrays.setAll(columns, kept::column);
    return new Batch(columns, count, batch.sequence());
  }
}
