package dev.basalt.core.vector;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.LargeArrays;
import dev.basalt.core.type.DataType;
import java.util.Arrays;
import java.util.List;

/**
 * A growable column of values, reused from batch to batch. It is filled either by {@link #reset}
 * and writes to its arrays, or by {@link #clear} and appends.
 *
 * <p>The arrays may be longer than the vector, and are replaced when it grows. The value under a
 * NULL is arbitrary but safe to read. Any number of threads may read a vector that none changes.
 */
public abstract sealed class Vector
    permits LongVector, DoubleVector, BytesVector, StructVector, ListVector {
  /** The longest array that every JVM can allocate. */
  public static final int MAX_LENGTH = Integer.MAX_VALUE - 64;

  private static final boolean[] NO_FLAGS = {};
  private static final boolean[] ALL_FALSE = new boolean[Batch.TARGET_SIZE];

  int size;
  private int capacity;
  boolean chargesGrowth;

  // All false unless mayHaveNulls, in which case it covers the capacity.
  private boolean[] nulls = NO_FLAGS;
  private boolean mayHaveNulls;

  public static Vector of(DataType type) {
    return switch (type.layout()) {
      case LONG -> new LongVector();
      case DOUBLE -> new DoubleVector();
      case BYTES -> new BytesVector();
      case INTERVAL -> new IntervalVector();
      case LIST -> new ListVector(of(type.elementType()));
      case STRUCT ->
          new StructVector(of(type.fields().stream().map(DataType.Field::type).toList()));
    };
  }

  public static Vector[] of(List<DataType> types) {
    Vector[] vectors = new Vector[types.size()];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = of(types.get(i));
    }
    return vectors;
  }

  /**
   * A vector that one cursor fills again and again, and for which no operator pays. Its large
   * arrays are charged as {@link LargeArrays} describes.
   */
  public static Vector working(DataType type) {
    Vector vector = of(type);
    vector.chargeGrowth();
    return vector;
  }

  void chargeGrowth() {
    chargesGrowth = true;
  }

  /** A new, empty vector for the same type. */
  public abstract Vector newEmpty();

  public final int size() {
    return size;
  }

  /** False proves that no row is NULL; true proves nothing. */
  public final boolean mayHaveNulls() {
    return mayHaveNulls;
  }

  public final boolean isNull(int row) {
    return mayHaveNulls && nulls[row];
  }

  /** The NULL flags, to read. Only meaningful when {@link #mayHaveNulls}. */
  public final boolean[] nulls() {
    return nulls;
  }

  /** The NULL flags, to read, whether or not there are any NULLs. */
  public final boolean[] nullsOfAllRows() {
    if (mayHaveNulls) {
      return nulls;
    }
    return size <= ALL_FALSE.length ? ALL_FALSE : new boolean[size];
  }

  /** The NULL flags, to write. */
  public final boolean[] editNulls() {
    if (nulls.length < capacity) {
      nulls = Arrays.copyOf(nulls, capacity);
    }
    mayHaveNulls = true;
    return nulls;
  }

  public final void setNull(int row) {
    editNulls()[row] = true;
  }

  /** Makes each row NULL that is NULL in the other vector. */
  public final void addNullsOf(Vector other) {
    if (other.mayHaveNulls) {
      boolean[] flags = editNulls();
      boolean[] otherFlags = other.nulls;
      for (int row = 0; row < size; row++) {
        flags[row] |= otherFlags[row];
      }
    }
  }

  public final void clear() {
    reset(0);
  }

  /** Becomes {@code newSize} rows, none NULL, whose values the caller must now write. */
  public final void reset(int newSize) {
    if (mayHaveNulls) {
      Arrays.fill(nulls, 0, size, false);
      mayHaveNulls = false;
    }
    size = 0;
    forget();
    extend(newSize);
  }

  /** After {@link #reset}: drops the rows at the end, which were not written. */
  public final void truncate(int newSize) {
    if (mayHaveNulls) {
      Arrays.fill(nulls, newSize, size, false);
    }
    size = newSize;
  }

  /** Makes room for this many rows in all, so that appends up to there do not copy. */
  public final void ensureCapacity(int rows) {
    if (rows > capacity) {
      if (!(this instanceof StructVector)) {
        LargeArrays.grow(8L * capacity, 8L * rows, chargesGrowth);
      }
      capacity = rows;
      resize(rows);
      if (mayHaveNulls) {
        editNulls();
      }
    }
  }

  /** Adds rows at the end and returns the position of the first. */
  final int extend(int count) {
    int first = size;
    if (count > capacity - first) {
      ensureCapacity(grownLength(capacity, (long) first + count));
    }
    size = first + count;
    return first;
  }

  /** The length to which an array that must hold {@code needed} elements grows. */
  public static int grownLength(int current, long needed) {
    if (needed > MAX_LENGTH) {
      throw ErrorCode.LIMIT_EXCEEDED.exception(
          "One column of an intermediate result needs more than 2^31 values or bytes; filter earlier or select fewer wide columns");
    }
    return (int) Math.min(MAX_LENGTH, Math.max(needed, 2L * current));
  }

  public final void appendNull() {
    appendBlank();
    setNull(size - 1);
  }

  /** Copies {@code count} consecutive rows of the source to the end. */
  public final void appendRange(Vector source, int from, int count) {
    int first = extend(count);
    copyRange(source, from, count, first);
    if (source.mayHaveNulls) {
      System.arraycopy(source.nulls, from, editNulls(), first, count);
    }
  }

  /** Copies the source's rows {@code rows[from]} to {@code rows[from + count - 1]} to the end. */
  public final void appendRows(Vector source, int[] rows, int from, int count) {
    int first = extend(count);
    copyRows(source, rows, from, count, first);
    copyNulls(source, rows, from, count, first);
  }

  /** Becomes the chosen rows of the source. Valid only until the source changes. */
  public final void gather(Vector source, int[] rows, int count) {
    reset(count);
    borrowRows(source, rows, count);
    copyNulls(source, rows, 0, count, 0);
  }

  /** As {@link #gather}, with NULL wherever the row number is negative. */
  public final void gatherOrNull(Vector source, int[] rows, int count) {
    if (source.size == 0) {
      fillWithNulls(count);
      return;
    }
    int[] clamped = new int[count];
    for (int i = 0; i < count; i++) {
      clamped[i] = Math.max(rows[i], 0);
    }
    gather(source, clamped, count);
    for (int i = 0; i < count; i++) {
      if (rows[i] < 0) {
        setNullThroughout(i);
      }
    }
  }

  /** Makes a row NULL, and its fields too, so that copying it costs nothing. */
  void setNullThroughout(int row) {
    setNull(row);
  }

  public final void fillWithNulls(int count) {
    clear();
    for (int i = 0; i < count; i++) {
      appendNull();
    }
  }

  private void copyNulls(Vector source, int[] rows, int from, int count, int first) {
    if (source.mayHaveNulls) {
      boolean[] flags = editNulls();
      boolean[] sourceFlags = source.nulls;
      for (int i = 0; i < count; i++) {
        flags[first + i] = sourceFlags[rows[from + i]];
      }
    }
  }

  /** Promises that the vector never changes again, so that others may keep references into it. */
  public void freeze() {}

  /** Mixes each row's value into its hash. Equal values, NULLs included, mix alike. */
  public final void mixHashes(long[] hashes) {
    if (!mayHaveNulls) {
      mixValueHashes(hashes);
      return;
    }
    for (int row = 0; row < size; row++) {
      hashes[row] = Hashing.mix(hashes[row], hash(row));
    }
  }

  void mixValueHashes(long[] hashes) {
    for (int row = 0; row < size; row++) {
      hashes[row] = Hashing.mix(hashes[row], hashValue(row));
    }
  }

  final long hash(int row) {
    return isNull(row) ? Hashing.NULL : hashValue(row);
  }

  /** Whether the two rows are not distinct: NULL equals NULL. */
  public final boolean same(int row, Vector other, int otherRow) {
    boolean isNull = isNull(row);
    return isNull == other.isNull(otherRow) && (isNull || sameValue(row, other, otherRow));
  }

  /** Orders two rows, NULL highest. */
  public final int compare(int row, Vector other, int otherRow) {
    boolean isNull = isNull(row);
    boolean otherIsNull = other.isNull(otherRow);
    return isNull || otherIsNull
        ? Boolean.compare(isNull, otherIsNull)
        : compareValue(row, other, otherRow);
  }

  boolean sameValue(int row, Vector other, int otherRow) {
    return compareValue(row, other, otherRow) == 0;
  }

  /** The heap that the vector's own arrays take. */
  public final long bytes() {
    return nulls.length + valueBytes();
  }

  /** What some rows take with no spare room, and with coded text spelt out. */
  public final long plainBytes(int from, int count) {
    return (mayHaveNulls ? count : 0) + plainValueBytes(from, count);
  }

  /** This vector, or a copy without the dictionaries that are larger than the rows they spell. */
  final Vector detached() {
    if (!hasLargeDictionary()) {
      return this;
    }
    Vector copy = newEmpty();
    copy.appendRange(this, 0, size);
    copy.spellOut();
    return copy;
  }

  /** See {@link Batch#repeatsLongValues}. */
  final boolean repeatsLongValues(int rows) {
    long coded = dictionaryBytes();
    return coded > 0
        && plainValueBytes(0, rows) > Math.max(LargeArrays.BYTES, 4 * (coded + bytes()));
  }

  boolean hasLargeDictionary() {
    return false;
  }

  /** Replaces the codes of a large dictionary by their text. */
  void spellOut() {}

  /** The heap of the dictionaries that the vector keeps alive, which {@link #bytes} leaves out. */
  long dictionaryBytes() {
    return 0;
  }

  abstract long plainValueBytes(int from, int count);

  abstract long valueBytes();

  abstract long hashValue(int row);

  abstract int compareValue(int row, Vector other, int otherRow);

  /** Drops whatever described the old contents. */
  abstract void forget();

  abstract void resize(int newCapacity);

  abstract void appendBlank();

  abstract void copyRange(Vector source, int from, int count, int first);

  abstract void copyRows(Vector source, int[] rows, int from, int count, int first);

  void borrowRows(Vector source, int[] rows, int count) {
    copyRows(source, rows, 0, count, 0);
  }
}
