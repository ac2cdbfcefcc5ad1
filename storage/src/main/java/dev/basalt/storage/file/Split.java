package dev.basalt.storage.file;

import dev.basalt.core.file.ColumnClaims;

/**
 * Consecutive whole rows of a file, which one thread reads: a row group, a range of bytes, or bytes
 * already decompressed. At most one for each thread is held at a time, so a split that carries
 * bytes is paid for by its reader. A format casts its own splits back.
 */
public interface Split {
  /** The number of rows, or {@link ColumnClaims#UNKNOWN}. */
  default long rows() {
    return ColumnClaims.UNKNOWN;
  }

  /**
   * What the split says of a column of the layout. The caller tests filters and join filters
   * against it, and never opens a split that they rule out. So give no bound that is in doubt.
   */
  default ColumnClaims claims(int column) {
    return ColumnClaims.NONE;
  }
}
