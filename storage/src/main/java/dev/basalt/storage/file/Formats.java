package dev.basalt.storage.file;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.storage.csv.CsvFileFormat;
import dev.basalt.storage.parquet.ParquetFormat;

/** Finds the implementation of each kind of file, whose classes load only when it is asked for. */
public final class Formats {
  private Formats() {}

  public static FileFormat of(FileKind kind) {
    return switch (kind) {
      case CSV -> new CsvFileFormat();

      case JSON -> missing(kind);

      case PARQUET -> new ParquetFormat();

      case ARROW -> missing(kind);
    };
  }

  private static FileFormat missing(FileKind kind) {
    throw ErrorCode.NOT_SUPPORTED.exception(kind + " files are not supported");
  }
}
