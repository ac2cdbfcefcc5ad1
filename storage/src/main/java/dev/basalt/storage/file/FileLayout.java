package dev.basalt.storage.file;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.DataType;
import java.util.List;

/**
 * What inspecting one file found. It is immutable, small, and holds neither the input nor the
 * file's values, since a statement may keep thousands. It may be scanned several times at once.
 */
public interface FileLayout {
  /**
   * The columns. The caller renames those that are empty or repeated. A column in which no value
   * shows a type has {@link DataType#NULL}, at any depth: it takes another file's type, or VARCHAR.
   */
  List<DataType.Field> columns();

  /** Whether the file names no column, so that its own are only for when it is read alone. */
  default boolean isBlank() {
    return false;
  }

  /** The number of rows, or an estimate. No result depends on it. */
  long estimatedRows();

  /** What the whole file says of a column. It is asked for only when needed. */
  default ColumnClaims claims(int column) {
    return ColumnClaims.NONE;
  }

  /**
   * The type in which a reader will give a column that is wanted as another, because of other files
   * or COPY's table. Text formats return {@code wanted} and parse straight to it, so that {@code
   * 1.50} widened to VARCHAR keeps its spelling. The caller converts whatever still differs.
   */
  default DataType readAs(int column, DataType wanted) {
    return columns().get(column).type();
  }

  /**
   * Starts to cut the file into splits.
   *
   * @param size what a split should not exceed, where the format has a choice
   */
  Splits splits(SeekableInput input, ChunkSize size, FileContext context);

  /**
   * Makes one thread's reader, which is given any number of this file's splits, in ascending order.
   *
   * @param columns what may be asked for, in any order and perhaps nothing, as for {@code count(*)}
   */
  SplitReader reader(SeekableInput input, List<Selected> columns, FileContext context);

  /**
   * A column to read.
   *
   * @param column its position in {@link #columns}
   * @param type what {@link #readAs} returned for it
   */
  record Selected(int column, DataType type) {}
}
