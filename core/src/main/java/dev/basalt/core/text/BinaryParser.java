package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.HexFormat;

/** Takes the text's own bytes, but reads a backslash, an x and two hexadecimal digits as one. */
final class BinaryParser implements ValueParser {
  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    byte[] bytes = new byte[end - start];
    int length = 0;
    int at = start;
    while (at < end) {
      if (data[at] != '\\') {
        bytes[length++] = data[at++];
      } else if (end - at >= 4
          && data[at + 1] == 'x'
          && HexFormat.isHexDigit(data[at + 2])
          && HexFormat.isHexDigit(data[at + 3])) {
        bytes[length++] =
            (byte)
                (16 * HexFormat.fromHexDigit(data[at + 2]) + HexFormat.fromHexDigit(data[at + 3]));
        at += 4;
      } else {
        throw BadText.malformed(
            Utf8.string(data, start, end),
            DataType.VARBINARY,
            "x and two hexadecimal digits after each backslash");
      }
    }
    ((BytesVector) into).append(bytes, 0, length);
  }
}
