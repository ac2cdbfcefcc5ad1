package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileFormat;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileOutput;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;

/** Drives the format as a scan, a COPY FROM and a COPY TO do, on files in memory. */
abstract class CsvFixture {
  /** What reading a file gave. */
  record Table(List<DataType.Field> columns, List<List<Object>> rows, List<String> warnings) {
    /** Such as {@code a BIGINT, b VARCHAR}. */
    String schema() {
      return columns.stream()
          .map(column -> column.name() + " " + column.type())
          .collect(Collectors.joining(", "));
    }

    /** Such as {@code 1|x; 2|NULL}. */
    String text() {
      return rows.stream()
          .map(
              row ->
                  IntStream.range(0, row.size())
                      .mapToObj(i -> ValueText.format(columns.get(i).type(), row.get(i)))
                      .collect(Collectors.joining("|")))
          .collect(Collectors.joining("; "));
    }
  }

  record Bytes(byte[] content) implements SeekableInput {
    @Override
    public String name() {
      return "in.csv";
    }

    @Override
    public long length() {
      return content.length;
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) {
      if (count > 0) {
        System.arraycopy(content, (int) position, into, offset, count);
      }
    }
  }

  final MemoryBudget budget = new MemoryBudget(128 << 20);
  final WorkerPool workers = new WorkerPool(3);
  final Cancellation cancellation = new Cancellation();
  ChunkSize splitSize = new ChunkSize(5_000, 100_000);

  @AfterEach
  void closeWorkers() {
    workers.close();
  }

  /** Names and values in turn. A value is text, a list of texts, or a struct type. */
  static Options options(Object... pairs) {
    Map<String, Literal> given = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      Object value = pairs[i + 1];
      given.put(
          (String) pairs[i],
          value instanceof DataType type
              ? new Literal(type, null)
              : value instanceof List<?>
                  ? new Literal(DataType.list(DataType.VARCHAR), value)
                  : new Literal(DataType.VARCHAR, value.toString()));
    }
    return new Options("the test", given, ZoneOffset.UTC);
  }

  /** Names and types in turn. */
  static DataType struct(Object... pairs) {
    return DataType.struct(
        IntStream.range(0, pairs.length / 2)
            .mapToObj(i -> new DataType.Field((String) pairs[2 * i], (DataType) pairs[2 * i + 1]))
            .toList());
  }

  static List<ColumnDefinition> nullable(DataType struct) {
    return struct.fields().stream()
        .map(field -> new ColumnDefinition(field.name(), field.type(), true))
        .toList();
  }

  Table read(String content, Object... options) {
    return read(content.getBytes(UTF_8), options);
  }

  Table read(byte[] content, Object... options) {
    return scan(content, null, options(options));
  }

  Table copy(List<ColumnDefinition> columns, byte[] content, Object... options) {
    return scan(content, new FileFormat.Target(columns, false), options(options));
  }

  Table scan(byte[] content, FileFormat.@Nullable Target target, Options options) {
    FileFormat.Inspector inspector = new CsvFileFormat().reading(options, target);
    options.refuseUnknown();
    Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
    SeekableInput input = new Bytes(content);
    try (MemoryAccount memory = budget.openAccount()) {
      FileContext context = new FileContext(memory, workers, cancellation, warnings::add);
      FileLayout layout = inspector.inspect(input, context);
      List<DataType.Field> columns =
          layout.columns().stream()
              .map(
                  column ->
                      column.type().equals(DataType.NULL)
                          ? new DataType.Field(column.name(), DataType.VARCHAR)
                          : column)
              .toList();
      List<DataType> types = columns.stream().map(DataType.Field::type).toList();
      SplitReader reader =
          layout.reader(
              input,
              IntStream.range(0, types.size())
                  .mapToObj(i -> new FileLayout.Selected(i, types.get(i)))
                  .toList(),
              context);
      Vector[] vectors = Vector.of(types);
      try (Splits splits = layout.splits(input, splitSize, context)) {
        for (Split split = splits.next(); split != null; split = splits.next()) {
          reader.open(split);
          for (int run = reader.appendNext(100, vectors);
              run > 0;
              run = reader.appendNext(100, vectors)) {
            assertThat(run).isLessThanOrEqualTo(100);
          }
        }
      }
      return new Table(columns, rows(types, vectors), List.copyOf(warnings));
    }
  }

  static List<List<Object>> rows(List<DataType> types, Vector[] vectors) {
    return IntStream.range(0, vectors[0].size())
        .mapToObj(
            row ->
                IntStream.range(0, vectors.length)
                    .mapToObj(i -> Values.get(types.get(i), vectors[i], row))
                    .toList())
        .toList();
  }

  byte[] write(DataType struct, List<List<Object>> rows, Object... pairs) {
    Options options = options(pairs);
    FileWriter writer =
        new CsvFileFormat().writing(options, struct.fields(), Compression.NONE).get();
    options.refuseUnknown();
    List<DataType> types = struct.fields().stream().map(DataType.Field::type).toList();
    Vector[] vectors = Vector.of(types);
    for (List<Object> row : rows) {
      IntStream.range(0, vectors.length)
          .forEach(i -> Values.append(types.get(i), row.get(i), vectors[i]));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    FileOutput output =
        new FileOutput() {
          @Override
          public long position() {
            return bytes.size();
          }

          @Override
          public void write(byte[] data, int offset, int count) {
            bytes.write(data, offset, count);
          }
        };
    try (MemoryAccount memory = budget.openAccount()) {
      writer.start(output);
      if (!rows.isEmpty()) {
        writer
            .encode(
                new Batch(vectors, rows.size(), 0),
                0,
                new FileContext(memory, workers, cancellation, warning -> {}))
            .writeTo(output);
      }
      writer.finish(output);
    }
    return bytes.toByteArray();
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<Object> row(@Nullable Object... values) {
    return Arrays.asList(values);
  }

  AbstractThrowableAssert<?, ?> assertFails(String state, Runnable action) {
    AbstractThrowableAssert<?, ?> failure =
        assertThatThrownBy(action::run)
            .isInstanceOfSatisfying(
                BasaltException.class,
                e -> assertThat(e.code().sqlState()).as(e.getMessage()).isEqualTo(state));
    assertThat(budget.used()).isZero();
    return failure;
  }

  static void assertWarns(Table table, String... parts) {
    assertThat(table.warnings()).anySatisfy(warning -> assertThat(warning).contains(parts));
  }
}
