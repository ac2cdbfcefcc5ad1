package dev.basalt.storage.csv;

import dev.basalt.core.text.Gregorian;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads the commonest values, short numbers and ISO dates, with few branches. The array must have a
 * word to spare after the value.
 */
final class PlainValues {
  static final long NONE = Long.MIN_VALUE;

  /** A number comes with its scale in so many low bits. */
  private static final int SCALE_BITS = 3;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101_0101_0101_0101L;

  private PlainValues() {}

  /**
   * Up to eight bytes of digits with at most one point between them, after any minus; or {@link
   * #NONE}. {@link #magnitude} and {@link #scale} take the result apart.
   */
  static long number(byte[] data, int start, int end) {
    int first = data[start] == '-' ? start + 1 : start;
    int length = end - first;
    if (length < 1 || length > Long.BYTES) {
      return NONE;
    }
    // The digits' values, with the last in the top byte and zeros before the first.
    long digits =
        ((long) WORDS.get(data, first) ^ ('0' * ONES)) << (Byte.SIZE * (Long.BYTES - length));
    long others = (((digits & (0x7F * ONES)) + (0x76 * ONES)) | digits) & (ONES << 7);
    int scale = 0;
    if (others != 0) {
      scale = Long.numberOfLeadingZeros(others) / Byte.SIZE;
      if (Long.bitCount(others) > 1
          || scale == 0
          || scale == length - 1
          || data[end - 1 - scale] != '.') {
        return NONE;
      }
      long whole = digits & ((others >>> 7) - 1);
      digits = (digits & -(others << 1)) | (whole << Byte.SIZE);
    }
    long pairs = (digits * 10 + (digits >>> 8)) & 0x00FF_00FF_00FF_00FFL;
    long fours = (pairs * 100 + (pairs >>> 16)) & 0x0000_FFFF_0000_FFFFL;
    long value = (fours * 10_000 + (fours >>> 32)) & 0xFFFF_FFFFL;
    return (value << SCALE_BITS) | scale;
  }

  /** The digits, without the sign and the point. */
  static long magnitude(long number) {
    return number >>> SCALE_BITS;
  }

  static int scale(long number) {
    return (int) number & ((1 << SCALE_BITS) - 1);
  }

  /** The day of a date written YYYY-MM-DD, from the year 100 on; or {@link #NONE}. */
  static long day(byte[] data, int start, int end) {
    if (end - start != 10 || data[start + 4] != '-' || data[start + 7] != '-') {
      return NONE;
    }
    int century = twoDigits(data, start);
    int year = twoDigits(data, start + 2);
    int month = twoDigits(data, start + 5);
    int day = twoDigits(data, start + 8);
    boolean exists =
        ((century - 1) | year | (month - 1) | (12 - month) | (day - 1)) >= 0
            && (day <= 28 || day <= Gregorian.lengthOfMonth(100 * century + year, month));
    return exists ? Gregorian.day(100 * century + year, month, day) : NONE;
  }

  private static int twoDigits(byte[] data, int at) {
    int tens = data[at] - '0';
    int ones = data[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : 10 * tens + ones;
  }
}
