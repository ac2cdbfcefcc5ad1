package dev.basalt.storage.csv;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import java.util.ArrayList;
import java.util.List;

/**
 * What inspecting a file found.
 *
 * @param pieces all the records, if a survey has cut them and any part can be read; or nothing
 * @param blank whether it has no header and no row, and no option names its columns
 */
record CsvLayout(
    CsvFile file, List<CsvColumn> all, long estimatedRows, List<Survey.Piece> pieces, boolean blank)
    implements FileLayout {
  @Override
  public List<DataType.Field> columns() {
    return all.stream()
        .map(column -> new DataType.Field(column.definition().name(), column.definition().type()))
        .toList();
  }

  @Override
  public boolean isBlank() {
    return blank;
  }

  @Override
  public ColumnClaims claims(int column) {
    return all.get(column).claims();
  }

  @Override
  public DataType readAs(int column, DataType wanted) {
    CsvColumn known = all.get(column);
    return wanted.isFloating() && !known.fitsDouble() ? known.definition().type() : wanted;
  }

  @Override
  public Splits splits(SeekableInput input, ChunkSize size, FileContext context) {
    if (pieces.isEmpty()) {
      return file.splits(input, size, context, Tokenizer.WINDOW);
    }
    Text text = file.packaging().open(input, context);
    List<CsvSplit> splits = new ArrayList<>();
    int next = 0;
    while (next < pieces.size()) {
      Survey.Piece first = pieces.get(next++);
      long rows = first.rows();
      while (next < pieces.size()
          && rows + pieces.get(next).rows() <= size.rows()
          && pieces.get(next).end() - first.start() <= size.bytes()) {
        rows += pieces.get(next++).rows();
      }
      splits.add(new CsvSplit(text, first.start(), pieces.get(next - 1).end(), first.firstLine()));
    }
    return Splits.of(splits);
  }

  @Override
  public SplitReader reader(SeekableInput input, List<Selected> columns, FileContext context) {
    // The inspection has reported the rows that are skipped.
    return file.options().ignoreErrors
        ? new SkippingReader(file, all, columns, input, context.memory(), fault -> {})
        : new CsvReader(file, all, columns, input, context, window(input));
  }

  /**
   * A scan hands on each run as a batch, and threads may be only so many batches ahead of the
   * first. So the runs of a long file must be long too, or its splits are read one after another.
   */
  private int window(SeekableInput input) {
    return file.options().isCopy || input.length() < 16 * Tokenizer.WINDOW
        ? Tokenizer.WINDOW
        : 5 * Tokenizer.WINDOW;
  }
}
