package dev.basalt.storage.arrow;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** The part of a buffer that is being read. Every access is checked against the buffer's length. */
final class Window {
  private static final int READ_AHEAD = 4 << 10;

  private final ByteOrder order;
  private ArrowArray.@Nullable Buffer buffer;
  private ByteBuffer bytes = ByteBuffer.allocate(0);
  private long start;
  private long end;

  Window(ByteOrder order) {
    this.order = order;
  }

  /** Turns to a buffer, which must hold so many values of this many bytes. */
  void open(ArrowArray.Buffer newBuffer, long count, int width) {
    if (width > 0 && newBuffer.length() / width < count) {
      throw Damage.of(
          "a buffer of %d bytes should hold %d values of %d bytes"
              .formatted(newBuffer.length(), count, width));
    }
    buffer = newBuffer;
    start = 0;
    end = 0;
  }

  void check(long position, long count) {
    long length = requireNonNull(buffer).length();
    if (position < 0 || count < 0 || count > length - position) {
      throw Damage.of("an offset lies outside its buffer of %d bytes".formatted(length));
    }
  }

  /** Brings a range into {@link #bytes}, and returns where it starts there. */
  int load(long position, long count) {
    if (position < start || position > end - count) {
      check(position, count);
      ArrowArray.Buffer source = requireNonNull(buffer);
      boolean inOrder = position >= start && position <= end + READ_AHEAD;
      long wanted = Math.max(count, inOrder ? Math.min(READ_AHEAD, source.length() - position) : 0);
      if (wanted > bytes.capacity()) {
        bytes = ByteBuffer.allocate(Vector.grownLength(0, wanted)).order(order);
      }
      source.read(position, bytes.array(), 0, (int) wanted);
      start = position;
      end = position + wanted;
    }
    return (int) (position - start);
  }

  ByteBuffer bytes() {
    return bytes;
  }

  /** The signed integer of this many bytes at an index. */
  long integer(long index, int width) {
    return integerAt(load(index * width, width), width);
  }

  /** The signed integer at a place in {@link #bytes}. */
  long integerAt(int at, int width) {
    return switch (width) {
      case 1 -> bytes.get(at);
      case 2 -> bytes.getShort(at);
      case 4 -> bytes.getInt(at);
      default -> bytes.getLong(at);
    };
  }

  void copy(long position, byte[] into, int offset, int count) {
    if (count >= READ_AHEAD) {
      check(position, count);
      requireNonNull(buffer).read(position, into, offset, count);
    } else if (count > 0) {
      int at = load(position, count);
      System.arraycopy(bytes.array(), at, into, offset, count);
    }
  }
}
