package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * What gives a file its structure. The single characters are ASCII, or {@link #NONE}.
 *
 * @param delimiter empty if every line is one field
 * @param escape what precedes a quote, or itself, inside a quoted field
 * @param comment what starts a line that is no record
 */
record Dialect(String delimiter, int quote, int escape, int comment) {
  /** Equals no byte. */
  static final int NONE = 256;

  static boolean isLineBreak(int character) {
    return character == '\n' || character == '\r';
  }

  static boolean isSpace(int character) {
    return character == ' ' || character == '\t';
  }

  byte[] delimiterBytes() {
    return delimiter.getBytes(UTF_8);
  }

  int delimiterStart() {
    return delimiter.isEmpty() ? NONE : delimiterBytes()[0];
  }

  /** Whether a byte inside quotes makes the next one ordinary text. */
  boolean escapes(int character, int next) {
    return character == escape && (next == quote || next == escape);
  }

  Dialect withEscape(int newEscape) {
    return new Dialect(delimiter, quote, newEscape, comment);
  }
}
