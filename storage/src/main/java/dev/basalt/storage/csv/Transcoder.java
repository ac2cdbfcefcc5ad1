package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.SequentialInput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/** Turns another encoding into UTF-8. Bytes that are not of that encoding are an error. */
final class Transcoder implements PagedText.Source {
  private static final int BUFFER_BYTES = 16 << 10;

  private final SequentialInput source;
  private final Packaging packaging;
  private final String file;
  private final CharsetDecoder decoder;
  private final ByteBuffer in = ByteBuffer.allocate(BUFFER_BYTES);
  private final CharBuffer characters = CharBuffer.allocate(2 * BUFFER_BYTES);
  private ByteBuffer out = ByteBuffer.allocate(0);
  private boolean ended;
  private long line = 1;
  private char previous;

  Transcoder(SequentialInput source, Packaging packaging, String file) {
    this.source = source;
    this.packaging = packaging;
    this.file = file;
    this.decoder = (packaging.strayBytes() ? UTF_8 : packaging.charset()).newDecoder();
  }

  @Override
  public int fill(byte[] page) {
    int filled = 0;
    while (filled < page.length && (out.hasRemaining() || !ended)) {
      if (!out.hasRemaining()) {
        decodeMore();
      }
      int count = Math.min(page.length - filled, out.remaining());
      out.get(page, filled, count);
      filled += count;
    }
    return filled;
  }

  private void decodeMore() {
    int count = source.read(in.array(), in.position(), in.remaining());
    ended = count < in.remaining();
    in.position(in.position() + count).flip();
    characters.clear();
    boolean faulty = decoder.decode(in, characters, ended).isError();
    while (faulty && packaging.strayBytes()) {
      char stray = new String(in.array(), in.position(), 1, packaging.charset()).charAt(0);
      if (stray == '\uFFFD') {
        break;
      }
      characters.put(stray);
      faulty = decoder.decode(in.position(in.position() + 1), characters, ended).isError();
    }
    countLines();
    if (faulty) {
      throw ErrorCode.INVALID_ENCODING.exception(
          "In %s, line %d: the byte 0x%02X does not start a whole character of %s; the file is damaged or cut short, or needs another ENCODING"
              .formatted(file, line, in.get(), decoder.charset()));
    }
    in.compact();
    out = ByteBuffer.wrap(characters.flip().toString().getBytes(UTF_8));
  }

  private void countLines() {
    char[] text = characters.array();
    for (int i = 0; i < characters.position(); i++) {
      if (text[i] == '\r' || (text[i] == '\n' && previous != '\r')) {
        line++;
      }
      previous = text[i];
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
