package dev.basalt.core.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Chosen rows of other rows. A column is gathered when it is first asked for. Reusable. */
public final class Selection implements Rows {
  private @Nullable Vector[] gathered = new Vector[0];
  private boolean[] current = {};
  private Rows source = new Batch(new Vector[0], 0, 0);
  private int[] rows = {};
  private int size;

  /** Points at new rows, and keeps the array, which must not change while they are read. */
  public Rows of(Rows newSource, int[] chosenRows, int count) {
    source = newSource;
    rows = chosenRows;
    size = count;
    Arrays.fill(current, false);
    return this;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector column(int index) {
    if (index >= gathered.length) {
      gathered = Arrays.copyOf(gathered, index + 1);
      current = Arrays.copyOf(current, index + 1);
    }
    Vector column = gathered[index];
    if (column == null) {
      column = source.column(index).newEmpty();
      gathered[index] = column;
    }
    if (!current[index]) {
      column.gather(source.column(index), rows, size);
      current[index] = true;
    }
    return column;
  }
}
