package dev.basalt.storage.csv;

import dev.basalt.core.text.ValueText;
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
}
