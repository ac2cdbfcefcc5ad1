package dev.basalt.storage.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a whole file of text is compressed. */
public enum Compression {
  NONE,
  GZIP,
  ZSTD;

  /** What the first bytes show, whatever the file is called. */
  public static Compression of(SeekableInput input) {
    byte[] start = new byte[4];
    input.read(0, start, 0, (int) Math.min(start.length, input.length()));
    int magic = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if ((magic & 0xffff) == 0x8b1f) {
      return GZIP;
    }
    boolean skippableFrame = (magic & ~0xf) == 0x184d2a50;
    return magic == 0xfd2fb528 || skippableFrame ? ZSTD : NONE;
  }

  /** What a file's name implies. */
  public static Compression ofName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".gz") || lower.endsWith(".gzip")) {
      return GZIP;
    }
    return lower.endsWith(".zst") || lower.endsWith(".zstd") ? ZSTD : NONE;
  }

  /** What a file's name ends with to say so. */
  public String suffix() {
    return switch (this) {
      case NONE -> "";
      case GZIP -> ".gz";
      case ZSTD -> ".zst";
    };
  }

  /** Takes the option {@code compression} of a text format; null if it is absent or 'auto'. */
  public static @Nullable Compression option(Options options) {
    String name =
        options.choice(
            "compression", List.of("auto", "auto_detect", "none", "uncompressed", "gzip", "zstd"));
    return switch (name == null ? "auto" : name) {
      case "none", "uncompressed" -> NONE;
      case "gzip" -> GZIP;
      case "zstd" -> ZSTD;
      default -> null;
    };
  }

  /** The input's bytes from the start, decompressed. */
  public SequentialInput open(SeekableInput input, FileContext context) {
    return new SequentialInput(input, this, context);
  }
}
