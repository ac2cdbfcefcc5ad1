package dev.basalt.storage.file;

import dev.basalt.core.vector.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Bytes being written in memory, which are paid for as they grow. Numbers are little-endian. */
public final class MeteredBytes {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final MemoryMeter memory;
  private byte[] bytes = {};
  private int size;

  public MeteredBytes(MemoryMeter memory) {
    this.memory = memory;
  }

  /** The bytes, of which the first {@link #size} count. Writing may replace the array. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** Adds bytes for the caller to fill, and returns the position of the first. */
  public int extend(long count) {
    if (count > bytes.length - size) {
      int length = Vector.grownLength(bytes.length, size + count);
      memory.add((long) length - bytes.length);
      bytes = Arrays.copyOf(bytes, length);
    }
    int first = size;
    size += (int) count;
    return first;
  }

  public void writeByte(int value) {
    int at = extend(1);
    bytes[at] = (byte) value;
  }

  public void writeInt(int value) {
    int at = extend(Integer.BYTES);
    INTS.set(bytes, at, value);
  }

  public void writeLong(long value) {
    int at = extend(Long.BYTES);
    LONGS.set(bytes, at, value);
  }

  public void write(byte[] source) {
    write(source, 0, source.length);
  }

  public void write(byte[] source, int start, int end) {
    int at = extend((long) end - start);
    System.arraycopy(source, start, bytes, at, end - start);
  }
}
