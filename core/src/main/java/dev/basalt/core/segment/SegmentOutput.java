package dev.basalt.core.segment;

import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Collects a segment's sections, each little-endian and padded with zeros to whole words. */
final class SegmentOutput {
  private byte[] bytes = {};
  private int size;

  static long padded(long length) {
    return (length + Long.BYTES - 1) & -Long.BYTES;
  }

  int size() {
    return size;
  }

  int capacity() {
    return bytes.length;
  }

  void clear() {
    size = 0;
  }

  /** Adds a section, all of which the caller must write before it adds another. */
  ByteBuffer section(long length) {
    long end = size + padded(length);
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Vector.grownLength(bytes.length, end));
    }
    int start = size;
    size = (int) end;
    Arrays.fill(bytes, start + (int) length, size, (byte) 0);
    return view(start, (int) length);
  }

  ByteBuffer view(int start, int length) {
    return ByteBuffer.wrap(bytes).slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  void word(long value) {
    section(Long.BYTES).putLong(value);
  }

  void integers(long[] values, int count, long minimum, long maximum) {
    Packing.choose(values, count, minimum, maximum).write(values, count, this);
  }

  void integers(long[] values, int count) {
    long minimum = count == 0 ? 0 : values[0];
    long maximum = minimum;
    for (int i = 1; i < count; i++) {
      minimum = Math.min(minimum, values[i]);
      maximum = Math.max(maximum, values[i]);
    }
    integers(values, count, minimum, maximum);
  }
}
