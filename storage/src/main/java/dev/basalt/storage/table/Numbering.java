package dev.basalt.storage.table;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A row's id is its position, and deleted rows keep theirs. When they are finally removed a new
 * numbering begins, and the old one remembers how to translate, for as long as a transaction has
 * it.
 */
final class Numbering {
  private record Step(RowIdSet removed, Numbering next) {}

  // Replaced if the version that used it is never published. Nobody follows it until one is.
  private volatile @Nullable Step step;

  /** Only under the writers' lock, and on the numbering of a table's latest version. */
  Numbering without(RowIdSet removed) {
    if (removed.size() == 0) {
      return this;
    }
    Numbering next = new Numbering();
    step = new Step(removed, next);
    return next;
  }

  /** The same rows' ids in a later numbering, or null if one of them has been removed. */
  @Nullable RowIdSet translate(RowIdSet rows, Numbering later) {
    RowIdSet ids = rows;
    for (Numbering at = this; at != later; ) {
      Step next = requireNonNull(at.step);
      if (ids.intersects(next.removed())) {
        return null;
      }
      ids = ids.closedUp(next.removed());
      at = next.next();
    }
    return ids;
  }
}
