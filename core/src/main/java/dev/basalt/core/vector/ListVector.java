package dev.basalt.core.vector;

import java.util.Arrays;

/**
 * Lists: each row is the range {@link #start} to {@link #end} of one vector of elements. Gathered
 * rows share their source's elements, so ranges may repeat, leave gaps and come in any order.
 */
public final class ListVector extends Vector {
  private final Vector ownElements;
  // Either ownElements or another vector's.
  private Vector elements;
  private int[] starts = {};
  private int[] ends = {};

  ListVector(Vector elements) {
    this.ownElements = elements;
    this.elements = elements;
  }

  @Override
  public ListVector newEmpty() {
    return new ListVector(ownElements.newEmpty());
  }

  /** The elements. They must not be appended to between a {@link #gather} and a {@link #clear}. */
  public Vector elements() {
    return elements;
  }

  public int start(int row) {
    return starts[row];
  }

  public int end(int row) {
    return ends[row];
  }

  /** These lists, or a copy if need be, with just their own elements, row after row. */
  public ListVector compact() {
    if (elements == ownElements) {
      return this;
    }
    ListVector copy = newEmpty();
    copy.appendRange(this, 0, size);
    return copy;
  }

  /** Adds a row made of the elements appended since the last row. */
  public void finishRow() {
    ownElements(size);
    endRow(extend(1));
  }

  /** Adds a row of the elements from the last row's end to this one, appended before or after. */
  public void finishRow(int end) {
    finishRow();
    ends[size - 1] = end;
  }

  private void endRow(int row) {
    starts[row] = row == 0 ? 0 : ends[row - 1];
    ends[row] = ownElements.size();
  }

  /** Copies the first rows' elements out of whichever vector lent them. */
  private void ownElements(int rows) {
    Vector lent = elements;
    if (lent != ownElements) {
      elements = ownElements;
      for (int row = 0; row < rows; row++) {
        ownElements.appendRange(lent, starts[row], isNull(row) ? 0 : ends[row] - starts[row]);
        endRow(row);
      }
    }
  }

  @Override
  public void freeze() {
    ownElements(size);
    ownElements.freeze();
  }

  @Override
  void forget() {
    elements = ownElements;
    ownElements.clear();
  }

  @Override
  void resize(int newCapacity) {
    starts = Arrays.copyOf(starts, newCapacity);
    ends = Arrays.copyOf(ends, newCapacity);
  }

  @Override
  void appendBlank() {
    finishRow();
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    ownElements(first);
    for (int i = 0; i < count; i++) {
      copyRow((ListVector) source, from + i, first + i);
    }
  }

  @Override
  void copyRows(Vector source, int[] rows, int from, int count, int first) {
    ownElements(first);
    for (int i = 0; i < count; i++) {
      copyRow((ListVector) source, rows[from + i], first + i);
    }
  }

  private void copyRow(ListVector source, int sourceRow, int row) {
    if (!source.isNull(sourceRow)) {
      int start = source.start(sourceRow);
      ownElements.appendRange(source.elements, start, source.end(sourceRow) - start);
    }
    endRow(row);
  }

  @Override
  void borrowRows(Vector source, int[] rows, int count) {
    ListVector lists = (ListVector) source;
    elements = lists.elements;
    for (int i = 0; i < count; i++) {
      starts[i] = lists.starts[rows[i]];
      ends[i] = lists.ends[rows[i]];
    }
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
    return 8L * starts.length + ownElements.bytes();
  }

  @Override
  long plainValueBytes(int from, int count) {
    long bytes = 8L * count;
    for (int row = from; row < from + count; row++) {
      bytes += isNull(row) ? 0 : elements().plainBytes(start(row), end(row) - start(row));
    }
    return bytes;
  }

  @Override
  boolean hasLargeDictionary() {
    return elements().hasLargeDictionary();
  }

  @Override
  void spellOut() {
    elements().spellOut();
  }

  @Override
  long dictionaryBytes() {
    return elements.dictionaryBytes();
  }

  @Override
  void chargeGrowth() {
    super.chargeGrowth();
    ownElements.chargeGrowth();
  }
}
