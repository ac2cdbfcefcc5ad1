package dev.basalt.core.segment;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Walks the sections that a {@link SegmentOutput} collected, without copying them. */
final class SegmentInput {
  private static final ByteBuffer EMPTY = ByteBuffer.allocate(0);

  private final ByteBuffer bytes;
  private int position;

  SegmentInput(ByteBuffer buffer) {
    this.bytes = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  ByteBuffer whole() {
    return bytes;
  }

  ByteBuffer section(int length) {
    if (length == 0) {
      return EMPTY;
    }
    ByteBuffer section = bytes.slice(position, length).order(ByteOrder.LITTLE_ENDIAN);
    position += (int) SegmentOutput.padded(length);
    return section;
  }

  long word() {
    long value = bytes.getLong(position);
    position += Long.BYTES;
    return value;
  }

  PackedIntegers integers(int count) {
    return new PackedIntegers(count, this);
  }

  /** A segment within this one. Every segment begins with its own length. */
  ByteBuffer child() {
    return section(bytes.getInt(position));
  }
}
