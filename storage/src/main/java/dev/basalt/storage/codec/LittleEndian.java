package dev.basalt.storage.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Unaligned little-endian numbers in byte arrays, with their bounds checked. */
public final class LittleEndian {
  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private LittleEndian() {}

  public static int getUnsignedShort(byte[] data, int at) {
    return (short) SHORTS.get(data, at) & 0xFFFF;
  }

  public static int getInt(byte[] data, int at) {
    return (int) INTS.get(data, at);
  }

  public static long getLong(byte[] data, int at) {
    return (long) LONGS.get(data, at);
  }

  /** An unsigned number of up to eight bytes. */
  public static long get(byte[] data, int at, int length) {
    long value = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = (value << 8) | (data[at + i] & 0xFF);
    }
    return value;
  }

  public static void putInt(byte[] data, int at, int value) {
    INTS.set(data, at, value);
  }

  public static void putLong(byte[] data, int at, long value) {
    LONGS.set(data, at, value);
  }
}
