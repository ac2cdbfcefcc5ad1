package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SequentialInput;
import java.nio.charset.Charset;

/**
 * How a file's bytes hold its text.
 *
 * @param strayBytes whether the text is UTF-8 but for some bytes, which are in the charset
 * @param certain whether an option, a mark or the whole file has shown the encoding
 */
record Packaging(Compression compression, Charset charset, boolean strayBytes, boolean certain) {
  /** Whether the file's bytes are the text, so that any thread can read any part. */
  boolean isPlain() {
    return compression == Compression.NONE && charset.equals(UTF_8);
  }

  boolean isSameText(Packaging other) {
    return charset.equals(other.charset) && strayBytes == other.strayBytes;
  }

  Text open(SeekableInput input, FileContext context) {
    if (isPlain()) {
      return (position, into, offset, count) -> {
        context.cancellation().check();
        int available = (int) Math.max(0, Math.min(count, input.length() - position));
        input.read(position, into, offset, available);
        return available;
      };
    }
    SequentialInput bytes = compression.open(input, context);
    return new PagedText(
        charset.equals(UTF_8)
            ? new Verbatim(bytes)
            : new Transcoder(bytes, this, Excerpt.file(input)),
        context.memory().reserve("decoding a CSV file"));
  }

  private record Verbatim(SequentialInput bytes) implements PagedText.Source {
    @Override
    public int fill(byte[] page) {
      return bytes.read(page, 0, page.length);
    }

    @Override
    public void close() {
      bytes.close();
    }
  }
}
