package dev.basalt.core.segment;

import dev.basalt.core.vector.Truth;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;

/** Integers stored as their offset from a base, each in 0, 1, 2, 4 or 8 little-endian bytes. */
public final class PackedIntegers {
  /** Reading a whole stretch beats fetching rows one by one once one row in this many is wanted. */
  private static final int DENSE_FRACTION = 12;

  private final ByteBuffer bytes;
  private final CharBuffer chars;
  private final IntBuffer ints;
  private final LongBuffer longs;
  private final int width;
  private final long base;
  private final long maximum;

  /** Wraps what {@link #pack} wrote, from the buffer's position to its limit. */
  public PackedIntegers(ByteBuffer buffer, long minimum, long maximum) {
    this.bytes = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
    this.chars = bytes.asCharBuffer();
    this.ints = bytes.asIntBuffer();
    this.longs = bytes.asLongBuffer();
    this.width = width(minimum, maximum);
    this.base = minimum;
    this.maximum = maximum;
  }

  /** The bytes that each value takes. */
  public static int width(long minimum, long maximum) {
    // One bit short of 32, so that an offset is a positive int.
    int bits = Long.SIZE - Long.numberOfLeadingZeros(maximum - minimum);
    if (bits <= 16) {
      return (bits + 7) / 8;
    }
    return bits <= 31 ? 4 : 8;
  }

