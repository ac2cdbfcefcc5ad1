package dev.basalt.core.file;

import dev.basalt.core.vector.Vector;

/** One scan of files, in numbered parts that threads read side by side. */
public interface FileRows extends AutoCloseable {
  /** The number of parts. A stream's length is not known ahead, so the last may well be empty. */
  int parts();

  Reader newReader();

  /** Closes the files and gives back the memory, once no reader is at work. */
  @Override
  void close();

  /** One thread's cursor. A column is decoded when it is asked for, at most once in each run. */
  interface Reader {
    /** Moves to a part. Parts are taken from the first on, each by one reader. */
    void seek(int part);

    /** Moves to the part's next run of rows and returns its length, or 0 at the end. */
    int next(int maxRows);

    /** The run's values of the scan's column at this position, valid until the next run. */
    Vector column(int index);

    /** As {@link #column(int)}, for only these ascending rows of the run. */
    Vector column(int index, int[] rows, int count);
  }
}
