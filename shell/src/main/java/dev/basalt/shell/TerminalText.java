package dev.basalt.shell;

import java.util.stream.Collectors;

/** Makes text safe to show on a terminal, and measures it. */
final class TerminalText {
  // First and last code points of the blocks whose characters take two cells.
  private static final int[] WIDE_RANGES = {
    0x1100, 0x115F, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F,
    0xFF00, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F900, 0x1FAFF, 0x20000,
    0x3FFFD
  };

  private TerminalText() {}

  /** Whether a terminal would obey the character: a control, or a change of writing direction. */
  static boolean isControl(char character) {
    return Character.isISOControl(character)
        || (character >= 0x2028 && character <= 0x202E)
        || (character >= 0x2066 && character <= 0x2069);
  }

  /** Spells out every control character, as a JSON string would. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      switch (character) {
        case '\n' -> escaped.append("\\n");
        case '\r' -> escaped.append("\\r");
        case '\t' -> escaped.append("\\t");
        default -> {
          if (isControl(character)) {
            escaped.append("\\u%04x".formatted((int) character));
          } else {
            escaped.append(character);
          }
        }
      }
    }
    return escaped.toString();
  }

  /** As {@link #escape}, but line breaks stay. */
  static String escapeLines(String text) {
    return text.lines().map(TerminalText::escape).collect(Collectors.joining("\n"));
  }

  /** The cells that text without control characters takes. */
  static int width(String text) {
    return text.codePoints().map(TerminalText::width).sum();
  }

  private static int width(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    for (int i = 0; i < WIDE_RANGES.length && codePoint >= WIDE_RANGES[i]; i += 2) {
      if (codePoint <= WIDE_RANGES[i + 1]) {
        return 2;
      }
    }
    return 1;
  }
}
