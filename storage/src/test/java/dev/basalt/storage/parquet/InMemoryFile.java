package dev.basalt.storage.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Literal;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.Compression;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.FileOutput;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.file.Options;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import dev.basalt.storage.parquet.read.ParquetLayout;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A Parquet file in an array, read under a memory limit of 64 MB. */
final class InMemoryFile implements SeekableInput {
  private static final WorkerPool NO_WORKERS = new WorkerPool(1);

  private final byte[] content;

  InMemoryFile(byte[] content) {
    this.content = content;
  }

  byte[] copyOfBytes() {
    return content.clone();
  }

  static FileContext context() {
    return new FileContext(
        new MemoryBudget(64 << 20).openAccount(), NO_WORKERS, new Cancellation(), warning -> {});
  }

  /** Writes one column, with a row group for each list of values. */
  static InMemoryFile write(DataType type, String codec, List<? extends List<?>> groups) {
    Options options =
        new Options(
            "COPY", Map.of("compression", new Literal(DataType.VARCHAR, codec)), ZoneOffset.UTC);
    FileWriter writer =
        new ParquetFormat()
            .writing(options, List.of(new DataType.Field("c", type)), Compression.NONE)
            .get();
    ByteSink sink = new ByteSink();
    FileOutput output =
        new FileOutput() {
          @Override
          public long position() {
            return sink.size();
          }

          @Override
          public void write(byte[] bytes, int offset, int count) {
            sink.put(bytes, offset, count);
          }
        };
    writer.start(output);
    for (List<?> group : groups) {
      Vector vector = Vector.of(type);
      group.forEach(value -> Values.append(type, value, vector));
      writer
          .encode(new Batch(new Vector[] {vector}, group.size(), 0), 0, context())
          .writeTo(output);
    }
    writer.finish(output);
    return new InMemoryFile(sink.toArray());
  }

  @Override
  public String name() {
    return "test.parquet";
  }

  @Override
  public long length() {
    return content.length;
  }

  @Override
  public void read(long position, byte[] into, int offset, int count) {
    System.arraycopy(content, (int) position, into, offset, count);
  }

  FileLayout layout() {
    return new ParquetLayout(this, false, context().memory());
  }

  List<Split> groups() {
    List<Split> groups = new ArrayList<>();
    Splits splits = layout().splits(this, new ChunkSize(1, 1), context());
    for (Split split = splits.next(); split != null; split = splits.next()) {
      groups.add(split);
    }
    return groups;
  }

  SplitReader reader(int column) {
    FileLayout layout = layout();
    DataType type = layout.columns().get(column).type();
    return layout.reader(this, List.of(new FileLayout.Selected(column, type)), context());
  }

  List<Object> values(int column) {
    DataType type = layout().columns().get(column).type();
    SplitReader reader = reader(column);
    List<Object> values = new ArrayList<>();
    for (Split group : groups()) {
      reader.open(group);
      for (int count = reader.next(100); count > 0; count = reader.next(100)) {
        Vector vector = reader.column(0);
        for (int row = 0; row < count; row++) {
          values.add(Values.get(type, vector, row));
        }
      }
    }
    return values;
  }

  /** Reads runs of any length, each whole, in part or not at all, and gives the rows by number. */
  Map<Integer, Object> someValues(int column, Random random) {
    DataType type = layout().columns().get(column).type();
    SplitReader reader = reader(column);
    Map<Integer, Object> values = new TreeMap<>();
    int first = 0;
    for (Split group : groups()) {
      reader.open(group);
      for (int count; (count = reader.next(1 + random.nextInt(1 << random.nextInt(14)))) > 0; ) {
        int share = random.nextInt(4) * random.nextInt(60);
        int[] rows = IntStream.range(0, count).filter(row -> random.nextInt(100) < share).toArray();
        if (rows.length > 0) {
          Vector vector =
              rows.length == count
                  ? reader.column(0)
                  : reader.column(0, rows, rows.length, Vector.of(type));
          for (int i = 0; i < rows.length; i++) {
            values.put(first + rows[i], Values.get(type, vector, i));
          }
        }
        first += count;
      }
    }
    return values;
  }

  void assertHolds(List<?> expected) {
    assertThat(values(0)).isEqualTo(expected);
    for (int seed = 0; seed < (expected.size() < 100 ? 20 : 1); seed++) {
      someValues(0, new Random(seed + expected.size()))
          .forEach((row, value) -> assertThat(value).isEqualTo(expected.get(row)));
    }
  }
}
