package dev.basalt.storage.arrow;

import static java.util.Objects.requireNonNullElse;

import dev.basalt.core.type.DataType;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Options;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Arrow IPC files and streams. Which of the two a file is shows in its first bytes. */
public final class ArrowFormat implements FileFormat {
  @Override
  public Inspector reading(Options options, @Nullable Target target) {
    // Implied by the name .arrows, and of no use in reading.
    options.flag("stream");
    return (input, context) -> new ArrowLayout(Contents.read(input, context));
  }

  @Override
  public Supplier<FileWriter> writing(
      Options options, List<DataType.Field> columns, Compression compression) {
    if (compression != Compression.NONE) {
      throw options.invalid(
          "an Arrow file is not compressed as a whole; end its name in .arrow, and give COMPRESSION zstd or lz4");
    }
    String name =
        options.choice("compression", List.of("none", "uncompressed", "lz4", "lz4_frame", "zstd"));
    Codec codec =
        switch (requireNonNullElse(name, "none")) {
          case "zstd" -> Codec.ZSTD;
          case "lz4", "lz4_frame" -> Codec.LZ4_FRAME;
          default -> Codec.UNCOMPRESSED;
        };
    boolean stream = requireNonNullElse(options.flag("stream"), false);
    long rows = requireNonNullElse(options.integer(1, 1 << 24, "row_group_size"), 65_536L);
    return () -> new IpcWriter(columns, codec, stream, (int) rows);
  }
}
