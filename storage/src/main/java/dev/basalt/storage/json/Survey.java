package dev.basalt.storage.json;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Task;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole file, in parallel, to find the shape of its records. The chunks' shapes are merged
 * in the file's order, so neither the types nor the first error depend on the threads.
 */
final class Survey {
  static final int CHUNK_BYTES = 256 << 10;

  /** The most fields that the records' type has in all. Deeper values are then kept as JSON. */
  private static final int MAX_FIELDS = 25_000;

  private record Result(Chunk chunk, Shape shape, long rows, @Nullable BasaltException fault) {}

  private final SeekableInput file;
  private final Source source;
  private final ReadOptions options;
  private final FileContext context;

  // Guarded by the chunker.
  private final Chunker chunker;
  private long reported;

  // Guarded by this.
  private final Map<Long, Result> early = new HashMap<>();
  private final List<Chunk> chunks = new ArrayList<>();
  private final Shape shape = new Shape();
  private final MemoryAccount.Reservation shapeMemory;
  private long rows;

  private Survey(
      SeekableInput file,
      Source source,
      ReadOptions options,
      FileContext context,
      Chunker chunker) {
    this.file = file;
    this.source = source;
    this.options = options;
    this.context = context;
    this.chunker = chunker;
    this.shapeMemory = context.memory().reserve("the keys of " + file.name());
  }

  static JsonLayout run(
      SeekableInput file, Source source, ReadOptions options, FileContext context) {
    try (Chunker chunker = new Chunker(file, source, CHUNK_BYTES, context)) {
      Survey survey = new Survey(file, source, options, context, chunker);
      context.cancellation().progress().expect(survey, (double) file.length());
      Worker first = survey.new Worker();
      // A file of one chunk wakes no other thread.
      if (first.step() == Task.Progress.MORE) {
        List<Worker> workers = new ArrayList<>(List.of(first));
        while (workers.size() < context.workers().parallelism()) {
          workers.add(survey.new Worker());
        }
        context.workers().run(workers, context.cancellation());
      }
      return survey.layout();
    }
  }

  private boolean needsObjects() {
    return options.records() == null
        ? options.ignoreErrors() && source.objects()
        : options.records();
  }

  private @Nullable Chunk take() {
    synchronized (chunker) {
      Chunk chunk = chunker.next();
      double share = (double) (chunker.consumed() - reported) / Math.max(1, file.length());
      context.cancellation().progress().advance(this, share);
      reported = chunker.consumed();
      return chunk;
    }
  }

  private synchronized void add(Result result) {
    early.put(result.chunk().number(), result);
    for (Result next; (next = early.remove((long) chunks.size())) != null; ) {
      if (next.fault() != null) {
        throw next.fault();
      }
      chunks.add(next.chunk());
      rows += next.rows();
      shape.absorb(next.shape());
      bound();
    }
  }

  private void bound() {
    int size = shape.size();
    if (size > MAX_FIELDS) {
      shape.findMaps(options.mapThreshold());
      for (int levels = options.maxDepth() - 1; (size = shape.size()) > MAX_FIELDS; levels--) {
        shape.cut(levels);
      }
    }
    shapeMemory.resize((long) size * Shape.BYTES);
  }

  private synchronized JsonLayout layout() {
    shape.findMaps(options.mapThreshold());
    DataType type = shape.type();
    boolean wantsColumns = !Objects.equals(options.records(), false);
    boolean spread = wantsColumns && type.kind() == TypeKind.STRUCT;
    if (wantsColumns && !spread && shape.hasObjects() && type.kind() != TypeKind.NULL) {
      String reason =
          shape.hasOnlyObjects()
              ? "have too many keys or levels for columns; choose some with the option columns"
              : "are not all objects; skip the others with records = true and ignore_errors = true";
      context
          .warnings()
          .accept(
              "The records of %s are in one column, json, as they %s"
                  .formatted(file.name(), reason));
    }
    List<DataType.Field> columns =
        spread ? type.fields() : List.of(new DataType.Field("json", type));
    for (int column = 0; column < columns.size(); column++) {
      if ((spread ? shape.field(column) : shape).containsOpenDates()) {
        context
            .warnings()
            .accept(
                "The dates in column %s of %s stay text, since the day or the month could come first; give dateformat = '%%d/%%m/%%Y' or the like"
                    .formatted(ValueText.quote(columns.get(column).name()), file.name()));
      }
    }
    return new JsonLayout(source, options, columns, spread, needsObjects(), shape, chunks, rows);
  }

  private final class Worker implements Task {
    private final Records records =
        new Records(
            file.name(), source, needsObjects(), options.ignoreErrors(), context, text -> {});
    private final Strings strings = new Strings(options.formats());
    private final MemoryMeter memory = new MemoryMeter(context.memory(), "reading " + file.name());

    @Override
    public Task.Progress step() {
      Chunk chunk = take();
      if (chunk == null) {
        return Task.Progress.DONE;
      }
      memory.restart();
      memory.add(chunk.length());
      records.open(chunk, requireNonNull(chunk.bytes()));
      Shape found = new Shape();
      Shape.Observer observer = new Shape.Observer(records.cursor(), strings, memory);
      Records.Action observe = cursor -> found.observe(observer, options.maxDepth());
      long count = 0;
      BasaltException fault = null;
      try {
        while (records.next(observe)) {
          count++;
        }
      } catch (BasaltException e) {
        fault = e;
      }
      add(new Result(chunk.withoutBytes(), found, count, fault));
      boolean more = fault == null && chunk.end() == Chunk.End.BETWEEN_RECORDS;
      return more ? Task.Progress.MORE : Task.Progress.DONE;
    }
  }
}
