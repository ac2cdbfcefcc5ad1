package dev.basalt.storage.csv;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.table.GroupLimits;
import dev.basalt.storage.table.Load;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** COPY FROM: each worker takes the next split, parses it, and encodes it as one row group. */
public final class CsvLoader {
  /** A shorter file is loaded before another thread could help. */
  private static final int BYTES_PER_WORKER = 256 << 10;

  private final Load load;
  private final CsvFile file;

  /** The table's column for each field. */
  private final List<Integer> targets;

  // Guarded by itself.
  private final CsvSplitter splitter;

  // Of the faults found so far, the one in the earliest split. Written under this object's lock.
  private volatile long faultySplit = Long.MAX_VALUE;
  private @Nullable BasaltException fault;

  private CsvLoader(Load load, CsvFile file, List<Integer> targets) {
    this.load = load;
    this.file = file;
    this.targets = targets;
    GroupLimits limits = load.limits();
    load.reserve().add(Tokenizer.WINDOW);
    this.splitter = new CsvSplitter(file, limits.rows(), limits.variableBytes());
  }

  /**
   * Adds the input's records to the load, or fails with the first fault in the file.
   *
   * @param columns the columns that the fields fill, or none for all of them in order
   */
  public static void load(
      SeekableInput input,
      CsvFormat format,
      List<String> columns,
      Load load,
      WorkerPool workers,
      Cancellation cancellation) {
    List<Integer> targets = resolve(columns, load.table());
    List<ColumnDefinition> fields = targets.stream().map(load.table().columns()::get).toList();
    CsvFile file = CsvFile.open(input, format, fields, !columns.isEmpty(), load.reserve());
    new CsvLoader(load, file, targets).run(workers, cancellation);
  }

  private static List<Integer> resolve(List<String> names, TableSnapshot table) {
    List<ColumnDefinition> columns = table.columns();
    if (names.isEmpty()) {
      return IntStream.range(0, columns.size()).boxed().toList();
    }
    List<Integer> targets = new ArrayList<>();
    for (String name : names) {
      int target = 0;
      while (target < columns.size() && !columns.get(target).name().equalsIgnoreCase(name)) {
        target++;
      }
      if (target == columns.size()) {
        throw ErrorCode.UNDEFINED_COLUMN.exception(
            "Table \"%s\" has no column \"%s\"; check COPY's column list"
                .formatted(table.name(), name));
      }
      if (targets.contains(target)) {
        throw ErrorCode.DUPLICATE_COLUMN.exception(
            "Column \"%s\" appears twice in COPY's column list; name it once".formatted(name));
      }
      targets.add(target);
    }
    for (int column = 0; column < columns.size(); column++) {
      if (!columns.get(column).nullable() && !targets.contains(column)) {
        throw ErrorCode.NOT_NULL_VIOLATION.exception(
            "Column \"%s\" of table \"%s\" is NOT NULL, so COPY's column list must name it"
                .formatted(columns.get(column).name(), table.name()));
      }
    }
    return targets;
  }

  private void run(WorkerPool workers, Cancellation cancellation) {
    int wanted =
        (int) Math.min(workers.parallelism(), 1 + file.input().length() / BYTES_PER_WORKER);
    workers.run(
        Stream.generate(Worker::new).limit(load.affordableGroups(wanted)).toList(), cancellation);
    if (fault != null) {
      throw fault;
    }
  }

  private @Nullable CsvSplit nextSplit() {
    synchronized (splitter) {
      return faultySplit == Long.MAX_VALUE ? splitter.next() : null;
    }
  }

  private synchronized void report(CsvSplit split, BasaltException found) {
    if (split.start() < faultySplit) {
      faultySplit = split.start();
      fault = found;
    }
  }

  private final class Worker implements Task {
    private final MemoryAccount.Reservation memory = load.reserve();
    private final CsvReader reader = new CsvReader(file, load.reserve());
    private final SegmentEncoder encoder = new SegmentEncoder();
    private final Vector[] columns = Vector.of(load.types());
    private final Vector[] fields = targets.stream().map(i -> columns[i]).toArray(Vector[]::new);
    private @Nullable CsvSplit split;

    @Override
    public Progress step() {
      if (split == null) {
        split = nextSplit();
        if (split == null) {
          return Progress.DONE;
        }
        reader.open(split);
      }
      // Splits before a faulty one are still read, since they may hold an earlier fault.
      if (split.start() > faultySplit) {
        return Progress.DONE;
      }
      boolean more;
      try {
        more = reader.read(fields);
      } catch (BasaltException e) {
        report(split, e);
        return Progress.DONE;
      }
      if (!more) {
        encode(split);
        split = null;
      }
      memory.resize(Arrays.stream(columns).mapToLong(Vector::bytes).sum() + encoder.bytes());
      return Progress.MORE;
    }

    private void encode(CsvSplit parsed) {
      int rows = fields[0].size();
      if (rows > 0) {
        for (Vector column : columns) {
          if (column.size() == 0) {
            column.fillWithNulls(rows);
          }
        }
        load.add(parsed.start(), columns, encoder);
      }
      Arrays.stream(columns).forEach(Vector::clear);
    }
  }
}
