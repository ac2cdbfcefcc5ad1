package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SequentialInput;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file's text as UTF-8, decompressed and with no byte-order mark. It may be UTF-16 or UTF-32. */
final class Utf8Input implements AutoCloseable {
  private static final int BUFFER_SIZE = 16 << 10;

  private final String name;
  private final SequentialInput input;
  private final @Nullable CharsetDecoder decoder;
  private final int markLength;
  private final ByteBuffer raw;
  private ByteBuffer ready;
  private long lines = 1;

  Utf8Input(SeekableInput file, Compression compression, FileContext context) {
    this.name = file.name();
    this.input = compression.open(file, context);
    byte[] start = new byte[4];
    int count;
    try {
      count = input.read(start, 0, start.length);
    } catch (RuntimeException e) {
      input.close();
      throw e;
    }
    Charset charset = charset(start, count);
    byte[] mark = "\uFEFF".getBytes(charset);
    boolean marked = Arrays.equals(start, 0, Math.min(count, mark.length), mark, 0, mark.length);
    this.markLength = marked ? mark.length : 0;
    ByteBuffer rest = ByteBuffer.wrap(start, markLength, count - markLength);
    this.decoder = charset.equals(UTF_8) ? null : charset.newDecoder();
    this.raw = decoder == null ? rest : ByteBuffer.allocate(BUFFER_SIZE).put(rest);
    this.ready = rest;
  }

  /** JSON begins with an ASCII character, so its zeros show the encoding even with no mark. */
  private static Charset charset(byte[] start, int count) {
    boolean littleMark = start[0] == (byte) 0xff && start[1] == (byte) 0xfe;
    boolean bigMark = start[0] == (byte) 0xfe && start[1] == (byte) 0xff;
    boolean little = littleMark || (count >= 2 && start[0] > 0 && start[1] == 0);
    if (count == 4 && start[0] == 0 && start[1] == 0 && start[3] != 0) {
      return Charset.forName("UTF-32BE");
    }
    if (little) {
      boolean wide = count == 4 && start[2] == 0 && start[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return bigMark || (start[0] == 0 && start[1] > 0) ? StandardCharsets.UTF_16BE : UTF_8;
  }

  /** Whether the bytes are given as they are after decompression. */
  boolean isUtf8() {
    return decoder == null;
  }

  int markLength() {
    return markLength;
  }

  /** How many of the file's own bytes have been taken. */
  long consumed() {
    return input.consumed();
  }

  /** Reads {@code count} bytes, or fewer only at the end, and returns how many. */
  int read(byte[] into, int offset, int count) {
    int done = 0;
    do {
      int piece = Math.min(count - done, ready.remaining());
      ready.get(into, offset + done, piece);
      done += piece;
    } while (done < count && decoder != null && convert(decoder));
    return decoder == null ? done + input.read(into, offset + done, count - done) : done;
  }

  private boolean convert(CharsetDecoder from) {
    int count = input.read(raw.array(), raw.position(), raw.remaining());
    boolean last = count < raw.remaining();
    raw.limit(raw.position() + count).position(0);
    CharBuffer characters = CharBuffer.allocate(raw.limit());
    boolean malformed = from.decode(raw, characters, false).isError();
    String text = characters.flip().toString();
    lines += text.chars().filter(character -> character == '\n').count();
    if (malformed || (last && raw.hasRemaining())) {
      throw ErrorCode.INVALID_ENCODING.exception(
          "The text begins as %s, but is damaged or cut short; get a whole copy (%s, line %d)"
              .formatted(from.charset(), name, lines));
    }
    raw.compact();
    ready = ByteBuffer.wrap(text.getBytes(UTF_8));
    return ready.hasRemaining();
  }

  @Override
  public void close() {
    input.close();
  }
}
