package dev.basalt.core.table;

import dev.basalt.core.segment.Segment;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a table, one segment for each column.
 *
 * @param firstRowId the row id of the first row; the others follow on
 * @param rowCount the rows in each segment, deleted ones included
 * @param segments never changed; each may be opened only when it is asked for
 * @param deleted the rows that the snapshot does not see, or null for none; never changed
 * @param variableBytes what the text and list elements of all its columns take once decoded
 */
public record RowGroup(
    long firstRowId,
    int rowCount,
    List<Segment> segments,
    @Nullable BitSet deleted,
    long variableBytes) {
  /** A group whose rows are known to be short. */
  public RowGroup(long firstRowId, int rowCount, List<Segment> segments, @Nullable BitSet deleted) {
    this(firstRowId, rowCount, segments, deleted, 0);
  }
}
