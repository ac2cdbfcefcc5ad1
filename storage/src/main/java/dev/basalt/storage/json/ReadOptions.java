package dev.basalt.storage.json;

import static java.util.Objects.requireNonNullElse;

import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.Options;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The options for reading JSON. Those that may be null are detected.
 *
 * @param records whether each record is an object whose keys are the columns
 * @param columns the columns that the option or COPY's table states
 * @param copying whether the columns are a table's
 * @param maxDepth how many levels of a record are given types
 * @param mapThreshold the most keys that a nested object of like values has as a struct
 */
record ReadOptions(
    @Nullable Compression compression,
    @Nullable Boolean array,
    @Nullable Boolean records,
    @Nullable List<DataType.Field> columns,
    boolean copying,
    boolean ignoreErrors,
    int maxRecordBytes,
    int maxDepth,
    int mapThreshold,
    TimeFormats formats) {
  static final int MAX_TYPE_DEPTH = 30;

  private static final long DEFAULT_RECORD_BYTES = 64 << 20;
  private static final long MAX_RECORD_BYTES = 1 << 30;
  private static final long DEFAULT_MAP_THRESHOLD = 200;

  static ReadOptions of(Options options, FileFormat.@Nullable Target target) {
    // Types come from every record of every file, so these have nothing to choose.
    options.integer(-1, Long.MAX_VALUE, "sample_size");
    options.integer(-1, Long.MAX_VALUE, "maximum_sample_files");
    List<DataType.Field> columns = columns(options, target);
    if (Objects.equals(options.flag("auto_detect"), false) && columns == null) {
      throw options.invalid("AUTO_DETECT is false, so COLUMNS must give the types");
    }
    Boolean records =
        "auto".equalsIgnoreCase(options.text("records")) ? null : options.flag("records");
    if (Objects.equals(records, false) && columns != null && columns.size() != 1) {
      throw options.invalid("RECORDS is false, so there must be exactly one column");
    }
    long recordBytes =
        requireNonNullElse(
            options.integer(1, Long.MAX_VALUE, "maximum_object_size"), DEFAULT_RECORD_BYTES);
    return new ReadOptions(
        Compression.option(options),
        array(options, target),
        records,
        columns,
        target != null,
        requireNonNullElse(options.flag("ignore_errors"), false),
        (int) Math.min(recordBytes, MAX_RECORD_BYTES),
        limit(options, "maximum_depth", MAX_TYPE_DEPTH, MAX_TYPE_DEPTH),
        limit(options, "map_inference_threshold", DEFAULT_MAP_THRESHOLD, Shape.MAX_KEYS),
        TimeFormats.of(options));
  }

  private static @Nullable List<DataType.Field> columns(
      Options options, FileFormat.@Nullable Target target) {
    if (target != null) {
      return target.columns().stream()
          .map(column -> new DataType.Field(column.name(), column.type()))
          .toList();
    }
    List<DataType.Field> columns = options.columns("columns");
    if (columns != null && columns.stream().anyMatch(column -> column.name().isEmpty())) {
      throw options.invalid("COLUMNS must give names with the types, as in {'id': 'INTEGER'}");
    }
    return columns;
  }

  private static @Nullable Boolean array(Options options, FileFormat.@Nullable Target target) {
    if (target != null) {
      return options.flag("array");
    }
    String format =
        options.choice(
            "format", List.of("auto", "array", "newline_delimited", "nd", "unstructured"));
    return (format == null || format.equals("auto")) ? null : format.equals("array");
  }

  /** A number for which -1 means as much as can be. */
  private static int limit(Options options, String name, long usual, int most) {
    long given = requireNonNullElse(options.integer(-1, Long.MAX_VALUE, name), usual);
    return (int) (given < 0 ? most : Math.min(given, most));
  }
}
