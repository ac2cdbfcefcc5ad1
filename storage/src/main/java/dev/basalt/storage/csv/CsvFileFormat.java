package dev.basalt.storage.csv;

import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.TextWriter;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Delimited text, as docs/csv.md describes it. */
public final class CsvFileFormat implements FileFormat {
  @Override
  public Inspector reading(Options options, @Nullable Target target) {
    ReadOptions read = new ReadOptions(options, target);
    return (input, context) -> new CsvInspector(input, read, context).inspect();
  }

  @Override
  public Supplier<FileWriter> writing(
      Options options, List<DataType.Field> columns, Compression compression) {
    WriteOptions write = new WriteOptions(options, columns, compression);
    byte[] head = CsvPrinter.head(write);
    return () ->
        new TextWriter(
            write.compression,
            head,
            (rows, firstRow, context) ->
                new CsvPrinter(write, context.memory().reserve("writing CSV")::resize).print(rows),
            new byte[0]);
  }
}
