package dev.basalt.core.vector;

/**
 * Some rows, column by column. The producer reuses the vectors, so a consumer that keeps rows past
 * its next request must {@link #copy} them.
 *
 * @param sequence the place of these rows in their stream's order; consecutive batches may share it
 */
public record Batch(Vector[] columns, int size, long sequence) implements Rows {
  /** The usual number of rows: a few columns of them stay in the processor's nearest caches. */
  public static final int TARGET_SIZE = 2048;

  @Override
  public Vector column(int index) {
    return columns[index];
  }

  public Batch copy() {
    return copy(0, size);
  }

  public Batch copy(int from, int count) {
    Vector[] copies = new Vector[columns.length];
    for (int i = 0; i < copies.length; i++) {
      copies[i] = columns[i].newEmpty();
      copies[i].appendRange(columns[i], from, count);
    }
    return new Batch(copies, count, sequence);
  }

  /** The heap that these rows take with no spare room, and with coded text spelt out. */
  public long plainBytes() {
    long bytes = 0;
    for (Vector column : columns) {
      bytes += column.plainBytes(0, size);
    }
    return bytes;
  }

  /**
   * The same rows, valid as long as these are, of which a copy keeps no large dictionary alive: a
   * column of a join's build side, say, that is about to be freed.
   */
  public Batch detached() {
    Vector[] detached = columns.clone();
    for (int i = 0; i < detached.length; i++) {
      detached[i] = columns[i].detached();
    }
    return new Batch(detached, size, sequence);
  }

  /** The heap of the dictionaries that these rows keep alive, which {@link #bytes} leaves out. */
  public long dictionaryBytes() {
    long bytes = 0;
    for (Vector column : columns) {
      bytes += column.dictionaryBytes();
    }
    return bytes;
  }

  /** Whether spelling out a column's coded text would make it large, and many times larger. */
  public boolean repeatsLongValues() {
    for (Vector column : columns) {
      if (column.repeatsLongValues(size)) {
        return true;
      }
    }
    return false;
  }

  public long bytes() {
    long bytes = 0;
    for (Vector column : columns) {
      bytes += column.bytes();
    }
    return bytes;
  }
}
