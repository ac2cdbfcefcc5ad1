package dev.basalt.core.ir.print;

/** Makes users' text safe to show on one line of a terminal. */
public final class SafeText {
  private SafeText() {}

  /** Spells out every character that is invisible, breaks a line or could steer a terminal. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      switch (Character.getType(point)) {
        case Character.CONTROL,
            Character.FORMAT,
            Character.SURROGATE,
            Character.LINE_SEPARATOR,
            Character.PARAGRAPH_SEPARATOR ->
            safe.append(point == '\n' ? "\\n" : point == '\t' ? "\\t" : "\\u{%X}".formatted(point));
        default -> safe.appendCodePoint(point);
      }
    }
    return safe.toString();
  }
}
