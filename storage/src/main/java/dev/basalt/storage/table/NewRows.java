package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Takes the changes of an UPDATE or MERGE apart: it gives the rows to add, and notes the ids of
 * those to remove. A change is a row id or NULL, whether a new row follows, and that row.
 */
final class NewRows implements BatchStream {
  private static final int FIRST_VALUE = 2;

  private final QualifiedName table;
  private final BatchStream changes;
  private final boolean failOnRepeat;
  private final Vector[] chosen;
  private final RowIdSet.Builder replaced = new RowIdSet.Builder();
  private long count;

  NewRows(StoredTable table, BatchStream changes, boolean failOnRepeat) {
    this.table = table.name();
    this.changes = changes;
    this.failOnRepeat = failOnRepeat;
    this.chosen = Vector.of(table.types());
  }

  @Override
  public @Nullable Batch next() {
    for (Batch batch = changes.next(); batch != null; batch = changes.next()) {
      LongVector ids = (LongVector) batch.column(0);
      LongVector adds = (LongVector) batch.column(1);
      int[] rows = new int[batch.size()];
      int size = 0;
      for (int row = 0; row < batch.size(); row++) {
        if (ids.isNull(row) || replaced.add(ids.get(row))) {
          count++;
          rows[size] = row;
          size += (int) adds.get(row);
        } else if (failOnRepeat) {
          throw ErrorCode.CARDINALITY_VIOLATION.exception(
              "The statement would change one row of \"%s\" twice; make sure that only one source row matches each"
                  .formatted(table));
        }
      }
      if (size > 0) {
        for (int column = 0; column < chosen.length; column++) {
          chosen[column].gather(batch.column(FIRST_VALUE + column), rows, size);
        }
        return new Batch(chosen, size, batch.sequence());
      }
    }
    return null;
  }

  RowIdSet replaced() {
    return replaced.build();
  }

  long count() {
    return count;
  }

  @Override
  public void close() {}
}
