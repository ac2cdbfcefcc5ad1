package dev.basalt.storage.csv;

import java.util.List;

/**
 * Where a file's records are, and what they must look like.
 *
 * @param start the position after any byte-order mark, title and header
 * @param names one for each field that is a column
 * @param fewestFields how many fields a record must have. Those beyond the names must be empty
 * @param mostFields how many it may have without remark
 * @param detected whether the file is read as people save files, and not to the letter
 */
record Structure(
    Dialect dialect,
    long start,
    long firstLine,
    List<String> names,
    int fewestFields,
    int mostFields,
    boolean dropsEmptyRows,
    boolean detected) {

  static final int MAX_COLUMNS = 16_384;

  /** With several fields to a record, a blank line is none. */
  boolean blankLinesAreRecords() {
    return mostFields == 1;
  }
}
