package dev.basalt.core.text;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;
import java.util.Locale;

/** Reads REAL and DOUBLE, correctly rounded. A number too large for the type is an error. */
final class FloatingParser implements ValueParser {
  private final DataType type;
  private final boolean isReal;

  // Up to this many digits, they and their power of ten are exact, so one division rounds once.
  private final int exactDigits;

  FloatingParser(DataType type) {
    this.type = type;
    this.isReal = type.equals(DataType.REAL);
    this.exactDigits = isReal ? 7 : 15;
  }

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    ((DoubleVector) into).append(parse(data, start, end));
  }

  private double parse(byte[] data, int start, int end) {
    boolean negative = start < end && data[start] == '-';
    int first = negative ? start + 1 : start;
    int point = -1;
    long mantissa = 0;
    int at = first;
    for (; at < end; at++) {
      if (isDigit(data[at])) {
        mantissa = mantissa * 10 + (data[at] - '0');
      } else if (data[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = point < 0 ? at - first : at - first - 1;
    if (digits == 0 || (at < end && !isExponent(data, at, end))) {
      return parseUnusual(Utf8.string(data, start, end));
    }
    if (at < end || digits > exactDigits) {
      String text = Utf8.string(data, start, end);
      return finite(
          isReal ? NumberInput.parseFloat(text, true) : NumberInput.parseDouble(text, true), text);
    }
    double power = Digits.doublePowerOfTen(point < 0 ? 0 : end - point - 1);
    double magnitude = isReal ? (float) mantissa / (float) power : mantissa / power;
    return negative ? -magnitude : magnitude;
  }

  private static boolean isExponent(byte[] data, int start, int end) {
    int at = start + 1;
    if (at < end && (data[at] == '-' || data[at] == '+')) {
      at++;
    }
    int first = at;
    while (at < end && isDigit(data[at])) {
      at++;
    }
    return (data[start] == 'e' || data[start] == 'E') && at > first && at == end;
  }

  private static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }

  private double parseUnusual(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    return switch (word) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> {
        Number number = Digits.parse(text, type);
        double value = finite(isReal ? number.floatValue() : number.doubleValue(), text);
        yield Math.copySign(value, word.startsWith("-") ? -1.0 : 1.0);
      }
    };
  }

  private double finite(double value, String text) {
    if (Double.isInfinite(value)) {
      throw BadText.numberOutOfRange(text, type);
    }
    return value;
  }
}
