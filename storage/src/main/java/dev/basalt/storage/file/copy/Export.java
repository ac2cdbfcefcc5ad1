package dev.basalt.storage.file.copy;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.FileKind;
import dev.basalt.core.file.FileSource;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.storage.file.ColumnNames;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileResources;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Formats;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.path.LocalPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** COPY TO: gathers rows into chunks, which are encoded in parallel and written in order. */
public final class Export {
  private final List<DataType.Field> columns;
  private final FileResources resources;
  private final Path target;
  private final List<Integer> keys;
  private final List<Integer> written;
  private final StagedFolder.Existing existing;
  private final Supplier<FileWriter> writers;
  private final String extension;

  /** Checks the options, and writes nothing yet. */
  public Export(
      List<DataType.Field> outputs,
      String path,
      List<FileSource.Option> given,
      FileResources resources) {
    this.columns = ColumnNames.distinct(outputs);
    this.resources = resources;
    this.target = LocalPaths.of(path);
    CopyOptions copy = CopyOptions.of(path, given, true, resources);
    Options options = copy.options();
    this.keys = keys(options);
    this.existing = StagedFolder.Existing.of(options);
    if (keys.isEmpty() && existing == StagedFolder.Existing.APPEND) {
      throw options.invalid("APPEND adds files to a partitioned folder, so it needs PARTITION_BY");
    }
    boolean writesKeys = Objects.equals(options.flag("write_partition_columns"), true);
    this.written =
        IntStream.range(0, columns.size())
            .filter(column -> writesKeys || !keys.contains(column))
            .boxed()
            .toList();
    if (written.isEmpty()) {
      throw options.invalid(
          "PARTITION_BY leaves no column for the files; add WRITE_PARTITION_COLUMNS");
    }
    if (keys.isEmpty()
        && path.toLowerCase(Locale.ROOT).matches("(?s).*\\.(bz2|xz|lz4|br|zip|7z)")) {
      throw ErrorCode.NOT_SUPPORTED.exception(
          "COPY cannot compress %s as its extension says; use .gz or .zst"
              .formatted(LocalPaths.shown(target)));
    }
    Compression implied = keys.isEmpty() ? Compression.ofName(path) : Compression.NONE;
    this.writers =
        Formats.of(copy.kind())
            .writing(options, written.stream().map(columns::get).toList(), implied);
    options.refuseUnknown();
    this.extension = copy.kind().extension() + compressedSuffix(copy);
  }

  private List<Integer> keys(Options options) {
    Map<String, Integer> positions = ColumnNames.positions(columns);
    List<Integer> found = new ArrayList<>();
    for (String name :
        Objects.requireNonNullElse(options.texts("partition_by"), List.<String>of())) {
      Integer position = positions.get(ColumnNames.key(name));
      if (position == null) {
        throw ErrorCode.UNDEFINED_COLUMN.exception(
            "PARTITION_BY names %s, which is not among the columns that COPY writes"
                .formatted(ValueText.quote(name)));
      }
      if (found.contains(position)) {
        throw options.invalid("PARTITION_BY names %s twice".formatted(ValueText.quote(name)));
      }
      found.add(position);
    }
    return found;
  }

  private String compressedSuffix(CopyOptions copy) {
    boolean isText = copy.kind() == FileKind.CSV || copy.kind() == FileKind.JSON;
    Compression stated = isText && !keys.isEmpty() ? Compression.option(copy.options()) : null;
    return stated == null ? "" : stated.suffix();
  }

  /**
   * Writes the rows, and returns how many there were.
   *
   * @param query is started once the target is known to be writable; its caller closes it
   */
  public long write(Supplier<BatchStream> query) {
    try (Staged staged =
            keys.isEmpty()
                ? new StagedFile(target)
                : new StagedFolder(target, existing, extension);
        ChunkQueue chunks = new ChunkQueue(resources)) {
      PartitionRouter partitions =
          new PartitionRouter(
              columns,
              keys,
              folders ->
                  new OutputFile(staged.create(folders), writers.get(), columns, written, chunks),
              chunks);
      BatchStream rows = query.get();
      long count = 0;
      for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
        partitions.add(batch);
        count += batch.size();
      }
      partitions.finish();
      resources.cancellation().check();
      staged.publish();
      return count;
    }
  }
}
