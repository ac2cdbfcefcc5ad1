package dev.basalt.storage.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.MeteredBytes;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.TextWriter;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Files of JSON records: one to a line, in one array, or simply one after another. */
public final class JsonFormat implements FileFormat {
  @Override
  public Inspector reading(Options options, @Nullable Target target) {
    ReadOptions chosen = ReadOptions.of(options, target);
    return (input, context) -> JsonLayout.inspect(input, chosen, context);
  }

  @Override
  public Supplier<FileWriter> writing(
      Options options, List<DataType.Field> columns, Compression compression) {
    Compression chosen = requireNonNullElse(Compression.option(options), compression);
    boolean array = requireNonNullElse(options.flag("array"), false);
    TimeFormats formats = TimeFormats.of(options);
    byte[] head = (array ? "[" : "").getBytes(UTF_8);
    byte[] tail = (array ? "\n]\n" : "").getBytes(UTF_8);
    TextWriter.Printer printer =
        (rows, firstRow, context) -> {
          MeteredBytes text = new MeteredBytes(new MemoryMeter(context.memory(), "writing JSON"));
          new JsonPrinter(text, formats).rows(columns, rows, array, firstRow == 0);
          return ByteBuffer.wrap(text.array(), 0, text.size());
        };
    return () -> new TextWriter(chosen, head, printer, tail);
  }
}
