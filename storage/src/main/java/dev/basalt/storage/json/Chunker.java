package dev.basalt.storage.json;

import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Splits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a file's text into chunks of whole records, which threads then parse side by side. */
final class Chunker implements Splits {
  private final Source source;
  private final Utf8Input input;
  private final int chunkBytes;
  private final MemoryMeter memory;
  private byte[] rest = {};
  private long offset;
  private long line = 1;
  private long column = 1;
  private long number;
  private boolean done;

  Chunker(SeekableInput file, Source source, int chunkBytes, FileContext context) {
    this.source = source;
    this.input = new Utf8Input(file, source.compression(), context);
    this.chunkBytes = source.plain() ? (int) Math.min(chunkBytes, file.length() + 1) : chunkBytes;
    this.memory = new MemoryMeter(context.memory(), "reading " + file.name());
    this.offset = input.markLength();
  }

  /** How many of the file's own bytes have been taken. */
  long consumed() {
    return input.consumed();
  }

  @Override
  public @Nullable Chunk next() {
    if (done) {
      return null;
    }
    // A failure loses the bytes in hand, so no other thread may go on after it.
    done = true;
    memory.restart();
    byte[] bytes = rest;
    int length = rest.length;
    // The extra bytes show whether a record of the greatest length has ended.
    long most = (long) source.maxRecordBytes() + chunkBytes;
    for (long wanted = (long) length + chunkBytes; ; wanted = Math.min(2 * wanted, most)) {
      memory.add(wanted);
      bytes = Arrays.copyOf(bytes, (int) wanted + JsonCursor.PADDING);
      length += input.read(bytes, length, (int) wanted - length);
      if (length < wanted) {
        return cut(bytes, length, length, Chunk.End.FILE);
      }
      int boundary = boundary(bytes, length);
      if (boundary > 0) {
        return cut(bytes, boundary, length, Chunk.End.BETWEEN_RECORDS);
      }
      if (length >= most) {
        return cut(bytes, length, length, Chunk.End.LIMIT);
      }
    }
  }

  private int boundary(byte[] bytes, int length) {
    if (source.array()) {
      return Boundaries.lastByBrackets(bytes, length, number == 0 ? -1 : 0, true);
    }
    int lineStart = Boundaries.lastBetweenLines(bytes, length);
    return lineStart > 0 ? lineStart : Boundaries.lastByBrackets(bytes, length, 0, false);
  }

  private Chunk cut(byte[] bytes, int boundary, int length, Chunk.End end) {
    rest = Arrays.copyOfRange(bytes, boundary, length);
    Arrays.fill(bytes, boundary, boundary + JsonCursor.PADDING, (byte) 0);
    Chunk chunk = new Chunk(bytes, offset, boundary, line, column, number++, end);
    done = end != Chunk.End.BETWEEN_RECORDS;
    int lines = Boundaries.countLineFeeds(bytes, 0, boundary);
    offset += boundary;
    line += lines;
    column = lines == 0 ? column + boundary : 1L + boundary - Boundaries.lineStart(bytes, boundary);
    return chunk;
  }

  @Override
  public void close() {
    input.close();
  }
}
