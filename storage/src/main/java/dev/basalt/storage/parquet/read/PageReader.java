package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.codec.Decompressor;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.metadata.PageHeader;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Walks the pages of a column chunk. A page's body is fetched only if it is asked for. */
final class PageReader {
  private static final int HEADER_BYTES = 256;
  private static final int READ_AHEAD = 16 << 10;
  private static final int MAX_HEADER_BYTES = 64 << 20;

  /** The first Java writers left the dictionary's header out of a chunk's length. */
  private static final Pattern SHORT_LENGTH_WRITER =
      Pattern.compile("parquet-mr( version (0\\.|1\\.[0-2]\\.).*)?");

  private final SeekableInput input;
  private final Footer footer;
  private final int slack;
  private final Buffer window;
  private final Buffer page;
  private final CRC32 checksum = new CRC32();
  private Codec codec = Codec.UNCOMPRESSED;
  private Decompressor decompressor = codec.newDecompressor();
  private long windowStart;
  private long windowEnd;
  private long bodyStart;
  private long position;
  private long end;

  PageReader(SeekableInput input, Footer footer, MemoryAccount memory) {
    this.input = input;
    this.footer = footer;
    this.slack = SHORT_LENGTH_WRITER.matcher(footer.createdBy()).matches() ? 100 : 0;
    this.window = new Buffer(memory);
    this.page = new Buffer(memory);
  }

  void open(ColumnChunk chunk) {
    Faults.check(
        chunk.start() >= Integer.BYTES && chunk.compressedBytes() <= footer.start() - chunk.start(),
        "a column chunk lies outside the file");
    if (codec != chunk.codec()) {
      codec = chunk.codec();
      decompressor = codec.newDecompressor();
    }
    position = chunk.start();
    end = Math.min(footer.start(), position + chunk.compressedBytes() + slack);
  }

  PageHeader nextHeader() {
    Faults.check(position < end, "a column chunk has fewer values than it should");
    // A header does not say how long it is, and statistics can make it long.
    for (long wanted = HEADER_BYTES; ; wanted *= 8) {
      int length = (int) Math.min(wanted, end - position);
      int offset = fetch(position, length);
      ByteCursor bytes = new ByteCursor(window.bytes(), offset, offset + length);
      PageHeader header;
      try {
        header = PageHeader.read(bytes);
      } catch (BasaltException e) {
        if (!bytes.isExhausted() || length == end - position || length >= MAX_HEADER_BYTES) {
          throw e;
        }
        continue;
      }
      bodyStart = position + bytes.position() - offset;
      position = bodyStart + header.compressedBytes;
      Faults.check(position <= end, "a page runs past the end of its column chunk");
      return header;
    }
  }

  /** The decompressed body of the page just reached, valid until the next header is read. */
  ByteCursor body(PageHeader header) {
    int stored = header.compressedBytes;
    int offset = fetch(bodyStart, stored);
    byte[] source = window.bytes();
    if (header.checksum != null) {
      checksum.reset();
      checksum.update(source, offset, stored);
      Faults.check((int) checksum.getValue() == header.checksum, "a page's checksum is wrong");
    }
    int length = header.uncompressedBytes;
    int levels = header.definitionBytes + header.repetitionBytes;
    if (codec == Codec.UNCOMPRESSED || !header.compressed || stored == levels) {
      Faults.check(stored == length, "an uncompressed page has two lengths");
      return new ByteCursor(source, offset, offset + stored);
    }
    codec.checkExpansion(stored - levels, length - levels);
    byte[] target = page.ensure(length);
    System.arraycopy(source, offset, target, 0, levels);
    decompressor.decompress(
        source, offset + levels, stored - levels, target, levels, length - levels);
    return new ByteCursor(target, 0, length);
  }

  /** Has these bytes of the chunk in the window, and returns where they start in it. */
  private int fetch(long from, int length) {
    if (from < windowStart || from + length > windowEnd) {
      int count = (int) Math.min((long) length + READ_AHEAD, end - from);
      byte[] old = window.bytes();
      byte[] target = window.ensure(count);
      int kept = from >= windowStart && from < windowEnd ? (int) (windowEnd - from) : 0;
      if (kept > 0) {
        System.arraycopy(old, (int) (from - windowStart), target, 0, kept);
      }
      windowEnd = windowStart;
      input.read(from + kept, target, kept, count - kept);
      windowStart = from;
      windowEnd = from + count;
    }
    return (int) (from - windowStart);
  }
}
