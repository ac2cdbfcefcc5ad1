package dev.basalt.storage.codec;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Compressed bytes: a range of an array, or a buffer that a stream refills. */
final class FrameInput {
  private static final int BUFFER_BYTES = 64 << 10;

  private final @Nullable InputStream source;
  byte[] data;
  int position;
  int limit;

  FrameInput(byte[] data, int offset, int length) {
    this.source = null;
    this.data = data;
    this.position = offset;
    this.limit = offset + length;
  }

  FrameInput(InputStream source) {
    this.source = source;
    this.data = new byte[BUFFER_BYTES];
  }

  /** Whether the magic number opens a frame of metadata, in Zstandard and LZ4 alike. */
  static boolean isSkippable(int magic) {
    return (magic & ~0xF) == 0x184D2A50;
  }

  /** Tries to have this many bytes from the position on. The caller bounds the count. */
  boolean has(int count) {
    if (limit - position >= count || source == null) {
      return limit - position >= count;
    }
    byte[] target = count > data.length ? new byte[count + BUFFER_BYTES] : data;
    System.arraycopy(data, position, target, 0, limit - position);
    data = target;
    limit -= position;
    position = 0;
    try {
      limit += source.readNBytes(data, limit, data.length - limit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return limit >= count;
  }

  /** Consumes bytes and returns where in {@link #data} they start. */
  int take(int count) {
    if (!has(count)) {
      throw Damage.truncated();
    }
    position += count;
    return position - count;
  }

  long number(int bytes) {
    int at = take(bytes);
    return LittleEndian.get(data, at, bytes);
  }

  void skip(long count) {
    for (long left = count; left > 0; left -= BUFFER_BYTES) {
      take((int) Math.min(left, BUFFER_BYTES));
    }
  }
}
