package dev.basalt.storage.parquet.metadata;

import dev.basalt.storage.codec.LittleEndian;

/** A place in a range of bytes, which fails rather than leave the range. */
public final class ByteCursor {
  private final byte[] data;
  private final int limit;
  private int position;
  private boolean exhausted;

  public ByteCursor(byte[] data, int position, int limit) {
    this.data = data;
    this.position = position;
    this.limit = limit;
  }

  public byte[] data() {
    return data;
  }

  public int position() {
    return position;
  }

  public int remaining() {
    return limit - position;
  }

  /** Whether something was asked for that lies past the range. */
  public boolean isExhausted() {
    return exhausted;
  }

  /** Consumes bytes and returns where they start. */
  public int take(long count) {
    if (count < 0 || count > limit - position) {
      exhausted = true;
      throw Faults.damaged("something in it is longer than the bytes that hold it");
    }
    int start = position;
    position += (int) count;
    return start;
  }

  /** Consumes bytes and returns a cursor over them. */
  public ByteCursor slice(long count) {
    int start = take(count);
    return new ByteCursor(data, start, position);
  }

  public int readByte() {
    return data[take(1)] & 0xFF;
  }

  public int readInt() {
    return LittleEndian.getInt(data, take(Integer.BYTES));
  }

  public long readVarint() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = readByte();
      value |= (next & 0x7FL) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw Faults.damaged("a number in it has over 64 bits");
  }

  public long readZigzag() {
    long value = readVarint();
    return (value >>> 1) ^ -(value & 1);
  }
}
