package dev.basalt.storage.table;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.QualifiedName;
import java.util.List;

/**
 * What a transaction did to the rows of a table.
 *
 * @param deleted ids in the table as it is once the groups have been added
 */
public record RowChange(QualifiedName table, List<StoredGroup> added, RowIdSet deleted) {
  public RowChange {
    added = List.copyOf(added);
  }

  /**
   * The change from one version of a table to a transaction's own, restated for the latest.
   *
   * @param own must begin with the base's groups
   */
  public static RowChange between(StoredTable base, StoredTable own, StoredTable latest) {
    RowIdSet deleted = own.deleted().minus(base.deleted());
    if (latest != base && deleted.size() > 0) {
      long oldRows = base.storedRows();
      RowIdSet old = base.numbering().translate(deleted.moved(0, oldRows, 0), latest.numbering());
      if (old == null || old.intersects(latest.deleted())) {
        throw ErrorCode.SERIALIZATION_FAILURE.exception(
            "Another transaction changed some of the same rows of \"%s\" first. Roll back, and try again"
                .formatted(latest.name()));
      }
      deleted = old.union(deleted.moved(oldRows, Long.MAX_VALUE, latest.storedRows() - oldRows));
    }
    return new RowChange(
        latest.name(), own.groups().subList(base.groups().size(), own.groups().size()), deleted);
  }

  /** Fails if the change would give two rows of the table the same key. */
  public void checkKeys(StoredTable before, Cancellation cancellation) {
    KeyCheck.verify(before.with(added, deleted), before.groups().size(), cancellation);
  }

  /** The next committed version. Replaying a log must number the rows as the first run did. */
  public StoredTable applyTo(StoredTable latest, Space space) {
    StoredTable next = latest.with(added, deleted);
    if (next.rowCount() == 0) {
      return next.rearranged(List.of(), next.deleted());
    }
    return added.isEmpty() ? next : Compaction.tidy(next, 0, space);
  }
}
