package dev.basalt.core.file;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The files of a source, as one table whose rows come file after file. */
public interface FileTable {
  /** The columns, any of which may hold NULL. */
  List<DataType.Field> columns();

  long estimatedRows();

  ColumnClaims claims(int column);

  /** A column's values in a few stretches of rows, which are the same for every column. */
  Vector sample(int column);

  int fileCount();

  /** For a column that comes from the files' paths, each file's value; otherwise null. */
  @Nullable Vector pathValues(int column);

  /**
   * Starts a scan, which the caller closes.
   *
   * @param files the files to read; the others are not opened
   * @param mayMatch says whether a split is worth reading; any thread may ask, one at a time
   * @param progress is told each further share, from 0 to 1, of the rows that has been passed
   */
  FileRows scan(
      List<Integer> columns,
      BitSet files,
      Predicate<SplitClaims> mayMatch,
      DoubleConsumer progress);

  /** What a split says of itself. */
  interface SplitClaims {
    /** The number of rows, or {@link ColumnClaims#UNKNOWN}. */
    long rows();

    /** The claims about the scan's column at this position. */
    ColumnClaims of(int index);
  }
}
