package dev.basalt.storage.arrow;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.storage.file.MemoryMeter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Gathers rows as the arrays of an Arrow record batch, in the types of {@link SchemaWriter}. */
public final class RecordEncoder {
  /** An array's number of values, and how many are NULL. */
  public record Node(int length, int nullCount) {}

  /**
   * A record batch's arrays and their buffers, depth first.
   *
   * @param buffers each holds its array's bytes from 0 to its limit, until the encoder changes
   */
  public record Arrays(List<Node> nodes, List<ByteBuffer> buffers) {}

  private final List<DataType.Field> columns;
  private final List<ArrayWriter> writers;
  private int rows;

  public RecordEncoder(List<DataType.Field> columns, MemoryMeter memory) {
    this.columns = columns;
    this.writers = columns.stream().map(column -> new ArrayWriter(column.type(), memory)).toList();
  }

  public int rows() {
    return rows;
  }

  public long bytes() {
    return writers.stream().mapToLong(ArrayWriter::bytes).sum();
  }

  public void append(Batch batch, int from, int to) {
    for (int column = 0; column < writers.size(); column++) {
      try {
        writers.get(column).append(batch.column(column), from, to);
      } catch (BasaltException e) {
        throw e.at("column " + ValueText.quote(columns.get(column).name()));
      }
    }
    rows += to - from;
  }

  public Arrays arrays() {
    Arrays arrays = new Arrays(new ArrayList<>(), new ArrayList<>());
    writers.forEach(writer -> writer.describe(arrays.nodes(), arrays.buffers()));
    return arrays;
  }

  public void clear() {
    writers.forEach(ArrayWriter::clear);
    rows = 0;
  }
}
