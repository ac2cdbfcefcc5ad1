package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Some rows of a row group, narrowed in place by filters. A column is decoded when asked for. */
final class ScanRows implements Rows {
  private final List<Integer> ordinals;
  private final Vector[] vectors;
  private final boolean[] decoded;
  private final Scratch scratch;
  private final int[] rows;
  private RowGroup group = new RowGroup(0, 0, List.of(), null);
  private int from;
  private int size;

  // Whether the rows are all those from the first on, in which case the array is not filled in.
  private boolean contiguous;

  ScanRows(Scan scan, int capacity, Scratch scratch) {
    this.ordinals = scan.ordinals();
    this.vectors = Exprs.types(scan.outputs()).stream().map(Vector::working).toArray(Vector[]::new);
    this.decoded = new boolean[vectors.length];
    this.scratch = scratch;
    this.rows = new int[capacity];
  }

  /** Becomes {@code count} consecutive rows. */
  void start(RowGroup newGroup, int first, int count) {
    group = newGroup;
    from = first;
    size = count;
    contiguous = true;
    Arrays.fill(decoded, false);
  }

  /** Keeps the first {@code count} entries, just written, of {@link #rows}. */
  void narrow(int count) {
    if (count < size) {
      size = count;
      contiguous = false;
      Arrays.fill(decoded, false);
    }
  }

  /** Keeps the rows at these ascending indexes among the current ones. */
  void keep(int[] picks, int count) {
    if (contiguous) {
      System.arraycopy(picks, 0, rows, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        rows[i] = rows[picks[i]];
      }
    }
    narrow(count);
  }

  /** Becomes the first {@code count} entries of {@link #rows}, which may be more than before. */
  void replace(int count) {
    size = count;
    contiguous = false;
    Arrays.fill(decoded, false);
  }

  int from() {
    return from;
  }

  /** The rows, relative to {@link #from}, unless they are {@link #isContiguous}. */
  int[] rows() {
    return rows;
  }

  /** The row group's number for the row at this index. */
  int row(int index) {
    return from + (contiguous ? index : rows[index]);
  }

  boolean isContiguous() {
    return contiguous;
  }

  Scratch scratch() {
    return scratch;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector column(int index) {
    Vector vector = vectors[index];
    if (!decoded[index]) {
      decoded[index] = true;
      int ordinal = ordinals.get(index);
      if (ordinal == Scan.ROW_ID) {
        readRowIds((LongVector) vector);
      } else if (contiguous) {
        group.segments().get(ordinal).read(from, size, vector, scratch);
      } else {
        group.segments().get(ordinal).gather(from, rows, size, vector, scratch);
      }
    }
    return vector;
  }

  private void readRowIds(LongVector ids) {
    ids.reset(size);
    for (int i = 0; i < size; i++) {
      ids.values()[i] = group.firstRowId() + row(i);
    }
  }
}
