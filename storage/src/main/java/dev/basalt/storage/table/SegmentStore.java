package dev.basalt.storage.table;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the segments of one write: on the heap while they are few, and all in one temporary file
 * once they pass an allowance. Any thread may {@link #put}; then one thread {@link #seal}s.
 */
final class SegmentStore implements AutoCloseable {
  private final Path directory;
  private final MemoryAccount.Reservation memory;
  private final long heapAllowance;

  // Guarded by this.
  private final List<Slot> onHeap = new ArrayList<>();
  private long bytesPut;
  private @Nullable TemporaryFile file;

  /** One segment's bytes. */
  static final class Slot {
    private @Nullable ByteBuffer copy;
    private TemporaryFile.@Nullable Extent extent;
  }

  SegmentStore(Path directory, MemoryAccount.Reservation memory, long heapAllowance) {
    this.directory = directory;
    this.memory = memory;
    this.heapAllowance = heapAllowance;
  }

  /** Copies the buffer's remaining bytes. */
  Slot put(ByteBuffer bytes) {
    Slot slot = new Slot();
    TemporaryFile target;
    synchronized (this) {
      bytesPut += bytes.remaining();
      if (bytesPut <= heapAllowance) {
        memory.add(bytes.remaining());
        slot.copy = ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
        onHeap.add(slot);
        return slot;
      }
      if (file == null) {
        file = new TemporaryFile(directory);
      }
      target = file;
    }
    slot.extent = target.write(bytes);
    return slot;
  }

  /** Ends the writing, and returns whether the segments are mapped. */
  synchronized boolean seal() {
    if (file == null) {
      return false;
    }
    for (Slot slot : onHeap) {
      slot.extent = file.write(requireNonNull(slot.copy));
      slot.copy = null;
    }
    onHeap.clear();
    memory.release();
    return true;
  }

  /** Only after {@link #seal}. The buffer outlives the store. */
  synchronized ByteBuffer get(Slot slot) {
    return file == null ? requireNonNull(slot.copy) : file.map(requireNonNull(slot.extent));
  }

  @Override
  public synchronized void close() {
    if (file != null) {
      file.close();
    }
  }
}
