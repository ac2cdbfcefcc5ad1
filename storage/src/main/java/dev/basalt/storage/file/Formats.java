package dev.basalt.storage.file;

import dev.basalt.core.file.FileKind;
import dev.basalt.storage.arrow.ArrowFormat;
import dev.basalt.storage.csv.CsvFileFormat;
import dev.basalt.storage.json.JsonFormat;
import dev.basalt.storage.parquet.ParquetFormat;

/** Finds the implementation of each kind of file, whose classes load only when it is asked for. */
public final class Formats {
  private Formats() {}

  public static FileFormat of(FileKind kind) {
    return switch (kind) {
      case CSV -> new CsvFileFormat();
      case JSON -> new JsonFormat();
      case PARQUET -> new ParquetFormat();
      case ARROW -> new ArrowFormat();
    };
  }
}
