package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;

/** Reads the backslash escapes of a string such as E'a\tb'. */
final class EscapedStrings {
  private EscapedStrings() {}

  static String value(String literal) {
    StringBuilder value = new StringBuilder();
    int end = literal.length() - 1;
    int position = 2;
    while (position < end) {
      char next = literal.charAt(position++);
      if (next == '\'') {
        value.append(literal.charAt(position++));
      } else if (next == '\\') {
        position = appendEscape(literal, position, value);
      } else {
        value.append(next);
      }
    }
    return value.toString();
  }

  /** Takes the position after a backslash, and returns the one after its escape. */
  private static int appendEscape(String literal, int position, StringBuilder value) {
    char code = literal.charAt(position);
    if (code == 'u' || code == 'U') {
      int digits = code == 'u' ? 4 : 8;
      return appendNumber(literal, position + 1, 16, digits, digits, value);
    }
    if (code == 'x') {
      return appendNumber(literal, position + 1, 16, 1, 2, value);
    }
    if (code >= '0' && code <= '7') {
      return appendNumber(literal, position, 8, 1, 3, value);
    }
    int known = "bfnrt".indexOf(code);
    value.append(known < 0 ? code : "\b\f\n\r\t".charAt(known));
    return position + 1;
  }

  private static int appendNumber(
      String literal, int start, int radix, int fewest, int most, StringBuilder value) {
    long point = 0;
    int end = start;
    while (end - start < most && Character.digit(literal.charAt(end), radix) >= 0) {
      point = point * radix + Character.digit(literal.charAt(end++), radix);
    }
    // The short forms are bytes, and one past ASCII is no character by itself.
    if (end - start < fewest || point > (fewest == 1 ? Byte.MAX_VALUE : Character.MAX_CODE_POINT)) {
      throw ErrorCode.INVALID_ESCAPE_SEQUENCE.exception(
          "The string has an escape that is no character. Write \\uXXXX or \\UXXXXXXXX");
    }
    value.appendCodePoint((int) point);
    return end;
  }
}
