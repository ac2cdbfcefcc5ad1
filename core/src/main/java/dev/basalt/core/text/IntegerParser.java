package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;

/** Reads plain digits itself, and leaves every other form and every error to {@link Digits}. */
final class IntegerParser implements ValueParser {
  /** So many digits may pass a long's sign bit, but cannot wrap all the way round. */
  private static final int MAX_DIGITS = 19;

  private final DataType type;
  private final long largest;

  IntegerParser(DataType type) {
    this.type = type;
    this.largest = Digits.largest(type);
  }

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    boolean negative = start < end && data[start] == '-';
    int first = negative ? start + 1 : start;
    long magnitude = 0;
    int at = first;
    for (; at < end; at++) {
      int digit = data[at] - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      magnitude = magnitude * 10 + digit;
    }
    if (at == end
        && at > first
        && at - first <= MAX_DIGITS
        && magnitude >= 0
        && magnitude <= largest) {
      ((LongVector) into).append(negative ? -magnitude : magnitude);
    } else {
      ((LongVector) into).append(Digits.unscaled(data, start, end, type));
    }
  }
}
