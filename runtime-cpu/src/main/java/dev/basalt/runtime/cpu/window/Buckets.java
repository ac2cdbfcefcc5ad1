package dev.basalt.runtime.cpu.window;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.Partitions;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A flow's rows, split by the hash of their keys and in the flow's order within each bucket. */
final class Buckets {
  private static final int BITS = 7;
  static final int COUNT = 1 << BITS;

  /** The buckets from one number up to another. */
  record Span(int from, int to) {}

  /** A batch with its rows grouped by bucket. */
  static final class Scattered {
    final Batch batch;
    final int[] starts = new int[COUNT + 1];

    Scattered(Batch input, int[] keyPositions) {
      long[] hashes = new long[input.size()];
      Hashing.rows(Flow.columns(input, keyPositions), hashes.length, hashes);
      Partitions split = Partitions.byHash(hashes, hashes.length, BITS);
      Arrays.setAll(starts, bucket -> bucket == COUNT ? hashes.length : split.start(bucket));
      Vector[] columns = new Vector[input.columns().length];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = input.column(i).newEmpty();
        columns[i].appendRows(input.column(i), split.rows(), 0, hashes.length);
      }
      batch = new Batch(columns, hashes.length, input.sequence());
    }

    int size(Span span) {
      return starts[span.to()] - starts[span.from()];
    }
  }

  private final List<DataType> types;
  private final List<Scattered> batches;
  private final long totalBytes;
  private final long[] rowsBefore = new long[COUNT + 1];

  Buckets(List<Scattered> batches, long totalBytes, List<DataType> types) {
    this.types = types;
    this.batches = batches;
    this.totalBytes = totalBytes;
    for (Scattered scattered : batches) {
      for (int bucket = 0; bucket <= COUNT; bucket++) {
        rowsBefore[bucket] += scattered.starts[bucket];
      }
    }
  }

  long rows(Span span) {
    return rowsBefore[span.to()] - rowsBefore[span.from()];
  }

  /** An estimate, from the span's share of the rows. */
  long bytes(Span span) {
    return (long) ((double) totalBytes * rows(span) / rowsBefore[COUNT]);
  }

  /** Covers all rows with spans of at least this many, but for the last. */
  List<Span> spans(long fewestRows) {
    List<Span> spans = new ArrayList<>();
    for (int from = 0, to = 1; to <= COUNT; to++) {
      Span span = new Span(from, to);
      if (rows(span) >= (to == COUNT ? 1 : fewestRows)) {
        spans.add(span);
        from = to;
      }
    }
    return spans;
  }

  /** A copy of the span's rows as one frozen batch. */
  Batch table(Span span) {
    int size = Vector.grownLength(0, rows(span));
    Vector[] columns = Vector.of(types);
    for (int i = 0; i < columns.length; i++) {
      columns[i].ensureCapacity(size);
      for (Scattered scattered : batches) {
        if (scattered.size(span) > 0) {
          columns[i].appendRange(
              scattered.batch.column(i), scattered.starts[span.from()], scattered.size(span));
        }
      }
      columns[i].freeze();
    }
    return new Batch(columns, size, 0);
  }

  /** The span's rows in their batches, each copied when it is asked for. */
  List<Batch> slices(Span span) {
    return new AbstractList<>() {
      @Override
      public Batch get(int index) {
        Scattered scattered = batches.get(index);
        return scattered.batch.copy(scattered.starts[span.from()], scattered.size(span));
      }

      @Override
      public int size() {
        return batches.size();
      }
    };
  }
}
