package dev.basalt.storage.json;

import static java.util.Objects.requireNonNullElse;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileContext;
import dev.basalt.storage.file.FileLayout;
import dev.basalt.storage.file.SeekableInput;
import dev.basalt.storage.file.SplitReader;
import dev.basalt.storage.file.Splits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON file as a table.
 *
 * @param spread whether the columns are the records' keys; if not, the one column is the record
 * @param needsObjects whether any other record is bad
 * @param shape what a survey found, or null if the columns were stated
 * @param chunks those that the survey read
 */
record JsonLayout(
    Source source,
    ReadOptions options,
    List<DataType.Field> columns,
    boolean spread,
    boolean needsObjects,
    @Nullable Shape shape,
    List<Chunk> chunks,
    long estimatedRows)
    implements FileLayout {
  private static final int MIN_CHUNK_BYTES = 4 << 10;
  private static final int MAX_CHUNK_BYTES = 32 << 20;

  static JsonLayout inspect(SeekableInput file, ReadOptions options, FileContext context) {
    Source source = Source.of(file, options, context);
    List<DataType.Field> columns = options.columns();
    if (columns == null) {
      return Survey.run(file, source, options, context);
    }
    boolean spread = requireNonNullElse(options.records(), columns.size() > 1 || source.objects());
    return new JsonLayout(
        source, options, columns, spread, spread, null, List.of(), source.estimatedRows());
  }

  @Override
  public boolean isBlank() {
    return shape != null && !spread && columns.get(0).type().kind() == TypeKind.NULL;
  }

  @Override
  public ColumnClaims claims(int column) {
    if (shape == null || !columns.get(column).type().isNumeric()) {
      return ColumnClaims.NONE;
    }
    return (spread ? shape.field(column) : shape).numbers().claims();
  }

  @Override
  public DataType readAs(int column, DataType wanted) {
    return wanted;
  }

  @Override
  public Splits splits(SeekableInput file, ChunkSize size, FileContext context) {
    if (shape == null) {
      // A load makes a row group of each split, so only it gains from large ones.
      long most = options.copying() ? MAX_CHUNK_BYTES : Survey.CHUNK_BYTES;
      long bytes = Math.max(MIN_CHUNK_BYTES, Math.min(size.bytes(), most));
      return new Chunker(file, source, (int) bytes, context);
    }
    // The same chunks again, so that the same records are skipped.
    return source.plain()
        ? Splits.of(chunks)
        : new Chunker(file, source, Survey.CHUNK_BYTES, context);
  }

  @Override
  public SplitReader reader(SeekableInput file, List<Selected> selected, FileContext context) {
    return new JsonReader(file, this, selected, context);
  }
}
