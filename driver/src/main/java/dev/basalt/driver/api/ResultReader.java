package dev.basalt.driver.api;

import com.google.flatbuffers.FlatBufferBuilder;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.driver.jdbc.SqlErrors;
import dev.basalt.driver.session.Cursor;
import dev.basalt.storage.arrow.RecordEncoder;
import dev.basalt.storage.arrow.SchemaWriter;
import dev.basalt.storage.file.MemoryMeter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.OutOfMemoryException;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A result as Arrow record batches. Bytes reach Arrow's memory through arrays, which needs no flag.
 */
final class ResultReader extends ArrowReader {
  private static final long BATCH_BYTES = 16 << 20;

  /** Few enough rows that a batch of long values does not pass its bytes by much. */
  private static final int STEP_ROWS = 256;

  private final ResultSet result;
  private final Cursor cursor;
  private final int batchRows;
  private final MemoryBudget budget;
  private final List<DataType.Field> columns;

  private @Nullable Batch batch;
  private int row;
  private boolean ended;
  private long bytesRead;
  private @Nullable SQLException failure;

  private ResultReader(
      ResultSet result,
      Cursor cursor,
      BufferAllocator allocator,
      int batchRows,
      MemoryBudget budget) {
    super(allocator);
    this.result = result;
    this.cursor = cursor;
    this.batchRows = batchRows;
    this.budget = budget;
    this.columns =
        cursor.columns().stream()
            .map(column -> new DataType.Field(column.name(), column.type()))
            .toList();
  }

  static ArrowReader of(
      ResultSet result, BufferAllocator allocator, int batchRows, MemoryBudget budget)
      throws SQLException {
    return new ResultReader(result, result.unwrap(Cursor.class), allocator, batchRows, budget);
  }

  @Override
  protected Schema readSchema() {
    FlatBufferBuilder builder = new FlatBufferBuilder();
    builder.finish(SchemaWriter.write(builder, columns));
    Schema schema =
        Schema.convertSchema(org.apache.arrow.flatbuf.Schema.getRootAsSchema(builder.dataBuffer()));
    return new Schema(schema.getFields().stream().map(ResultReader::asStored).toList());
  }

  /**
   * Keeps an extension as its storage and metadata. Arrow's own UUID vector needs a JVM flag, and
   * is chosen only if some other code has happened to load it.
   */
  private static Field asStored(Field field) {
    ArrowType type =
        field.getType() instanceof ArrowType.ExtensionType extension
            ? extension.storageType()
            : field.getType();
    return new Field(
        field.getName(),
        new FieldType(field.isNullable(), type, null, field.getMetadata()),
        field.getChildren().stream().map(ResultReader::asStored).toList());
  }

  @Override
  public boolean loadNextBatch() throws IOException {
    try {
      if (failure != null) {
        throw failure;
      }
      // The last batch's memory goes first, so that the allocator never holds two.
      getVectorSchemaRoot().clear();
      return !ended && SqlErrors.guard(this::load, cursor::timedOut);
    } catch (SQLException e) {
      // A failure repeats, so that a result cut short can never pass for a whole one.
      failure = e;
      batch = null;
      cursor.close();
      throw new IOException(e.getMessage(), e);
    }
  }

  private boolean load() {
    // Nothing is held between calls, so a reader that is dropped unclosed leaks none of the budget.
    try (MemoryAccount account = budget.openAccount()) {
      RecordEncoder encoder =
          new RecordEncoder(columns, new MemoryMeter(account, "an Arrow record batch"));
      while (encoder.rows() < batchRows
          && encoder.bytes() < Math.min(BATCH_BYTES, budget.limit() / 16)) {
        Batch current = batch;
        if (current == null || row == current.size()) {
          current = cursor.next();
          batch = current;
          row = 0;
        }
        if (current == null) {
          ended = true;
          break;
        }
        int count = Math.min(STEP_ROWS, Math.min(current.size() - row, batchRows - encoder.rows()));
        encoder.append(current, row, row + count);
        row += count;
      }
      if (encoder.rows() > 0) {
        transfer(encoder);
      }
      return encoder.rows() > 0;
    }
  }

  private void transfer(RecordEncoder encoder) {
    RecordEncoder.Arrays arrays = encoder.arrays();
    List<ArrowFieldNode> nodes =
        arrays.nodes().stream()
            .map(node -> new ArrowFieldNode(node.length(), node.nullCount()))
            .toList();
    List<ArrowBuf> buffers = new ArrayList<>();
    try {
      for (ByteBuffer bytes : arrays.buffers()) {
        ArrowBuf buffer = allocator.buffer(bytes.limit());
        buffers.add(buffer);
        buffer.writeBytes(bytes.array(), bytes.arrayOffset(), bytes.limit());
        bytesRead += bytes.limit();
      }
      loadRecordBatch(new ArrowRecordBatch(encoder.rows(), nodes, buffers));
    } catch (OutOfMemoryException e) {
      throw ErrorCode.OUT_OF_MEMORY.exception(
          "Out of memory: the Arrow allocator cannot hold a batch of %d rows. Raise its limit, or ask for smaller batches"
              .formatted(encoder.rows()),
          e);
    } finally {
      buffers.forEach(ArrowBuf::close);
    }
  }

  @Override
  public long bytesRead() {
    return bytesRead;
  }

  @Override
  protected void closeReadSource() throws IOException {
    batch = null;
    failure = SqlErrors.of(ErrorCode.OBJECT_CLOSED, "The reader is closed; run the query again");
    try {
      result.close();
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
