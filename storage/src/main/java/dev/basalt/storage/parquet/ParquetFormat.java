package dev.basalt.storage.parquet;

import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.codec.Codec;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.parquet.read.ParquetLayout;
import dev.basalt.storage.parquet.write.ParquetWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parquet, with its options spelt as in DuckDB. */
public final class ParquetFormat implements FileFormat {
  private static final int GROUP_ROWS = 122_880;
  private static final int MAX_GROUP_ROWS = 1 << 30;

  @Override
  public Inspector reading(Options options, @Nullable Target target) {
    boolean binaryAsText = Boolean.TRUE.equals(options.flag("binary_as_string"));
    return (input, context) -> new ParquetLayout(input, binaryAsText, context.memory());
  }

  @Override
  public Supplier<FileWriter> writing(
      Options options, List<DataType.Field> columns, Compression compression) {
    Long groupRows = options.integer(1, MAX_GROUP_ROWS, "row_group_size");
    return ParquetWriter.of(
        columns, codec(options), groupRows == null ? GROUP_ROWS : groupRows.intValue());
  }

  private static Codec codec(Options options) {
    String name = options.text("compression", "codec");
    return switch (name == null ? "snappy" : name.toLowerCase(Locale.ROOT)) {
      case "snappy" -> Codec.SNAPPY;
      case "zstd" -> Codec.ZSTD;
      case "gzip" -> Codec.GZIP;
      case "lz4", "lz4_raw" -> Codec.LZ4_RAW;
      case "uncompressed", "none" -> Codec.UNCOMPRESSED;
      default ->
          throw options.invalid(
              "COMPRESSION must be one of snappy, zstd, gzip, lz4, uncompressed, not "
                  + ValueText.quote(String.valueOf(name)));
    };
  }
}
