package dev.basalt.storage.arrow;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MemoryMeter;
import java.util.List;

/** Decodes some columns of record batches into vectors, a run of rows at a time. */
public final class RecordDecoder {
  private static final long RUN_BYTES = 1 << 20;

  private final String source;
  private final int[] columns;
  private final ArrayReader[] readers;
  private final Vector[] vectors;
  private final MemoryMeter memory;
  private String batchName = "";
  private long rowsPerRun;
  private long runStart;
  private int runLength;
  private long end;

  /**
   * Fails if a column has a type that cannot be read.
   *
   * @param source what messages call the data
   * @param columns positions in the schema
   */
  public RecordDecoder(
      String source,
      ArrowSchema schema,
      int[] columns,
      MemoryAccount account,
      Cancellation cancellation) {
    this.source = source;
    this.columns = columns.clone();
    this.readers = new ArrayReader[columns.length];
    this.vectors = new Vector[columns.length];
    this.memory = new MemoryMeter(account, "reading Arrow data");
    ArrayReader.Context context =
        new ArrayReader.Context(schema.order(), account, memory, cancellation);
    for (int i = 0; i < columns.length; i++) {
      ArrowField field = schema.fields().get(columns[i]);
      if (field.unsupported() != null) {
        throw ErrorCode.NOT_SUPPORTED.exception(
            "Column %s of %s holds %s, which no SQL type can; leave the column out"
                .formatted(ValueText.quote(field.name()), source, field.unsupported()));
      }
      readers[i] = ArrayReader.of(field, context);
      vectors[i] = Vector.of(field.type());
    }
  }

  /**
   * Turns to a range of a record batch's rows.
   *
   * @param number the batch's place in the data, from 1
   * @param arrays one for each column of the schema
   */
  public void open(long number, List<ArrowArray> arrays, long from, long to) {
    batchName = "record batch " + number;
    runStart = from;
    runLength = 0;
    end = to;
    double rowBytes = 1;
    for (int i = 0; i < readers.length; i++) {
      ArrowArray array = arrays.get(columns[i]);
      try {
        readers[i].open(array);
        rowBytes += bytes(array) / Math.max(1, array.length());
      } catch (BasaltException e) {
        throw e.at(place(i));
      }
    }
    rowsPerRun = Math.max(1, (long) (RUN_BYTES / rowBytes));
  }

  /** A byte for each value at least, since some take none in Arrow. */
  private static double bytes(ArrowArray array) {
    double bytes = (double) array.length();
    for (ArrowArray.Buffer buffer : array.buffers()) {
      bytes += (double) buffer.length();
    }
    for (ArrowArray child : array.children()) {
      bytes += bytes(child);
    }
    return bytes;
  }

  /** Moves to the next run and returns its length, or 0 at the end of the range. */
  public int next(int maxRows) {
    runStart += runLength;
    runLength = (int) Math.min(Math.min(maxRows, rowsPerRun), end - runStart);
    memory.restart();
    return runLength;
  }

  /** The run's values of the column at this position among those chosen. */
  public Vector column(int index) {
    try {
      readers[index].read(runStart, runLength, null, vectors[index]);
      return vectors[index];
    } catch (BasaltException e) {
      throw e.at("%s, rows %d to %d".formatted(place(index), runStart + 1, runStart + runLength));
    }
  }

  private String place(int index) {
    return "%s, column %s, %s"
        .formatted(source, ValueText.quote(readers[index].field.name()), batchName);
  }
}
