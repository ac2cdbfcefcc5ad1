package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.schema.Schema;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's cursor over row groups. A column is not touched until it is asked for. */
final class GroupReader implements SplitReader {
  /** Runs are cut to about this many bytes of any one leaf. */
  private static final long RUN_BYTES = 16 << 20;

  private static final int BYTES_PER_ENTRY = 16;

  private final SeekableInput input;
  private final Footer footer;
  private final List<Schema.Column> columns;
  private final Schema.@Nullable Column witness;
  private final FileContext context;
  private final @Nullable ColumnReader[] readers;
  private final boolean[] opened;
  private int group;
  private long runStart;
  private int runRows;
  private long longestRun;

  /** The witness is a column to check a group's row count against, when no other is read. */
  GroupReader(
      SeekableInput input,
      Footer footer,
      List<Schema.Column> columns,
      Schema.@Nullable Column witness,
      FileContext context) {
    this.input = input;
    this.footer = footer;
    this.columns = columns;
    this.witness = witness;
    this.context = context;
    this.readers = new ColumnReader[columns.size()];
    this.opened = new boolean[columns.size()];
  }

  @Override
  public void open(Split split) {
    group = ((ParquetLayout.Group) split).index();
    runStart = 0;
    runRows = 0;
    longestRun = Integer.MAX_VALUE;
    Arrays.fill(opened, false);
    for (Schema.Column column : columns.isEmpty() && witness != null ? List.of(witness) : columns) {
      try {
        measure(column.shape());
      } catch (BasaltException e) {
        if (!columns.isEmpty() || e.isDataError()) {
          throw placed(e, column);
        }
      }
    }
  }

  private void measure(Shape shape) {
    if (shape instanceof Shape.Unreadable unreadable) {
      throw unreadable.reason();
    }
    for (Shape.Leaf leaf : shape.leaves()) {
      ColumnChunk chunk = ChunkCursor.checkedChunk(footer, group, leaf);
      double bytes = chunk.uncompressedBytes() + (double) BYTES_PER_ENTRY * chunk.values();
      longestRun = Math.min(longestRun, 1 + (long) (footer.rows(group) / bytes * RUN_BYTES));
    }
  }

  @Override
  public int next(int maxRows) {
    runStart += runRows;
    runRows = (int) Math.min(Math.min(maxRows, longestRun), footer.rows(group) - runStart);
    return runRows;
  }

  @Override
  public Vector column(int index) {
    return read(index, null, runRows);
  }

  @Override
  public Vector column(int index, int[] rows, int count, Vector spare) {
    return read(index, rows, count);
  }

  private Vector read(int index, int @Nullable [] picks, int count) {
    try {
      ColumnReader reader = readers[index];
      if (reader == null) {
        reader = newReader(columns.get(index).shape());
        readers[index] = reader;
      }
      if (!opened[index]) {
        reader.open(group);
        opened[index] = true;
      }
      return reader.read(runStart, runRows, picks, count);
    } catch (BasaltException e) {
      throw placed(e, columns.get(index));
    }
  }

  private ColumnReader newReader(Shape shape) {
    return shape instanceof Shape.Leaf leaf
        ? new FlatReader(leaf, new ChunkCursor(leaf, input, footer, context), context.memory())
        : new NestedReader(shape, input, footer, context);
  }

  private BasaltException placed(BasaltException failure, Schema.Column column) {
    return failure.code() == ErrorCode.CANCELLED
        ? failure
        : failure.at(
            "column %s, row group %d of %s"
                .formatted(ValueText.quote(column.name()), group + 1, input.name()));
  }
}
