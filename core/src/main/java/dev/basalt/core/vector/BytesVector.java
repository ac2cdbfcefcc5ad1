package dev.basalt.core.vector;

import dev.basalt.core.memory.LargeArrays;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text: each row is the range {@link #start} to {@link #end} of {@link #data}. A vector may be
 * coded: its rows then name entries of a frozen {@link #dictionary}, whose identity lets a reader
 * do its work once for each entry and not for each row. Entries need not be distinct.
 */
public final class BytesVector extends Vector {
  private static final byte[] NO_BYTES = {};
  private static final int[] NO_INTS = {};

  private int[] starts = NO_INTS;
  private int[] ends = NO_INTS;
  private int[] codes = NO_INTS;
  private int capacity;
  private byte[] ownData = NO_BYTES;
  private int used;
  private boolean frozen;

  // Either ownData or another vector's.
  private byte[] data = NO_BYTES;
  private @Nullable BytesVector dictionary;

  @Override
  public BytesVector newEmpty() {
    return new BytesVector();
  }

  public byte[] data() {
    return data;
  }

  public int start(int row) {
    return dictionary == null ? starts[row] : dictionary.starts[codes[row]];
  }

  public int end(int row) {
    return dictionary == null ? ends[row] : dictionary.ends[codes[row]];
  }

  public String getString(int row) {
    int start = start(row);
    return new String(data, start, end(row) - start, StandardCharsets.UTF_8);
  }

  public @Nullable BytesVector dictionary() {
    return dictionary;
  }

  /** Each row's entry in the dictionary, if there is one. */
  public int[] codes() {
    return codes;
  }

  /** After {@link #reset}: returns the codes to write. The dictionary is frozen and not coded. */
  public int[] editCodes(BytesVector newDictionary) {
    if (codes.length < capacity) {
      codes = Arrays.copyOf(codes, capacity);
    }
    dictionary = newDictionary;
    data = newDictionary.data;
    return codes;
  }

  /** After {@link #reset}: returns room for all rows' bytes, to describe in the next two arrays. */
  public byte[] editData(int length) {
    used = 0;
    reserveBytes(length);
    used = length;
    return data;
  }

  /** As {@link #editData}, over bytes that must stay as they are while the rows are read. */
  public void borrowData(byte[] lent) {
    data = lent;
  }

  public int[] editStarts() {
    allocateRanges();
    return starts;
  }

  public int[] editEnds() {
    allocateRanges();
    return ends;
  }

  public void append(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    append(bytes, 0, bytes.length);
  }

  public void append(byte[] bytes, int start, int end) {
    ownBytes(size);
    put(extend(1), bytes, start, end);
  }

  /** Lengthens the row that was appended last. */
  public void appendToLast(byte[] bytes, int start, int end) {
    int rowStart = starts[size - 1];
    put(size - 1, bytes, start, end);
    starts[size - 1] = rowStart;
  }

  private void put(int row, byte[] bytes, int start, int end) {
    int length = end - start;
    allocateRanges();
    reserveBytes(length);
    System.arraycopy(bytes, start, data, used, length);
    starts[row] = used;
    used += length;
    ends[row] = used;
  }

  /** Makes room in an empty vector for this much text, so that appends do not copy. */
  public void ensureTextCapacity(long bytes) {
    reserveBytes(grownLength(0, bytes));
  }

  private void reserveBytes(int more) {
    if (more > ownData.length - used) {
      int length = grownLength(ownData.length, (long) used + more);
      LargeArrays.grow(ownData.length, length, chargesGrowth);
      ownData = Arrays.copyOf(ownData, length);
    }
    data = ownData;
  }

  private void allocateRanges() {
    if (starts.length < capacity) {
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
  }

  /** Copies the first rows' bytes out of whichever vector lent them. */
  private void ownBytes(int rows) {
    BytesVector entries = dictionary;
    if (entries == null && data == ownData) {
      return;
    }
    byte[] lent = data;
    dictionary = null;
    data = ownData;
    used = 0;
    for (int row = 0; row < rows; row++) {
      if (isNull(row)) {
        put(row, lent, 0, 0);
      } else if (entries == null) {
        put(row, lent, starts[row], ends[row]);
      } else {
        put(row, lent, entries.starts[codes[row]], entries.ends[codes[row]]);
      }
    }
  }

  @Override
  public void freeze() {
    frozen = true;
  }

  @Override
  void forget() {
    if (frozen) {
      throw new IllegalStateException("A frozen vector was reused");
    }
    dictionary = null;
    data = ownData;
    used = 0;
  }

  @Override
  void resize(int newCapacity) {
    // The arrays grow when written, since a vector needs either codes or ranges.
    capacity = newCapacity;
  }

  @Override
  void appendBlank() {
    append(NO_BYTES, 0, 0);
  }

  @Override
  void copyRange(Vector source, int from, int count, int first) {
    BytesVector text = (BytesVector) source;
    if (text.dictionary != null && (first == 0 || text.dictionary == dictionary)) {
      System.arraycopy(text.codes, from, editCodes(text.dictionary), first, count);
      return;
    }
    ownBytes(first);
    if (count > 0 && text.isContiguous(from, count)) {
      int shift = used - text.starts[from];
      put(first, text.data, text.starts[from], text.ends[from + count - 1]);
      for (int i = 0; i < count; i++) {
        starts[first + i] = text.starts[from + i] + shift;
        ends[first + i] = text.ends[from + i] + shift;
      }
      return;
    }
    for (int i = 0; i < count; i++) {
      copyRow(text, from + i, first + i);
    }
  }

  /** Leaves out the bytes under a NULL, which may be a long text that many NULLs share. */
  private void copyRow(BytesVector source, int sourceRow, int row) {
    int start = source.start(sourceRow);
    put(row, source.data, start, source.isNull(sourceRow) ? start : source.end(sourceRow));
  }

  private boolean isContiguous(int from, int count) {
    int last = from + count - 1;
    return dictionary == null && Arrays.equals(starts, from + 1, last + 1, ends, from, last);
  }

  @Override
  void copyRows(Vector source, int[] rows, int from, int count, int first) {
    BytesVector text = (BytesVector) source;
    if (text.dictionary != null && (first == 0 || text.dictionary == dictionary)) {
      int[] out = editCodes(text.dictionary);
      int[] in = text.codes;
      for (int i = 0; i < count; i++) {
        out[first + i] = in[rows[from + i]];
      }
      return;
    }
    ownBytes(first);
    for (int i = 0; i < count; i++) {
      copyRow(text, rows[from + i], first + i);
    }
  }

  @Override
  void borrowRows(Vector source, int[] rows, int count) {
    BytesVector text = (BytesVector) source;
    if (text.dictionary != null) {
      copyRows(text, rows, 0, count, 0);
    } else if (text.frozen) {
      System.arraycopy(rows, 0, editCodes(text), 0, count);
    } else {
      allocateRanges();
      data = text.data;
      for (int i = 0; i < count; i++) {
        starts[i] = text.starts[rows[i]];
        ends[i] = text.ends[rows[i]];
      }
    }
  }

  @Override
  long hashValue(int row) {
    return Hashing.bytes(data, start(row), end(row));
  }

  @Override
  boolean sameValue(int row, Vector other, int otherRow) {
    BytesVector text = (BytesVector) other;
    if (dictionary != null && dictionary == text.dictionary && codes[row] == text.codes[otherRow]) {
      return true;
    }
    return Arrays.equals(
        data, start(row), end(row), text.data, text.start(otherRow), text.end(otherRow));
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    BytesVector text = (BytesVector) other;
    return Arrays.compareUnsigned(
        data, start(row), end(row), text.data, text.start(otherRow), text.end(otherRow));
  }

  @Override
  long valueBytes() {
    return ownData.length + 8L * starts.length + 4L * codes.length;
  }

  @Override
  long plainValueBytes(int from, int count) {
    long bytes = 8L * count;
    for (int row = from; row < from + count; row++) {
      bytes += isNull(row) ? 0 : end(row) - start(row);
    }
    return bytes;
  }

  @Override
  boolean hasLargeDictionary() {
    return dictionary != null
        && dictionaryBytes() > 8L * size
        && dictionaryBytes() > plainValueBytes(0, size);
  }

  @Override
  long dictionaryBytes() {
    return dictionary == null ? 0 : dictionary.data.length + 8L * dictionary.size;
  }

  @Override
  void spellOut() {
    if (hasLargeDictionary()) {
      ownData = new byte[grownLength(0, plainValueBytes(0, size) - 8L * size)];
      ownBytes(size);
      codes = NO_INTS;
    }
  }
}
