package dev.basalt.storage.file.copy;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.ChunkSize;
import dev.basalt.storage.file.FileWriter;
import dev.basalt.storage.table.Footprint;
import java.util.Arrays;
import java.util.List;

/** One file that is being written, and the rows gathered for its next chunk. */
final class OutputFile {
  private final DiskOutput output;
  private final FileWriter writer;
  private final List<Integer> written;
  private final List<DataType> types;
  private final ChunkQueue chunks;
  private final ChunkSize size;
  private final long fixedRowBytes;
  private final MemoryAccount.Reservation memory;
  private Vector[] gathered;
  private long gatheredBytes;
  private long heldBytes;
  private long firstRow;

  /**
   * Starts the file.
   *
   * @param written the positions, among the columns, of those that go into the file
   */
  OutputFile(
      DiskOutput output,
      FileWriter writer,
      List<DataType.Field> columns,
      List<Integer> written,
      ChunkQueue chunks) {
    this.output = output;
    this.writer = writer;
    this.written = written;
    this.types = written.stream().map(column -> columns.get(column).type()).toList();
    this.chunks = chunks;
    this.size = chunks.affordable(writer.chunkSize());
    this.fixedRowBytes = types.stream().mapToLong(Footprint::fixedBytes).sum();
    this.memory = chunks.reserve();
    this.gathered = Vector.of(types);
    output.during(() -> writer.start(output));
  }

  void append(Rows rows) {
    Vector[] source = written.stream().map(rows::column).toArray(Vector[]::new);
    int from = 0;
    while (from < rows.size()) {
      int count = Math.min(rows.size() - from, size.rows() - gathered[0].size());
      long bytes = bytes(source, from, count);
      while (count > 1 && bytes > size.bytes()) {
        count /= 2;
        bytes = bytes(source, from, count);
      }
      if (gatheredBytes + bytes > size.bytes()) {
        flush();
      }
      for (int column = 0; column < source.length; column++) {
        gathered[column].appendRange(source[column], from, count);
      }
      from += count;
      gatheredBytes += bytes;
      heldBytes = Arrays.stream(gathered).mapToLong(Vector::bytes).sum();
      memory.resize(heldBytes);
      if (gathered[0].size() == size.rows()) {
        flush();
      }
    }
  }

  private long bytes(Vector[] source, int from, int count) {
    return fixedRowBytes * count + Footprint.variableBytes(types, source, from, from + count);
  }

  /** The heap that the gathered rows take. */
  long heldBytes() {
    return heldBytes;
  }

  /** Hands the gathered rows over as a chunk. */
  void flush() {
    Batch chunk = new Batch(gathered, gathered[0].size(), 0);
    if (chunk.size() > 0) {
      long first = firstRow;
      firstRow += chunk.size();
      gathered = Vector.of(types);
      gatheredBytes = 0;
      heldBytes = 0;
      memory.release();
      chunks.add(
          chunk.bytes(),
          context -> writer.encode(chunk, first, context),
          encoded -> output.during(() -> encoded.writeTo(output)));
    }
  }

  /** Ends the file, once all its chunks are written. */
  void finish() {
    output.during(
        () -> {
          writer.finish(output);
          output.sync();
        });
  }
}
