package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.Split;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.schema.Schema;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A Parquet file's columns and row groups. */
public final class ParquetLayout implements FileLayout {
  private final Footer footer;
  private final List<Schema.Column> columns;
  private final List<DataType.Field> fields;

  /** A row group. */
  record Group(ParquetLayout layout, int index) implements Split {
    @Override
    public long rows() {
      return layout.footer.rows(index);
    }

    @Override
    public ColumnClaims claims(int column) {
      return layout.columns.get(column).shape() instanceof Shape.Leaf leaf
          ? new ChunkClaims(layout.footer, leaf).of(index)
          : ColumnClaims.NONE;
    }
  }

  public ParquetLayout(SeekableInput input, boolean binaryAsText, MemoryAccount memory) {
    try {
      footer = Footer.read(input, memory);
      columns = Schema.columns(footer.schema(), binaryAsText);
    } catch (BasaltException e) {
      throw e.code() == ErrorCode.CANCELLED ? e : e.at(input.name());
    }
    fields =
        columns.stream()
            .map(column -> new DataType.Field(column.name(), column.shape().type()))
            .toList();
  }

  @Override
  public List<DataType.Field> columns() {
    return fields;
  }

  @Override
  public long estimatedRows() {
    return IntStream.range(0, footer.groupCount()).mapToLong(footer::rows).sum();
  }

  @Override
  public ColumnClaims claims(int column) {
    return columns.get(column).shape() instanceof Shape.Leaf leaf
        ? FileClaims.of(footer, leaf)
        : ColumnClaims.NONE;
  }

  @Override
  public Splits splits(SeekableInput input, ChunkSize size, FileContext context) {
    return Splits.of(
        IntStream.range(0, footer.groupCount())
            .filter(group -> footer.rows(group) > 0)
            .mapToObj(group -> new Group(this, group))
            .toList());
  }

  @Override
  public SplitReader reader(SeekableInput input, List<Selected> selected, FileContext context) {
    return new GroupReader(
        input,
        footer,
        selected.stream().map(column -> columns.get(column.column())).toList(),
        columns.stream()
            .filter(column -> !(column.shape() instanceof Shape.Unreadable))
            .min(Comparator.comparing(column -> column.shape().type().isNested()))
            .orElse(null),
        context);
  }
}
