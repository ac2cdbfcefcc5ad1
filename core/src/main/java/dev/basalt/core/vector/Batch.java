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

  public long bytes() {
    long bytes = 0;
    for (Vector column : columns) {
      bytes += column.bytes();
    }
    return bytes;
  }
}
