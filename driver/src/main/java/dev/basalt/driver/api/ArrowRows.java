package dev.basalt.driver.api;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.planner.parser.SizeLimit;
import dev.basalt.storage.arrow.ArrowArray;
import dev.basalt.storage.arrow.ArrowSchema;
import dev.basalt.storage.arrow.RecordDecoder;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** A caller's record batches as a stream of rows, through the decoder that reads Arrow files. */
final class ArrowRows implements BatchStream {
  private final ArrowSource source;
  private final Schema schema;
  private final List<ColumnDefinition> columns;
  private final RecordDecoder decoder;
  private long batches;
  private boolean more;

  ArrowRows(ArrowSource source, MemoryAccount memory) {
    this.source = source;
    // Some readers know the types of their lists and dictionaries only once they have a batch.
    this.more = advance();
    this.schema = schema();
    FlatBufferBuilder builder = new FlatBufferBuilder();
    builder.finish(schema.getSchema(builder));
    ArrowSchema typed =
        new ArrowSchema(org.apache.arrow.flatbuf.Schema.getRootAsSchema(builder.dataBuffer()));
    this.columns =
        typed.columns().stream()
            .map(field -> new ColumnDefinition(field.name(), settled(field.type()), true))
            .toList();
    if (columns.isEmpty()) {
      throw ErrorCode.INVALID_TABLE_DEFINITION.exception(
          "The Arrow data has no columns; a table needs one");
    }
    SizeLimit.COLUMNS.check(columns.size());
    this.decoder =
        new RecordDecoder(
            "the Arrow data",
            typed,
            IntStream.range(0, columns.size()).toArray(),
            memory,
            new Cancellation());
    if (more) {
      open();
    }
  }

  /** A table's column cannot have Arrow's null type, so it is an INTEGER, as in DuckDB. */
  private static DataType settled(DataType type) {
    List<DataType.Field> fields =
        type.fields().stream()
            .map(field -> new DataType.Field(field.name(), settled(field.type())))
            .toList();
    return type.kind() == TypeKind.NULL
        ? DataType.INTEGER
        : new DataType(type.kind(), type.precision(), type.scale(), fields);
  }

  List<ColumnDefinition> columns() {
    return columns;
  }

  @Override
  public @Nullable Batch next() {
    while (more) {
      int count = decoder.next(Batch.TARGET_SIZE);
      if (count > 0) {
        Vector[] vectors = new Vector[columns.size()];
        Arrays.setAll(vectors, decoder::column);
        return new Batch(vectors, count, batches);
      }
      more = advance();
      if (more) {
        open();
      }
    }
    return null;
  }

  private boolean advance() {
    try {
      return source.next();
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  private VectorSchemaRoot batch() {
    try {
      return source.batch();
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  /** Keeps the SQLSTATE if the reader streams a query of Basalt's. */
  private BasaltException unreadable(Exception cause) {
    ErrorCode code =
        cause.getCause() instanceof SQLException query
                && query.getCause() instanceof BasaltException known
            ? known.code()
            : ErrorCode.IO_ERROR;
    return code.exception(
        "The Arrow reader failed after %d record batches, so no table was made: %s"
            .formatted(batches, cause),
        cause);
  }

  private void open() {
    batches++;
    if (!schema().equals(schema)) {
      throw ErrorCode.TYPE_MISMATCH.exception(
          "Record batch %d has another schema than the first; give them all the same"
              .formatted(batches));
    }
    VectorSchemaRoot root = batch();
    decoder.open(batches, arrays(root.getFieldVectors()), 0, root.getRowCount());
  }

  /**
   * From the vectors, since a root's own schema does not follow a list that is given its type late.
   */
  private Schema schema() {
    return new Schema(
        batch().getFieldVectors().stream().map(vector -> asSent(vector.getField())).toList());
  }

  /**
   * In memory an encoded field has the type of its indexes, and in a schema that of its entries.
   */
  private Field asSent(Field field) {
    Field values = field.getDictionary() == null ? field : entries(field).getField();
    return new Field(
        field.getName(),
        new FieldType(true, values.getType(), field.getDictionary(), values.getMetadata()),
        values.getChildren().stream().map(this::asSent).toList());
  }

  private FieldVector entries(Field field) {
    DictionaryProvider provider = source.dictionaries();
    Dictionary dictionary =
        provider == null ? null : provider.lookup(field.getDictionary().getId());
    if (dictionary == null) {
      throw ErrorCode.INVALID_PARAMETER_VALUE.exception(
          "Field %s is encoded with dictionary %d; pass a DictionaryProvider that has it"
              .formatted(
                  ValueText.quote(String.valueOf(field.getName())), field.getDictionary().getId()));
    }
    return dictionary.getVector();
  }

  private List<ArrowArray> arrays(List<FieldVector> vectors) {
    return vectors.stream().map(this::array).toList();
  }

  private ArrowArray array(FieldVector vector) {
    Field field = vector.getField();
    return new ArrowArray(
        vector.getValueCount(),
        vector.getNullCount(),
        vector.getFieldBuffers().stream().<ArrowArray.Buffer>map(Bytes::new).toList(),
        arrays(vector.getChildrenFromFields()),
        field.getDictionary() == null ? null : new Entries(List.of(array(entries(field)))));
  }

  @Override
  public void close() {}

  private record Bytes(ArrowBuf buffer) implements ArrowArray.Buffer {
    @Override
    public long length() {
      return buffer.capacity();
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) {
      buffer.getBytes(position, into, offset, count);
    }
  }

  /** A reader may change its dictionaries in place between batches, so they have no version. */
  private record Entries(List<ArrowArray> parts) implements ArrowArray.Dictionary {
    @Override
    public @Nullable Object version() {
      return null;
    }
  }
}
