package dev.basalt.storage.csv;

import dev.basalt.core.text.ValueText;
import dev.basalt.storage.file.SeekableInput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Quotes part of a file in a message. Bytes that are not UTF-8 appear in hexadecimal. */
final class Excerpt {
  /** More than a message shows, so that it marks the cut. */
  private static final int MAX_BYTES = 512;

  private Excerpt() {}

  static String of(byte[] data, int start, int end) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(data, start, Math.min(MAX_BYTES, end - start));
    CharBuffer text = CharBuffer.allocate(4 * in.remaining());
    while (decoder.decode(in, text, true).isError()) {
      text.put("\\x%02X".formatted(in.get()));
    }
    return ValueText.quote(text.flip().toString());
  }

  /** A column's name, which may come from the file, in double quotes. */
  static String name(String name) {
    String quoted = ValueText.quote(name);
    return '"' + quoted.substring(1, quoted.length() - 1) + '"';
  }

  /** A file's name, whole but with no character that a terminal would obey. */
  static String file(SeekableInput input) {
    return input.name().replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
