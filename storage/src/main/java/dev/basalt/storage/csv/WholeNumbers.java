package dev.basalt.storage.csv;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Keeps fractions out of integer columns. A cast rounds them, but in a file 1.5 means the wrong
 * column, and 1.234 may mean a thousand and more.
 */
final class WholeNumbers {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Set in every digit, and clear in the point, the signs and the exponent's letter. */
  private static final long DIGIT_BITS = 0x1010_1010_1010_1010L;

  private WholeNumbers() {}

  /** The array must have a word to spare after the value. */
  static void require(byte[] data, int start, int end, DataType type) {
    for (int at = data[start] == '-' ? start + 1 : start; at < end; at += Long.BYTES) {
      long others = ~(long) WORDS.get(data, at) & DIGIT_BITS;
      if (Long.numberOfTrailingZeros(others) / Byte.SIZE < Math.min(Long.BYTES, end - at)) {
        requireNoFraction(data, start, end, type);
        return;
      }
    }
  }

  private static void requireNoFraction(byte[] data, int start, int end, DataType type) {
    String text = new String(data, start, end - start, StandardCharsets.UTF_8);
    // 1.0 is how a whole number is written from a column of doubles, but 1.000 may be a thousand.
    if (Digits.parse(text, type).stripTrailingZeros().scale() > 0
        || text.strip().matches("[+-]?[1-9]\\d{0,2}\\.000")) {
      throw ErrorCode.INVALID_TEXT_REPRESENTATION.exception(
          "%s is not plainly a whole number, as %s needs; remove any thousands separator, or use a DECIMAL column"
              .formatted(Excerpt.of(data, start, end), type));
    }
  }
}
