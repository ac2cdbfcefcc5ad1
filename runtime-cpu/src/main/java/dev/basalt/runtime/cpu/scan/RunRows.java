package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.file.FileRows;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.List;

/**
 * A run of a file's rows, narrowed in place by filters. A reader cannot go back, so a column is
 * decoded once, for the rows left at the time, and later narrowings are gathered from that.
 */
final class RunRows implements Rows {
  private static final class Held {
    final Vector gathered;
    // Where each current row is in the decoded vector, once that has more rows than are left.
    int[] places = {};
    Vector decoded;
    boolean isDecoded;
    boolean isGathered;

    Held(DataType type) {
      gathered = Vector.of(type);
      decoded = gathered;
    }
  }

  private final FileRows.Reader reader;
  private final Held[] columns;
  private final int[] rows;
  private final int[] picks;
  private int runLength;
  private int size;

  RunRows(FileRows.Reader reader, List<DataType> types, int capacity) {
    this.reader = reader;
    this.columns = types.stream().map(Held::new).toArray(Held[]::new);
    this.rows = new int[capacity];
    this.picks = new int[capacity];
  }

  void start(int count) {
    runLength = count;
    size = count;
    for (Held column : columns) {
      column.isDecoded = false;
    }
  }

  int runLength() {
    return runLength;
  }

  /** Where a filter lists the current rows that pass it. */
  int[] picks() {
    return picks;
  }

  /** Keeps the rows that the first {@code count} picks name. */
  void keep(int count) {
    if (count == size) {
      return;
    }
    narrow(rows, size == runLength, count);
    for (Held column : columns) {
      if (column.isDecoded) {
        if (column.places.length == 0) {
          column.places = new int[rows.length];
        }
        narrow(column.places, column.decoded.size() == size, count);
        column.isGathered = false;
      }
    }
    size = count;
  }

  private void narrow(int[] places, boolean isFirst, int count) {
    if (isFirst) {
      System.arraycopy(picks, 0, places, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        places[i] = places[picks[i]];
      }
    }
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector column(int index) {
    Held column = columns[index];
    if (!column.isDecoded) {
      column.decoded = size == runLength ? reader.column(index) : reader.column(index, rows, size);
      column.isDecoded = true;
    }
    if (column.decoded.size() == size) {
      return column.decoded;
    }
    if (!column.isGathered) {
      column.gathered.gather(column.decoded, column.places, size);
      column.isGathered = true;
    }
    return column.gathered;
  }
}
