package dev.basalt.core.vector;

import java.util.Arrays;

/** Lists: each row is the range {@link #start} to {@link #end} of one child vector. */
public final class ListVector extends Vector {
  private final Vector elements;
  private int[] offsets = {0};

  ListVector(Vector elements) {
    this.elements = elements;
  }

  @Override
  public ListVector newEmpty() {
    return new ListVector(elements.newEmpty());
  }

  public Vector elements() {
    return elements;
  }

  public int start(int row) {
    return offsets[row];
  }

  public int end(int row) {
    return offsets[row + 1];
  }

  /** Adds a row made of the elements appended since the last row. */
  public void finishRow() {
    int row = extend(1);
    offsets[row + 1] = elements.size();
  }

  @Override
  public void freeze() {
    elements.freeze();
  }

  @Override
  void forget() {
    elements.clear();
  }

  @Override
  void resize(int newCapacity) {
    offsets = Arrays.copyOf(offsets, newCapacity + 1);
  }

  @Override
  void appendBlank() {
    finishRow();
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    for (int i = 0; i < count; i++) {
      copyRow((ListVector) source, from + i, first + i);
    }
  }

  @Override
  void copyRows(Vector source, int[] rows, int from, int count, int first) {
    for (int i = 0; i < count; i++) {
      copyRow((ListVector) source, rows[from + i], first + i);
    }
  }

  private void copyRow(ListVector source, int sourceRow, int row) {
    int start = source.start(sourceRow);
    elements.appendRange(source.elements, start, source.end(sourceRow) - start);
    offsets[row + 1] = elements.size();
  }

  @Override
  long hashValue(int row) {
    long hash = (long) end(row) - start(row);
    for (int element = start(row); element < end(row); element++) {
      hash = Hashing.mix(hash, elements.hash(element));
    }
    return hash;
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    ListVector lists = (ListVector) other;
    int length = end(row) - start(row);
    int otherLength = lists.end(otherRow) - lists.start(otherRow);
    for (int i = 0; i < Math.min(length, otherLength); i++) {
      int order = elements.compare(start(row) + i, lists.elements, lists.start(otherRow) + i);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(length, otherLength);
  }

  @Override
  long valueBytes() {
    return 4L * offsets.length + elements.bytes();
  }
}
