package dev.basalt.core.vector;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Rows of several fields, each field in a child vector of the same size. */
public sealed class StructVector extends Vector permits IntervalVector {
  final Vector[] children;

  StructVector(Vector[] children) {
    this.children = children;
  }

  @Override
  public StructVector newEmpty() {
    return new StructVector(Arrays.stream(children).map(Vector::newEmpty).toArray(Vector[]::new));
  }

  public final int childCount() {
    return children.length;
  }

  public final Vector child(int field) {
    return children[field];
  }

  /** Adds the rows that have just been appended to every child. */
  public final void finishRows(int count) {
    extend(count);
  }

  @Override
  public final void freeze() {
    for (Vector child : children) {
      child.freeze();
    }
  }

  @Override
  final void forget() {
    for (Vector child : children) {
      child.clear();
    }
  }

  @Override
  final void resize(int newCapacity) {}

  @Override
  final void appendBlank() {
    for (Vector child : children) {
      child.appendBlank();
    }
    extend(1);
  }

  @Override
  final void copyRange(Vector source, int from, int count, int first) {
    for (int field = 0; field < children.length; field++) {
      children[field].appendRange(((StructVector) source).children[field], from, count);
    }
  }

  @Override
  final void copyRows(Vector source, int[] rows, int from, int count, int first) {
    for (int field = 0; field < children.length; field++) {
      children[field].appendRows(((StructVector) source).children[field], rows, from, count);
    }
  }

  @Override
  final void borrowRows(Vector source, int[] rows, int count) {
    for (int field = 0; field < children.length; field++) {
      children[field].gather(((StructVector) source).children[field], rows, count);
    }
  }

  @Override
  final void setNullThroughout(int row) {
    setNull(row);
    for (Vector child : children) {
      child.setNullThroughout(row);
    }
  }

  @Override
  long hashValue(int row) {
    long hash = 0;
    for (Vector child : children) {
      hash = Hashing.mix(hash, child.hash(row));
    }
    return hash;
  }

  @Override
  int compareValue(int row, Vector other, int otherRow) {
    for (int field = 0; field < children.length; field++) {
      int order = children[field].compare(row, ((StructVector) other).children[field], otherRow);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  @Override
  final long valueBytes() {
    return Arrays.stream(children).mapToLong(Vector::bytes).sum();
  }

  @Override
  long plainValueBytes(int from, int count) {
    long bytes = 0;
    for (int field = 0; field < childCount(); field++) {
      bytes += child(field).plainBytes(from, count);
    }
    return bytes;
  }

  @Override
  boolean hasLargeDictionary() {
    return IntStream.range(0, childCount()).anyMatch(field -> child(field).hasLargeDictionary());
  }

  @Override
  void spellOut() {
    IntStream.range(0, childCount()).forEach(field -> child(field).spellOut());
  }

  @Override
  long dictionaryBytes() {
    return Arrays.stream(children).mapToLong(Vector::dictionaryBytes).sum();
  }

  @Override
  void chargeGrowth() {
    Arrays.stream(children).forEach(Vector::chargeGrowth);
  }
}
