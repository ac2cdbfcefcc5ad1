package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.basalt.core.text.Utf8;

/** Reads a number as people write them, and spells it again as a cast reads it. For one thread. */
final class WrittenNumber {
  /** The thousands separator that stands for whichever the decimal separator allows. */
  static final int ANY = -1;

  static final int MAX_LENGTH = 400;
  private static final int MINUS_SIGN = 0x2212;

  // What the last successful scan found.
  final byte[] plain = new byte[MAX_LENGTH + Long.BYTES];
  int length;
  int wholeDigits;
  int scale;
  boolean exponent;
  boolean bracketed;

  /** Whether its sign, if it has one, is where and what a cast expects. */
  boolean plainSign;

  /** The thousands separator that it has, or 0. */
  int grouping;

  /** Whether it has a leading zero or plus, which a number would lose. */
  boolean code;

  private byte[] data = {};
  private int at;
  private int end;

  /**
   * Returns whether the text is a number.
   *
   * @param thousands a code point, 0 for none, or {@link #ANY}
   */
  boolean scan(byte[] text, int start, int limit, int decimal, int thousands) {
    if (start == limit || limit - start >= MAX_LENGTH) {
      return false;
    }
    data = text;
    at = start;
    end = limit;
    length = 0;
    scale = 0;
    sign();
    if (!whole(decimal, thousands)) {
      return false;
    }
    if (at < end && data[at] == decimal) {
      plain[length++] = '.';
      at++;
      scale = digits();
      if (scale == 0) {
        return false;
      }
    }
    exponent = at < end && (data[at] | 0x20) == 'e' && grouping == 0;
    return wholeDigits + scale > 0 && (!exponent || power()) && at == end;
  }

  /** Accountants write (5) and 5- for -5, and typesetters have a minus of their own. */
  private void sign() {
    code = data[at] == '+';
    bracketed = data[at] == '(' && data[end - 1] == ')';
    plainSign = !bracketed && data[at] >= 0 && data[end - 1] != '-';
    if (code) {
      at++;
      return;
    }
    if (bracketed) {
      at++;
      end--;
    } else if (data[at] == '-' || character() == MINUS_SIGN) {
      at += Utf8.width(data[at]);
    } else if (data[end - 1] == '-') {
      bracketed = true;
      end--;
    } else {
      return;
    }
    plain[length++] = '-';
  }

  /** Groups are of three digits, or of two before the last three as in India. */
  private boolean whole(int decimal, int thousands) {
    boolean zeroFirst = at < end && data[at] == '0';
    int first = digits();
    wholeDigits = first;
    grouping = 0;
    code |= zeroFirst && first > 1;
    int separator = at < end ? character() : 0;
    if (separator == 0
        || separator == decimal
        || !(thousands == ANY ? isUsualSeparator(separator) : separator == thousands)) {
      return true;
    }
    grouping = separator;
    int group = 3;
    int inner = 0;
    for (int groups = 0; at < end && character() == separator; groups++) {
      if (groups > 0) {
        if ((inner != 0 && group != inner) || (group != 3 && !(group == 2 && separator == ','))) {
          return false;
        }
        inner = group;
      }
      at += Utf8.width(data[at]);
      group = digits();
      wholeDigits += group;
    }
    return !zeroFirst && first >= 1 && first <= (inner == 2 ? 2 : 3) && group == 3;
  }

  private static boolean isUsualSeparator(int character) {
    return ".,' \u00A0\u2009\u2019\u202F".indexOf(character) >= 0;
  }

  private boolean power() {
    plain[length++] = data[at++];
    if (at < end && (data[at] == '-' || data[at] == '+')) {
      plain[length++] = data[at++];
    }
    int digits = digits();
    return digits > 0 && digits <= 3;
  }

  private int digits() {
    int first = at;
    while (at < end && data[at] >= '0' && data[at] <= '9') {
      plain[length++] = data[at++];
    }
    return at - first;
  }

  /** The next code point, or 0 if the bytes are none. */
  private int character() {
    if (data[at] >= 0) {
      return data[at];
    }
    int after = Math.min(end, at + Math.max(1, Utf8.width(data[at])));
    return Utf8.firstInvalid(data, at, after) < 0 ? Utf8.codePoint(data, at) : 0;
  }

  String plainText() {
    return new String(plain, 0, length, ISO_8859_1);
  }
}
