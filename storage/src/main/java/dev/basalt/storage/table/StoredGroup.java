package dev.basalt.storage.table;

import dev.basalt.core.segment.StoredSegment;
import java.util.List;

/**
 * A row group with what is needed to merge it, move it and charge for it.
 *
 * @param variableBytes what its text and list elements take when decoded
 * @param heapBufferBytes the size of its segments' buffers, or 0 if they are mapped
 * @param overheadBytes the heap that it takes besides
 */
public record StoredGroup(
    List<StoredSegment> segments, long variableBytes, long heapBufferBytes, long overheadBytes) {
  static StoredGroup of(List<StoredSegment> segments, long variableBytes, boolean mapped) {
    long total = 0;
    long overhead = 0;
    for (StoredSegment segment : segments) {
      total += segment.bytes();
      overhead += segment.overheadBytes();
    }
    return new StoredGroup(
        List.copyOf(segments), variableBytes, mapped ? 0 : total - overhead, overhead);
  }

  int rowCount() {
    return segments.get(0).rowCount();
  }
}
