package dev.basalt.storage.arrow;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An Arrow file as a table. A split is a record batch, or part of one that is not compressed. */
final class ArrowLayout implements FileLayout {
  private record Rows(int number, Envelope envelope, long from, long to) implements Split {
    @Override
    public long rows() {
      return to - from;
    }
  }

  private final Contents contents;
  private final List<DataType.Field> columns;

  ArrowLayout(Contents contents) {
    this.contents = contents;
    this.columns = contents.schema().columns();
  }

  @Override
  public List<DataType.Field> columns() {
    return columns;
  }

  @Override
  public long estimatedRows() {
    return contents.estimatedRows();
  }

  @Override
  public Splits splits(SeekableInput input, ChunkSize size, FileContext context) {
    MemoryMeter memory = new MemoryMeter(context.memory(), "reading Arrow metadata");
    Bodies bodies = new Bodies(input, contents, memory);
    return new Splits() {
      private int number;
      private @Nullable Envelope envelope;
      private long from;
      private long rows;
      private long step;

      @Override
      public @Nullable Split next() {
        while (from == rows) {
          if (number == contents.batches().size()) {
            return null;
          }
          context.cancellation().check();
          long position = contents.batches().get(number++);
          try {
            envelope = Damage.inMetadata(() -> open(position));
          } catch (BasaltException e) {
            throw e.at(input.name() + ", record batch " + number);
          }
        }
        long start = from;
        from += Math.min(step, rows - from);
        return new Rows(number, requireNonNull(envelope), start, from);
      }

      private Envelope open(long position) {
        Envelope opened = Contents.message(input, position, memory);
        // Checks the number of rows against the columns', for a query that reads none of them.
        bodies.columns(opened);
        from = 0;
        rows = Contents.rows(opened);
        step = Bodies.codec(opened, Contents.recordBatch(opened)) == null ? size.rows() : rows;
        return opened;
      }
    };
  }

  @Override
  public SplitReader reader(SeekableInput input, List<Selected> selected, FileContext context) {
    Bodies bodies =
        new Bodies(input, contents, new MemoryMeter(context.memory(), "decompressing Arrow data"));
    RecordDecoder decoder =
        new RecordDecoder(
            input.name(),
            contents.schema(),
            selected.stream().mapToInt(Selected::column).toArray(),
            context.memory(),
            context.cancellation());
    return new SplitReader() {
      @Override
      public void open(Split split) {
        Rows rows = (Rows) split;
        decoder.open(rows.number(), bodies.columns(rows.envelope()), rows.from(), rows.to());
      }

      @Override
      public int next(int maxRows) {
        return decoder.next(maxRows);
      }

      @Override
      public Vector column(int index) {
        return decoder.column(index);
      }
    };
  }
}
