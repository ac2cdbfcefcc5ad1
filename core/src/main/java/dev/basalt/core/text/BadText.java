package dev.basalt.core.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;

/** The errors for text that is not a value of its type. */
final class BadText {
  private BadText() {}

  static BasaltException malformed(String text, DataType type, String expected) {
    ErrorCode code =
        switch (type.kind()) {
          case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL -> ErrorCode.INVALID_DATETIME_FORMAT;
          default -> ErrorCode.INVALID_TEXT_REPRESENTATION;
        };
    return code.exception(
        ValueText.quote(text) + " is not a valid " + type + "; expected " + expected);
  }

  static BasaltException numberOutOfRange(String text, DataType type) {
    return ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
        ValueText.quote(text) + " is out of range for " + type + "; use a wider type");
  }

  static BasaltException timeOutOfRange(String text, DataType type, String reason) {
    return ErrorCode.DATETIME_OUT_OF_RANGE.exception(
        ValueText.quote(text) + " is out of range for " + type + ": " + reason);
  }
}
