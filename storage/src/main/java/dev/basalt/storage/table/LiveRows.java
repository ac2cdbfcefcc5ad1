package dev.basalt.storage.table;

import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of some of a table's groups that are not deleted. */
final class LiveRows implements BatchStream {
  private final Iterator<RowGroup> groups;
  private final Vector[] columns;
  private final int[] rows = new int[Batch.TARGET_SIZE];
  private final Scratch scratch = new Scratch();
  private @Nullable RowGroup group;
  private int position;

  LiveRows(List<DataType> types, List<RowGroup> groups) {
    this.groups = groups.iterator();
    this.columns = Vector.of(types);
  }

  static int count(RowGroup group) {
    return group.rowCount() - (group.deleted() == null ? 0 : group.deleted().cardinality());
  }

  static boolean isLive(RowGroup group, int row) {
    return group.deleted() == null || !group.deleted().get(row);
  }

  @Override
  public @Nullable Batch next() {
    while (true) {
      if (group == null || position == group.rowCount()) {
        if (!groups.hasNext()) {
          return null;
        }
        group = groups.next();
        position = 0;
      }
      int from = position;
      position = Math.min(group.rowCount(), from + rows.length);
      int count = 0;
      for (int row = from; row < position; row++) {
        if (isLive(group, row)) {
          rows[count++] = row - from;
        }
      }
      if (count > 0) {
        for (int column = 0; column < columns.length; column++) {
          group.segments().get(column).gather(from, rows, count, columns[column], scratch);
        }
        return new Batch(columns, count, 0);
      }
    }
  }

  @Override
  public void close() {}
}
