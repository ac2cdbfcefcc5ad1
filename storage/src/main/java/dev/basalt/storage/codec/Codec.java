package dev.basalt.storage.codec;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The compression formats. Blocks of {@link #GZIP}, {@link #ZSTD} or {@link #LZ4_FRAME} may be put
 * end to end to make a stream. Errors are 22P04 and name no place: the caller adds that.
 */
public enum Codec {
  UNCOMPRESSED("uncompressed", 1),
  SNAPPY("Snappy", 22),
  GZIP("gzip", 1032),
  ZSTD("Zstandard", 1 << 15),
  LZ4_RAW("LZ4", 255),
  /**
   * LZ4 blocks behind Hadoop's lengths. Reading also takes the forms that others gave that name.
   */
  LZ4_HADOOP("LZ4", 255),
  LZ4_FRAME("LZ4", 255),
  /** For reading blocks only. */
  BROTLI("Brotli", 1 << 22);

  private final String title;
  private final int greatestExpansion;

  Codec(String title, int greatestExpansion) {
    this.title = title;
    this.greatestExpansion = greatestExpansion;
  }

  /** The stream format that starts with these bytes, if any. Four are enough. */
  public static @Nullable Codec ofMagic(byte[] head, int length) {
    if (length >= 3 && LittleEndian.get(head, 0, 3) == GzipDecoder.MAGIC) {
      return GZIP;
    }
    int magic = length < Integer.BYTES ? 0 : LittleEndian.getInt(head, 0);
    if (magic == ZstdDecoder.MAGIC || FrameInput.isSkippable(magic)) {
      return ZSTD;
    }
    return magic == Lz4Frame.MAGIC ? LZ4_FRAME : null;
  }

  /** Refuses a claimed size that the format cannot reach. Call it before allocating that size. */
  public void checkExpansion(long compressedBytes, long claimedBytes) {
    if (compressedBytes < 0
        || claimedBytes < 0
        || claimedBytes > (double) compressedBytes * greatestExpansion) {
      throw damaged(
          new Damage("%s bytes of it cannot hold %s".formatted(compressedBytes, claimedBytes)));
    }
  }

  public Decompressor newDecompressor() {
    Decompressor plain =
        switch (this) {
          case UNCOMPRESSED -> Codec::copy;
          case SNAPPY -> new SnappyDecompressor();
          case GZIP, ZSTD, LZ4_FRAME -> new FrameDecompressor(newFrameDecoder());
          case LZ4_RAW -> Lz4Block::decompress;
          case LZ4_HADOOP -> new Lz4Hadoop();
          case BROTLI -> new BrotliDecompressor();
        };
    return (input, inputOffset, inputLength, output, outputOffset, outputLength) -> {
      Objects.checkFromIndexSize(inputOffset, inputLength, input.length);
      Objects.checkFromIndexSize(outputOffset, outputLength, output.length);
      try {
        plain.decompress(input, inputOffset, inputLength, output, outputOffset, outputLength);
      } catch (Damage e) {
        throw damaged(e);
      }
    };
  }

  public Compressor newCompressor() {
    return switch (this) {
      case UNCOMPRESSED -> (input, offset, length, output) -> output.put(input, offset, length);
      case SNAPPY -> new SnappyCompressor();
      case GZIP -> new GzipCompressor();
      case ZSTD -> new ZstdCompressor();
      case LZ4_RAW -> new Lz4Block();
      case LZ4_HADOOP -> new Lz4Hadoop();
      case LZ4_FRAME -> Lz4Frame.compressor();
      case BROTLI -> throw new IllegalStateException("Brotli is only read");
    };
  }

  /**
   * The stream's contents. Closing the result closes the source.
   *
   * @param payment is told all the bytes that the history takes before it grows, and may throw
   */
  public InputStream decompressing(InputStream source, LongConsumer payment) {
    return this == UNCOMPRESSED
        ? source
        : new DecompressingStream(this, newFrameDecoder(), source, payment);
  }

  /** A stream that is complete once closed, which closes the target too. */
  public OutputStream compressing(OutputStream target) {
    return switch (this) {
      case UNCOMPRESSED -> target;
      case GZIP, ZSTD, LZ4_FRAME -> new CompressingStream(newCompressor(), target);
      default -> throw new IllegalStateException(this + " has no stream format");
    };
  }

  private FrameDecoder newFrameDecoder() {
    return switch (this) {
      case GZIP -> new GzipDecoder();
      case ZSTD -> new ZstdDecoder();
      case LZ4_FRAME -> new Lz4Frame();
      default -> throw new IllegalStateException(this + " has no stream format");
    };
  }

  BasaltException damaged(Damage damage) {
    return ErrorCode.BAD_FILE_FORMAT.exception(
        "The %s data is damaged: %s; fetch or write the file again"
            .formatted(title, damage.getMessage()),
        damage);
  }

  private static void copy(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    Damage.unless(inputLength == outputLength, "its two lengths differ");
    System.arraycopy(input, from, output, to, inputLength);
  }
}
