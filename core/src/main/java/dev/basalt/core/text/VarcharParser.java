package dev.basalt.core.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;

/** Lets only valid UTF-8 into a vector, which every text function then relies on. */
final class VarcharParser implements ValueParser {
  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    if (!Utf8.isAscii(data, start, end)) {
      int invalid = Utf8.firstInvalid(data, start, end);
      if (invalid >= 0) {
        throw notUtf8(data[invalid], invalid - start);
      }
    }
    ((BytesVector) into).append(data, start, end);
  }

  private static BasaltException notUtf8(byte invalid, int offset) {
    return ErrorCode.INVALID_ENCODING.exception(
        "Byte %d of the value, 0x%02X, does not start a UTF-8 character; convert the text to UTF-8"
            .formatted(offset + 1, invalid));
  }
}
