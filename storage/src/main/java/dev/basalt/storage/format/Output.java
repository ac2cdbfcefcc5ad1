package dev.basalt.storage.format;

import dev.basalt.core.error.ErrorCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.function.Consumer;

/** Builds the bytes of a manifest or of a log's record. */
final class Output {
  private static final int MAX_BYTES = 1 << 30;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      long needed = (long) buffer.position() + bytes;
      if (needed > MAX_BYTES) {
        throw ErrorCode.LIMIT_EXCEEDED.exception(
            "A commit's record in the log, or the manifest, would pass 1 GiB; commit in smaller steps");
      }
      buffer =
          ByteBuffer.allocate((int) Math.min(MAX_BYTES, 2 * needed))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(buffer.flip());
    }
    return buffer;
  }

  void int32(int value) {
    room(Integer.BYTES).putInt(value);
  }

  void int64(long value) {
    room(Long.BYTES).putLong(value);
  }

  /** Seven bits to a byte, the lowest first. */
  void number(long value) {
    long rest = value;
    for (; (rest >>> 7) != 0; rest >>>= 7) {
      room(1).put((byte) (rest | 0x80));
    }
    room(1).put((byte) rest);
  }

  void flag(boolean value) {
    number(value ? 1 : 0);
  }

  void raw(ByteBuffer bytes) {
    room(bytes.remaining()).put(bytes.duplicate());
  }

  void bytes(ByteBuffer bytes) {
    number(bytes.remaining());
    raw(bytes);
  }

  void text(String text) {
    try {
      bytes(StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(text)));
    } catch (CharacterCodingException e) {
      throw ErrorCode.INVALID_ENCODING.exception(
          "A name or definition holds half of a surrogate pair, which cannot be stored", e);
    }
  }

  <T> void list(Collection<T> items, Consumer<T> writer) {
    number(items.size());
    items.forEach(writer);
  }

  /** A view of what has been written. */
  ByteBuffer written() {
    return buffer.slice(0, buffer.position()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
