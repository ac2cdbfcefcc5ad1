package dev.basalt.storage.table;

import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.chunk.Chunk;
import dev.basalt.storage.chunk.SegmentFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row group: a chunk for each column, and then a {@link KeyRun} for each key. Immutable. */
public final class StoredGroup {
  private final int rowCount;
  private final long variableBytes;
  private final List<Chunk> chunks;
  private final Set<SegmentFile> files = new HashSet<>(2);
  private long bytes;
  private long heapBufferBytes;
  private long overheadBytes;

  /**
   * Opens the columns that are on the heap, to learn what they take.
   *
   * @param variableBytes at least what its text and list elements take when decoded
   * @param previous the group that this will follow, with which to share dictionaries
   */
  public StoredGroup(
      List<DataType> types,
      int rowCount,
      long variableBytes,
      List<Chunk> chunks,
      @Nullable StoredGroup previous) {
    this.rowCount = rowCount;
    this.variableBytes = variableBytes;
    this.chunks = List.copyOf(chunks);
    for (int i = 0; i < chunks.size(); i++) {
      Chunk chunk = chunks.get(i);
      Chunk.Extent extent = chunk.extent();
      bytes += chunk.length();
      if (extent != null) {
        files.add(extent.file());
      } else {
        heapBufferBytes += chunk.length();
        if (i < types.size()) {
          overheadBytes += segment(i, types.get(i), previous).overheadBytes();
        }
      }
    }
  }

  public int rowCount() {
    return rowCount;
  }

  public long variableBytes() {
    return variableBytes;
  }

  public List<Chunk> chunks() {
    return chunks;
  }

  public Set<SegmentFile> files() {
    return files;
  }

  StoredSegment segment(int column, DataType type, @Nullable StoredGroup previous) {
    return chunks.get(column).segment(type, previous == null ? null : previous.chunks.get(column));
  }

  long bytes() {
    return bytes + overheadBytes;
  }

  long heapBufferBytes() {
    return heapBufferBytes;
  }

  long heapBytes() {
    return heapBufferBytes + overheadBytes;
  }
}
