package dev.basalt.core.text;

import dev.basalt.core.vector.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Works on ranges of UTF-8 in place. Only the two checks accept bytes that may be invalid. */
public final class Utf8 {
  static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int CASE_BUFFER_SIZE = 8192;
  private static final ThreadLocal<byte[]> CASE_BUFFER =
      ThreadLocal.withInitial(() -> new byte[CASE_BUFFER_SIZE]);

  private Utf8() {}

  /** Eight bytes, the first in the lowest bits. */
  static long word(byte[] data, int at) {
    return (long) WORDS.get(data, at);
  }

  public static String string(byte[] data, int start, int end) {
    return new String(data, start, end - start, StandardCharsets.UTF_8);
  }

  public static boolean isAscii(byte[] data, int start, int end) {
    int length = end - start;
    long bits = 0;
    if (length >= Long.BYTES) {
      int last = end - Long.BYTES;
      for (int at = start; at < last; at += Long.BYTES) {
        bits |= word(data, at);
      }
      bits |= word(data, last);
    } else if (start <= data.length - Long.BYTES) {
      bits = word(data, start) & ((1L << (Byte.SIZE * length)) - 1);
    } else {
      for (int at = start; at < end; at++) {
        bits |= data[at];
      }
    }
    return (bits & HIGH_BITS) == 0;
  }

  /** Where the first malformed, overlong or surrogate sequence starts, or -1. */
  public static int firstInvalid(byte[] data, int start, int end) {
    int at = start;
    while (at < end) {
      if (data[at] >= 0) {
        at++;
        continue;
      }
      int lead = data[at] & 0xFF;
      int width = width(data[at]);
      if (lead < 0xC2 || lead > 0xF4 || width > end - at) {
        return at;
      }
      for (int i = 1; i < width; i++) {
        if (!isContinuation(data[at + i])) {
          return at;
        }
      }
      int codePoint = codePoint(data, at);
      if (shortestWidth(codePoint) != width
          || codePoint > Character.MAX_CODE_POINT
          || (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE)) {
        return at;
      }
      at += width;
    }
    return -1;
  }

  /** The number of code points. */
  public static int length(byte[] data, int start, int end) {
    int continuations = 0;
    int at = start;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      long word = word(data, at);
      continuations += Long.bitCount(word & ~(word << 1) & HIGH_BITS);
    }
    for (; at < end; at++) {
      continuations += isContinuation(data[at]) ? 1 : 0;
    }
    return end - start - continuations;
  }

  /** The position {@code count} code points on, or the end if there are fewer. None if negative. */
  public static int skip(byte[] data, int start, int end, long count) {
    if (count <= 0) {
      return start;
    }
    if (count >= end - start) {
      return end;
    }
    if (isAscii(data, start, start + (int) count)) {
      return start + (int) count;
    }
    int at = start;
    for (long left = count; left > 0 && at < end; left--) {
      at += width(data[at]);
    }
    return at;
  }

  /** The position {@code count} code points before the end, or the start if there are fewer. */
  public static int skipBack(byte[] data, int start, int end, long count) {
    int at = end;
    for (long left = count; left > 0 && at > start; left--) {
      do {
        at--;
      } while (isContinuation(data[at]));
    }
    return at;
  }

  /** The number of bytes in the code point that starts with this one. */
  public static int width(byte lead) {
    return lead >= 0 ? 1 : Integer.numberOfLeadingZeros(~lead << 24);
  }

  private static int shortestWidth(int codePoint) {
    return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }

  public static int codePoint(byte[] data, int at) {
    int width = width(data[at]);
    int codePoint = width == 1 ? data[at] : data[at] & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      codePoint = (codePoint << 6) | (data[at + i] & 0x3F);
    }
    return codePoint;
  }

  private static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }

  /** Room for {@link #changeCase} of so many bytes. Valid until this thread next asks for one. */
  public static byte[] caseBuffer(int length) {
    // A letter of two bytes may have a partner of three.
    int needed = Vector.grownLength(0, length + length / 2L);
    return needed <= CASE_BUFFER_SIZE ? CASE_BUFFER.get() : new byte[needed];
  }

  /**
   * Maps each code point by itself, whatever the locale, so the length in characters is kept.
   * Returns the number of bytes written to the buffer.
   */
  public static int changeCase(byte[] data, int start, int end, boolean upper, byte[] buffer) {
    int first = upper ? 'a' : 'A';
    if (isAscii(data, start, end)) {
      for (int i = 0; i < end - start; i++) {
        int letter = data[start + i] - first;
        buffer[i] = (byte) (data[start + i] ^ ((~(letter | (25 - letter)) >> 31) & 0x20));
      }
      return end - start;
    }
    int length = 0;
    for (int at = start; at < end; at += width(data[at])) {
      int codePoint = codePoint(data, at);
      length +=
          encode(
              upper ? Character.toUpperCase(codePoint) : Character.toLowerCase(codePoint),
              buffer,
              length);
    }
    return length;
  }

  private static int encode(int codePoint, byte[] buffer, int at) {
    int width = shortestWidth(codePoint);
    int rest = codePoint;
    for (int i = width - 1; i > 0; i--) {
      buffer[at + i] = (byte) (0x80 | (rest & 0x3F));
      rest >>= 6;
    }
    buffer[at] = (byte) (width == 1 ? rest : (0xFF00 >> width) | rest);
    return width;
  }
}
