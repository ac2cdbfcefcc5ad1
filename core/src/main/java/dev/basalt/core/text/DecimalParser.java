package dev.basalt.core.text;

import static dev.basalt.core.type.DataType.MAX_LONG_PRECISION;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Reads up to 18 plain digits itself, and leaves other forms and every error to {@link Digits}. */
final class DecimalParser implements ValueParser {
  private final DataType type;
  private final int precision;
  private final int scale;

  DecimalParser(DataType type) {
    this.type = type;
    this.precision = type.precision();
    this.scale = type.scale();
  }

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    if (!appendPlain(data, start, end, (LongVector) into)) {
      ((LongVector) into).append(Digits.unscaled(data, start, end, type));
    }
  }

  private boolean appendPlain(byte[] data, int start, int end, LongVector into) {
    boolean negative = start < end && data[start] == '-';
    int first = negative ? start + 1 : start;
    int point = -1;
    long magnitude = 0;
    for (int at = first; at < end; at++) {
      int digit = data[at] - '0';
      if (digit >= 0 && digit <= 9) {
        magnitude = magnitude * 10 + digit;
      } else if (data[at] == '.' && point < 0) {
        point = at;
      } else {
        return false;
      }
    }
    int digits = point < 0 ? end - first : end - first - 1;
    int shift = point < 0 ? scale : scale - (end - point - 1);
    if (digits == 0 || digits > MAX_LONG_PRECISION || shift > MAX_LONG_PRECISION) {
      return false;
    }
    if (shift < 0) {
      long divisor = Digits.powerOfTen(-shift);
      magnitude = (magnitude + divisor / 2) / divisor;
      shift = 0;
    }
    int room = precision - shift;
    if (room <= MAX_LONG_PRECISION && magnitude >= Digits.powerOfTen(room)) {
      return false;
    }
    long value = negative ? -magnitude : magnitude;
    long factor = Digits.powerOfTen(shift);
    into.append(Math.multiplyHigh(value, factor), value * factor);
    return true;
  }
}
