package dev.basalt.storage.table;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.segment.SegmentEncoder;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Moves a stream's rows into a load. The statement's thread gathers them into row groups, whose
 * columns are then encoded in parallel.
 */
public final class Appender {
  /** Fewer rows are encoded sooner than another thread wakes. */
  private static final int MIN_PARALLEL_ROWS = 4096;

  private final Load load;
  private final WorkerPool workers;
  private final Cancellation cancellation;
  private final GroupLimits limits;
  private final int groupsAtOnce;
  private final int jobsAtOnce;
  private final MemoryAccount.Reservation memory;
  private final Queue<SegmentEncoder> idleEncoders = new ConcurrentLinkedQueue<>();
  private final List<Buffer> buffers = new ArrayList<>();
  private int fullBuffers;
  private long nextPosition;

  private static final class Buffer {
    final Vector[] columns;
    int rows;
    long variableBytes;

    Buffer(List<DataType> types) {
      this.columns = Vector.of(types);
    }

    void clear() {
      Arrays.stream(columns).forEach(Vector::clear);
      rows = 0;
      variableBytes = 0;
    }
  }

  private Appender(Load load, WorkerPool workers, Cancellation cancellation) {
    this.load = load;
    this.workers = workers;
    this.cancellation = cancellation;
    this.limits = load.limits();
    // Enough that every thread has a few columns to encode.
    this.groupsAtOnce = load.affordableGroups(1 + 2 * workers.parallelism() / load.types().size());
    // Each job that runs at once needs an encoder, and those may have a quarter of what is spare.
    long encoders = Math.max(1, load.spareBytes() / 4 / GroupLimits.ENCODER_BYTES);
    this.jobsAtOnce = encoders < workers.parallelism() ? (int) encoders : Integer.MAX_VALUE;
    this.memory = load.reserve();
  }

  public static void drain(
      BatchStream rows, Load load, WorkerPool workers, Cancellation cancellation) {
    Appender appender = new Appender(load, workers, cancellation);
    long rowsSeen = 0;
    for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
      cancellation.check();
      long rowsBefore = rowsSeen;
      load.requireValues(batch.columns(), batch.size(), row -> "new row " + (rowsBefore + row + 1));
      load.awaitTurn();
      appender.add(batch);
      rowsSeen += batch.size();
      rows.recycle();
    }
    appender.encodeBuffers();
    appender.memory.release();
    cancellation.check();
  }

  private void add(Batch batch) {
    int from = 0;
    while (from < batch.size()) {
      if (fullBuffers == buffers.size()) {
        buffers.add(new Buffer(load.types()));
      }
      Buffer buffer = buffers.get(fullBuffers);
      int count = fill(buffer, batch, from);
      from += count;
      account();
      if (count == 0 && ++fullBuffers == groupsAtOnce) {
        encodeBuffers();
      }
    }
  }

  /** Copies some of the rows that fit, and returns how many. An empty buffer takes any one row. */
  private int fill(Buffer buffer, Batch batch, int from) {
    for (int count = Math.min(batch.size() - from, limits.rows() - buffer.rows);
        count > 0;
        count /= 2) {
      long bytes = Footprint.variableBytes(load.types(), batch.columns(), from, from + count);
      if (buffer.variableBytes + bytes <= limits.variableBytes() || buffer.rows + count == 1) {
        for (int column = 0; column < buffer.columns.length; column++) {
          buffer.columns[column].appendRange(batch.column(column), from, count);
        }
        buffer.rows += count;
        buffer.variableBytes += bytes;
        return count;
      }
    }
    return 0;
  }

  private void encodeBuffers() {
    List<Runnable> jobs = new ArrayList<>();
    long rows = 0;
    for (Buffer buffer : buffers) {
      if (buffer.rows > 0) {
        rows += buffer.rows;
        Load.Group group = load.start(nextPosition++, buffer.rows, buffer.variableBytes);
        for (int column = 0; column < buffer.columns.length; column++) {
          int index = column;
          jobs.add(() -> encode(group, index, buffer.columns[index]));
        }
      }
    }
    if (rows < MIN_PARALLEL_ROWS) {
      jobs.forEach(Runnable::run);
    } else {
      for (List<Runnable> rest = jobs; !rest.isEmpty(); ) {
        List<Runnable> wave = rest.subList(0, Math.min(jobsAtOnce, rest.size()));
        workers.forEach(wave.size(), cancellation, job -> wave.get(job).run());
        rest = rest.subList(wave.size(), rest.size());
      }
    }
    account();
    buffers.forEach(Buffer::clear);
    fullBuffers = 0;
  }

  private void encode(Load.Group group, int column, Vector values) {
    SegmentEncoder encoder =
        Objects.requireNonNullElseGet(idleEncoders.poll(), SegmentEncoder::new);
    group.encode(column, values, encoder);
    idleEncoders.add(encoder);
  }

  private void account() {
    long bytes = 0;
    for (Buffer buffer : buffers) {
      bytes += Footprint.allocated(buffer.columns);
    }
    for (SegmentEncoder encoder : idleEncoders) {
      bytes += encoder.bytes();
    }
    memory.resize(bytes);
  }
}
