package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.HexFormat;
import java.util.UUID;

/** Reads 32 hexadecimal digits, with any hyphens among them and perhaps braces around. */
final class UuidParser implements ValueParser {
  private static final int DIGITS = 32;

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    String text = Utf8.string(data, start, end);
    String digits = text.strip().replace("-", "");
    if (digits.startsWith("{") && digits.endsWith("}")) {
      digits = digits.substring(1, digits.length() - 1);
    }
    if (digits.length() != DIGITS || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw BadText.malformed(text, DataType.UUID, "32 hexadecimal digits, as 8-4-4-4-12");
    }
    long high = HexFormat.fromHexDigitsToLong(digits, 0, DIGITS / 2);
    long low = HexFormat.fromHexDigitsToLong(digits, DIGITS / 2, DIGITS);
    Values.append(DataType.UUID, new UUID(high, low), into);
  }
}
