package dev.basalt.storage.chunk;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.memory.MemoryAccount;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the chunks of one write: on the heap while they are few, and all in files once they pass an
 * allowance. Any thread may {@link #put}; then one thread {@link #seal}s.
 */
public final class ChunkWriter implements AutoCloseable {
  /** Bounds what must be copied to free the dead part of a file. */
  private static final int FILE_BYTES = 128 << 20;

  private static final int ALIGNMENT = 8;

  private final FileSource source;
  private final Pin pin;
  private final MemoryAccount.Reservation memory;
  private final long heapAllowance;
  // Guarded by this.
  private final List<Slot> onHeap = new ArrayList<>();
  private long bytesPut;
  private FileSource.@Nullable Draft draft;

  /** A chunk that may still move. It can be read once its writer is sealed. */
  public static final class Slot {
    private Chunk chunk;

    public Slot(Chunk chunk) {
      this.chunk = chunk;
    }

    public Chunk chunk() {
      return chunk;
    }
  }

  public ChunkWriter(
      FileSource source, Pin pin, MemoryAccount.Reservation memory, long heapAllowance) {
    this.source = source;
    this.pin = pin;
    this.memory = memory;
    this.heapAllowance = heapAllowance;
  }

  /** Copies the buffer's remaining bytes. */
  public synchronized Slot put(ByteBuffer bytes) {
    bytesPut += bytes.remaining();
    if (bytesPut > heapAllowance && bytes.hasRemaining()) {
      return new Slot(write(bytes));
    }
    memory.add(bytes.remaining());
    Slot slot = new Slot(Chunk.copyOf(bytes));
    if (bytes.hasRemaining()) {
      onHeap.add(slot);
    }
    return slot;
  }

  private Chunk write(ByteBuffer bytes) {
    if (draft != null && draft.file().size() + bytes.remaining() > FILE_BYTES) {
      finishFile();
    }
    if (draft == null) {
      draft = source.create();
      pin.adopt(draft.file());
    }
    SegmentFile file = draft.file();
    int offset = (int) (file.size() + ALIGNMENT - 1) & -ALIGNMENT;
    draft.write(offset, bytes);
    file.setSize((long) offset + bytes.remaining());
    int checksum = source.isDurable() ? Chunk.checksum(bytes) : 0;
    return Chunk.stored(new Chunk.Extent(file, offset, bytes.remaining(), checksum));
  }

  private void finishFile() {
    requireNonNull(draft).finish();
    close();
  }

  public synchronized void seal() {
    if (bytesPut > heapAllowance) {
      for (Slot slot : onHeap) {
        slot.chunk = write(slot.chunk.bytes());
      }
      onHeap.clear();
      memory.release();
    }
    if (draft != null) {
      finishFile();
    }
  }

  @Override
  public synchronized void close() {
    if (draft != null) {
      draft.close();
      draft = null;
    }
  }
}
