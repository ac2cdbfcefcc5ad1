package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Locale;

/** Reads PostgreSQL's spellings of true and false. */
final class BooleanParser implements ValueParser {
  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    long value;
    if (startsWord("true", data, start, end)) {
      value = 1;
    } else if (startsWord("false", data, start, end)) {
      value = 0;
    } else if (end - start == 1 && (data[start] == '0' || data[start] == '1')) {
      value = data[start] == '1' ? 1 : 0;
    } else {
      value = parse(Utf8.string(data, start, end));
    }
    ((LongVector) into).append(value);
  }

  private static boolean startsWord(String word, byte[] data, int start, int end) {
    if (start == end || end - start > word.length()) {
      return false;
    }
    for (int at = start; at < end; at++) {
      if ((data[at] | 0x20) != word.charAt(at - start)) {
        return false;
      }
    }
    return true;
  }

  private static long parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "tru", "tr", "t", "yes", "ye", "y", "on", "1" -> 1;
      case "false", "fals", "fal", "fa", "f", "no", "n", "off", "of", "0" -> 0;
      default -> throw BadText.malformed(text, DataType.BOOLEAN, "true or false");
    };
  }
}
