package dev.basalt.runtime.cpu.step;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's execution of an {@link Unnest}. It can pause within a long list. */
public final class Unnester implements Cursor {
  private final Cursor input;
  private final int keptCount;
  private final int listCount;
  private final Vector[] columns;
  private final int[] rows;
  private final int[] positions;
  private final int[] elements;
  private @Nullable Batch batch;
  private int row;
  private int position;

  /**
   * The input has the kept columns and then the lists; the output, those and then the added ones.
   */
  public Unnester(Cursor input, List<Column> kept, Unnest unnest, int batchRows) {
    this.input = input;
    keptCount = kept.size();
    listCount = unnest.lists().size();
    columns = Vector.of(Exprs.types(Flow.concat(kept, unnest.added())));
    rows = new int[batchRows];
    positions = new int[batchRows];
    elements = new int[batchRows];
  }

  @Override
  public @Nullable Batch next() {
    if (batch == null || row == batch.size()) {
      batch = input.next();
      row = 0;
      if (batch == null || batch.size() == 0) {
        return batch;
      }
    }
    Batch source = batch;
    int count = expand(source);
    for (int i = 0; i < keptCount; i++) {
      columns[i].gather(source.column(i), rows, count);
    }
    for (int i = keptCount; i < keptCount + listCount; i++) {
      ListVector lists = (ListVector) source.column(i);
      for (int out = 0; out < count; out++) {
        elements[out] =
            positions[out] < length(lists, rows[out])
                ? lists.start(rows[out]) + positions[out]
                : -1;
      }
      columns[i].gatherOrNull(lists.elements(), elements, count);
    }
    if (columns.length > keptCount + listCount) {
      LongVector ordinality = (LongVector) columns[columns.length - 1];
      ordinality.reset(count);
      for (int out = 0; out < count; out++) {
        ordinality.values()[out] = positions[out] + 1L;
      }
    }
    return new Batch(columns, count, source.sequence());
  }

  private int expand(Batch source) {
    int count = 0;
    for (; row < source.size(); row++, position = 0) {
      int longest = 0;
      for (int i = keptCount; i < keptCount + listCount; i++) {
        longest = Math.max(longest, length((ListVector) source.column(i), row));
      }
      for (; position < longest; position++) {
        if (count == rows.length) {
          return count;
        }
        rows[count] = row;
        positions[count++] = position;
      }
    }
    return count;
  }

  private static int length(ListVector lists, int row) {
    return lists.isNull(row) ? 0 : lists.end(row) - lists.start(row);
  }
}