  /** Writes {@code count} values within the bounds at the buffer's position, and advances it. */
  public static void pack(long[] values, int count, long minimum, long maximum, ByteBuffer into) {
    int width = width(minimum, maximum);
    ByteBuffer out = into.slice().order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count && width > 0; i++) {
      long offset = values[i] - minimum;
      switch (width) {
        case 1 -> out.put(i, (byte) offset);
        case 2 -> out.putChar(2 * i, (char) offset);
        case 4 -> out.putInt(4 * i, (int) offset);
        default -> out.putLong(8 * i, offset);
      }
    }
    into.position(into.position() + count * width);
  }

  public long minimum() {
    return base;
  }

  public long maximum() {
    return maximum;
  }

  public long bytes() {
    return bytes.capacity();
  }

  public long get(int row) {
    return base
        + switch (width) {
          case 0 -> 0;
          case 1 -> bytes.get(row) & 0xFF;
          case 2 -> chars.get(row);
          case 4 -> ints.get(row);
          default -> longs.get(row);
        };
  }

  public void read(int from, int count, long[] out, Scratch scratch) {
    long offset = base;
    switch (width) {
      case 0 -> Arrays.fill(out, 0, count, offset);
      case 1 -> {
        byte[] in = copyBytes(from, count, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + (in[i] & 0xFF);
        }
      }
      case 2 -> {
        char[] in = copyChars(from, count, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + in[i];
        }
      }
      case 4 -> {
        int[] in = copyInts(from, count, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + in[i];
        }
      }
      default -> {
        longs.get(from, out, 0, count);
        for (int i = 0; i < count; i++) {
          out[i] += offset;
        }
      }
    }
  }

  /** As {@link #read(int, int, long[], Scratch)}, for integers that fit an int, such as codes. */
  public void read(int from, int count, int[] out, Scratch scratch) {
    int offset = (int) base;
    switch (width) {
      case 1 -> {
        byte[] in = copyBytes(from, count, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + (in[i] & 0xFF);
        }
      }
      case 2 -> {
        char[] in = copyChars(from, count, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + in[i];
        }
      }
      case 4 -> {
        ints.get(from, out, 0, count);
        for (int i = 0; i < count; i++) {
          out[i] += offset;
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          out[i] = (int) get(from + i);
        }
      }
    }
  }

  /** Reads the rows {@code from + rows[i]}, which ascend. */
  public void gather(int from, int[] rows, int count, long[] out, Scratch scratch) {
    long offset = base;
    int span = denseSpan(rows, count);
    switch (span == 0 ? 0 : width) {
      case 1 -> {
        byte[] in = copyBytes(from, span, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + (in[rows[i]] & 0xFF);
        }
      }
      case 2 -> {
        char[] in = copyChars(from, span, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + in[rows[i]];
        }
      }
      case 4 -> {
        int[] in = copyInts(from, span, scratch);
        for (int i = 0; i < count; i++) {
          out[i] = offset + in[rows[i]];
        }
      }
      default -> {
        for (int i = 0; i < count; i++) {
          out[i] = get(from + rows[i]);
        }
      }
    }
  }

  /** As {@link #gather(int, int[], int, long[], Scratch)}, for integers that fit an int. */
  public void gather(int from, int[] rows, int count, int[] out, Scratch scratch) {
    int span = denseSpan(rows, count);
    if (span > 0 && width == 1) {
      int offset = (int) base;
      byte[] in = copyBytes(from, span, scratch);
      for (int i = 0; i < count; i++) {
        out[i] = offset + (in[rows[i]] & 0xFF);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = (int) get(from + rows[i]);
      }
    }
  }

  /**
   * Narrows the first {@code count} of {@code rows}, relative to {@code from}, to those whose value
   * is from low to high, and returns how many remain. The range must overlap the values' own.
   *
   * @param all whether to start from all of the first {@code count} rows, whatever the array holds
   */
  public int keepRange(
      long low, long high, int from, int[] rows, int count, boolean all, Scratch scratch) {
    int kept = 0;
    if (all && width > 0 && width < 8) {
      int least = (int) (Math.max(low, base) - base);
      int most = (int) (Math.min(high, maximum) - base);
      if (width == 1) {
        byte[] in = copyBytes(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += within(in[i] & 0xFF, least, most);
        }
      } else if (width == 2) {
        char[] in = copyChars(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += within(in[i], least, most);
        }
      } else {
        int[] in = copyInts(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += within(in[i], least, most);
        }
      }
      return kept;
    }
    long[] values = fetch(from, rows, count, all, scratch);
    for (int i = 0; i < count; i++) {
      rows[kept] = rows[i];
      kept += 1 - (int) (Truth.less(values[i], low) | Truth.less(high, values[i]));
    }
    return kept;
  }

  /** As {@link #keepRange}, for the values in a set. */
  public int keepMembers(
      IntegerSet set, int from, int[] rows, int count, boolean all, Scratch scratch) {
    int kept = 0;
    if (all && width > 0 && width < 8 && maximum - base < IntegerSet.MAX_SPAN) {
      int shift = (int) (base - set.minimum());
      if (width == 1) {
        byte[] in = copyBytes(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += set.hasOffset((in[i] & 0xFF) + shift);
        }
      } else if (width == 2) {
        char[] in = copyChars(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += set.hasOffset(in[i] + shift);
        }
      } else {
        int[] in = copyInts(from, count, scratch);
        for (int i = 0; i < count; i++) {
          rows[kept] = i;
          kept += set.hasOffset(in[i] + shift);
        }
      }
      return kept;
    }
    long[] values = fetch(from, rows, count, all, scratch);
    for (int i = 0; i < count; i++) {
      rows[kept] = rows[i];
      kept += set.has(values[i]);
    }
    return kept;
  }

  private static int within(int value, int least, int most) {
    return ~((value - least) | (most - value)) >>> 31;
  }

  private long[] fetch(int from, int[] rows, int count, boolean all, Scratch scratch) {
    long[] values = scratch.longs(count);
    if (all) {
      for (int i = 0; i < count; i++) {
        rows[i] = i;
      }
      read(from, count, values, scratch);
    } else {
      gather(from, rows, count, values, scratch);
    }
    return values;
  }

  /** The length of the stretch that holds the rows, or 0 if they are too sparse to copy it. */
  private static int denseSpan(int[] rows, int count) {
    int span = count == 0 ? 0 : rows[count - 1] + 1;
    return count >= span / DENSE_FRACTION ? span : 0;
  }

  private byte[] copyBytes(int from, int count, Scratch scratch) {
    byte[] copy = scratch.bytes(count);
    bytes.get(from, copy, 0, count);
    return copy;
  }

  private char[] copyChars(int from, int count, Scratch scratch) {
    char[] copy = scratch.chars(count);
    chars.get(from, copy, 0, count);
    return copy;
  }

  private int[] copyInts(int from, int count, Scratch scratch) {
    int[] copy = scratch.ints(count);
    ints.get(from, copy, 0, count);
    return copy;
  }
}
