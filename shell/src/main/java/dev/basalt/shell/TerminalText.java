package dev.basalt.shell;

import java.util.stream.Collectors;
import org.jline.utils.WCWidth;

/** Makes text safe to show on a terminal, and measures it. */
final class TerminalText {
  static final String ELLIPSIS = "…";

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

  static boolean hasControls(String text) {
    return text.chars().anyMatch(character -> isControl((char) character));
  }

  /** The cells that text without control characters takes. */
  static int width(String text) {
    int cells = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      cells += width(text.codePointAt(i));
    }
    return cells;
  }

  private static int width(int codePoint) {
    return codePoint < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
  }

  /** The text, or as much of its start as fits before an ellipsis. Marks stay with their letter. */
  static String clip(String text, int cells) {
    int used = 0;
    int end = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (used < cells) {
        end = i;
      }
      used += width(text.codePointAt(i));
      if (used > cells) {
        return text.substring(0, end) + ELLIPSIS;
      }
    }
    return text;
  }

  /** Breaks lines between words, where the terminal would break them anywhere. */
  static String wrap(String text, int cells) {
    StringBuilder wrapped = new StringBuilder();
    int used = 0;
    for (String word : text.split(" ", -1)) {
      if (used > 0) {
        boolean fits = used + 1 + width(word) <= cells;
        wrapped.append(fits ? ' ' : '\n');
        used = fits ? used + 1 : 0;
      }
      wrapped.append(word);
      used += width(word);
    }
    return wrapped.toString();
  }

  /** Fills the cells with spaces, on the left if the text is aligned to the right. */
  static String pad(String text, int cells, boolean right) {
    String padding = " ".repeat(Math.max(0, cells - width(text)));
    return right ? padding + text : text + padding;
  }
}
