package dev.basalt.storage.file;

import dev.basalt.core.vector.Batch;
import dev.basalt.storage.codec.Codec;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** A writer of text, which compresses its chunks in parallel into one gzip or Zstandard file. */
public final class TextWriter implements FileWriter {
  private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
  private static final byte[] LAST_DEFLATE_BLOCK = {3, 0};

  /** Spells rows. Several threads call it at once. */
  public interface Printer {
    /** Returns a heap buffer whose remaining bytes are the text; see {@link FileWriter#encode}. */
    ByteBuffer print(Batch rows, long firstRow, FileContext context);
  }

  private final Compression compression;
  private final byte[] head;
  private final Printer printer;
  private final byte[] tail;
  private final CRC32 checksum = new CRC32();
  private long length;

  /** The head and the tail, which may be empty, stand before and after all the rows. */
  public TextWriter(Compression compression, byte[] head, Printer printer, byte[] tail) {
    this.compression = compression;
    this.head = head;
    this.printer = printer;
    this.tail = tail;
  }

  @Override
  public ChunkSize chunkSize() {
    return new ChunkSize(16_384, 2 << 20);
  }

  @Override
  public void start(FileOutput output) {
    if (compression == Compression.GZIP) {
      output.write(GZIP_HEADER);
    }
    compress(ByteBuffer.wrap(head)).writeTo(output);
  }

  @Override
  public Encoded encode(Batch rows, long firstRow, FileContext context) {
    ByteBuffer text = printer.print(rows, firstRow, context);
    if (compression != Compression.NONE) {
      context.memory().reserve("compressing text").add(text.remaining());
    }
    return compress(text);
  }

  @Override
  public void finish(FileOutput output) {
    if (tail.length > 0) {
      compress(ByteBuffer.wrap(tail)).writeTo(output);
    }
    if (compression == Compression.GZIP) {
      output.write(LAST_DEFLATE_BLOCK);
      ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      output.write(trailer.putInt((int) checksum.getValue()).putInt((int) length).array());
    }
  }

  private Encoded compress(ByteBuffer text) {
    byte[] bytes = text.array();
    int offset = text.arrayOffset() + text.position();
    int count = text.remaining();
    return switch (compression) {
      case NONE -> output -> output.write(bytes, offset, count);
      case GZIP -> {
        byte[] blocks = deflate(bytes, offset, count);
        yield output -> {
          checksum.update(bytes, offset, count);
          length += count;
          output.write(blocks);
        };
      }
      case ZSTD -> {
        byte[] frame = Codec.ZSTD.newCompressor().compress(bytes, offset, count);
        yield output -> output.write(frame);
      }
    };
  }

  /** Blocks that end on a byte and refer to no earlier text, so that chunks can be joined. */
  private static byte[] deflate(byte[] bytes, int offset, int count) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setInput(bytes, offset, count);
      ByteArrayOutputStream blocks = new ByteArrayOutputStream();
      byte[] piece = new byte[32 << 10];
      int size;
      do {
        size = deflater.deflate(piece, 0, piece.length, Deflater.SYNC_FLUSH);
        blocks.write(piece, 0, size);
      } while (size == piece.length || !deflater.needsInput());
      return blocks.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
