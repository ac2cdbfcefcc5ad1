package dev.basalt.storage.file;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One kind of file. A format sees bytes, options and vectors. Paths, globs, permissions, filters,
 * threads, the union of several files and the replacing of an output are {@code storage.file}'s.
 *
 * <p>Faults in a file are class 22 errors, usually {@code BAD_FILE_FORMAT}, that give {@link
 * SeekableInput#name} and the line or column. A size that a file claims is checked against its
 * length, then reserved, and only then allocated.
 */
public interface FileFormat {
  /**
   * Takes the options for reading, before any file is opened. It must ask for every option that it
   * knows, since the caller then refuses the others.
   *
   * @param target for COPY FROM, the columns that are to be filled; null for a table function
   */
  Inspector reading(Options options, @Nullable Target target);

  /**
   * Takes the options for writing, in the same way, and refuses types that it cannot write.
   *
   * @param compression what the file's name implies, such as GZIP for {@code .csv.gz}
   * @return a maker of one writer for each file; a partitioned COPY writes many
   */
  Supplier<FileWriter> writing(
      Options options, List<DataType.Field> columns, Compression compression);

  /** Finds out what files hold, under fixed options. Thread-safe. */
  interface Inspector {
    /**
     * Runs once for each file in each statement, before the statement is planned; nothing is kept
     * for the next. The types it gives are final. So a format that guesses them reads the whole
     * file here, in parallel, and may note the splits as it goes. One that is told them, by options
     * or a target, reads only the start.
     */
    FileLayout inspect(SeekableInput input, FileContext context);
  }

  /**
   * The columns that COPY FROM fills. A format with no types of its own gives exactly these as its
   * layout's columns. Any other gives its own, which the caller matches and converts.
   *
   * @param listed whether the user listed the columns
   */
  record Target(List<ColumnDefinition> columns, boolean listed) {}
}
