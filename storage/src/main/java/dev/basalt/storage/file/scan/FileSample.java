package dev.basalt.storage.file.scan;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.FileRows;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;

/** Reads a column's first rows in a few splits that are spread over the files. */
final class FileSample {
  private static final int STRETCHES = 3;
  private static final int ROWS = Batch.TARGET_SIZE / STRETCHES;
  private static final int MOST_BYTES = 4 << 20;

  private FileSample() {}

  /** A fault in a file gives no rows: the query reports it, if it ever reaches that place. */
  static Vector of(FileSet set, int column, BitSet files) {
    Vector sample = Vector.of(set.columns().get(column).type());
    int[] known = files.stream().toArray();
    int chosenFiles = Math.min(STRETCHES, known.length);
    try {
      for (int i = 0; i < chosenFiles; i++) {
        read(set, column, known[i * known.length / chosenFiles], STRETCHES / chosenFiles, sample);
      }
    } catch (BasaltException e) {
      if (!e.isDataError()) {
        throw e;
      }
      sample.clear();
    }
    return sample;
  }

  /** Splits of unknown length may cost as much to pass as to read, so the first ones serve. */
  private static void read(FileSet set, int column, int file, int stretches, Vector into) {
    BitSet only = new BitSet();
    only.set(file);
    long stride = set.file(file).estimatedRows() / stretches;
    long[] rowsToPass = {0};
    Predicate<FileTable.SplitClaims> spread =
        split -> {
          boolean chosen = rowsToPass[0] <= 0;
          rowsToPass[0] = split.rows() < 0 ? 0 : (chosen ? stride : rowsToPass[0]) - split.rows();
          return chosen;
        };
    try (FileRows rows = set.scan(List.of(column), only, spread, share -> {})) {
      FileRows.Reader reader = rows.newReader();
      for (int part = 0;
          part < Math.min(stretches, rows.parts()) && into.bytes() < MOST_BYTES;
          part++) {
        reader.seek(part);
        int count = reader.next(ROWS);
        if (count > 0) {
          into.appendRange(reader.column(0), 0, count);
        }
      }
    }
  }
}
