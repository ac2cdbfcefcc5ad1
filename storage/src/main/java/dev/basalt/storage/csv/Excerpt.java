package dev.basalt.storage.csv;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;

import java.nio.charset.CharsetDecoder;

/** Quotes part of a file in a message: short, on one line, and harmless to a terminal. */
final class Excerpt {
  private static final int MAX_CHARACTERS = 80;

  private Excerpt() {}

  static String of(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return of(bytes, 0, bytes.length);
  }

  /** Bytes that are not UTF-8 appear in hexadecimal. */
  static String of(byte[] data, int start, int end) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(data, start, end - start);
    StringBuilder out = new StringBuilder("\"");
    while (in.hasRemaining() && out.length() < MAX_CHARACTERS) {
      CharBuffer decoded = CharBuffer.allocate(MAX_CHARACTERS);
      boolean malformed = decoder.reset().decode(in, decoded, true).isError();
      decoded.flip().codePoints().forEach(character -> append(character, out));
      if (malformed) {
        out.append("\\x%02X".formatted(in.get()));
      }
    }
    return out.append(in.hasRemaining() ? "...\"" : "\"").toString();
  }

  private static void append(int character, StringBuilder out) {
    switch (character) {
      case '\t' -> out.append("\\t");
      case '\n' -> out.append("\\n");
      case '\r' -> out.append("\\r");
      default -> {
        if (Character.isISOControl(character) || Character.getType(character) == Character.FORMAT) {
          out.append("\\u%04X".formatted(character));
        } else {
          out.appendCodePoint(character);
        }
      }
    }
  }
}
