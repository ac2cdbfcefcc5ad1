package dev.basalt.storage.chunk;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.segment.StoredSegment;
import dev.basalt.core.type.DataType;
import dev.basalt.storage.disk.IoErrors;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The immutable bytes of one column or key of a row group. Thread-safe. */
public final class Chunk {
  private static final int UNCHECKED = -1;

  private final @Nullable Extent extent;
  private final @Nullable ByteBuffer heap;
  // The edition of the file in which the bytes last matched their checksum.
  private volatile int checkedEdition = UNCHECKED;
  private volatile @Nullable StoredSegment held;
  // A mapped segment's dictionary can be decoded again, so it yields to the rest of the heap.
  private volatile @Nullable SoftReference<StoredSegment> cached;

  /** A place in a file, and the checksum of what belongs there. */
  public record Extent(SegmentFile file, int offset, int length, int checksum) {}

  private Chunk(@Nullable Extent extent, @Nullable ByteBuffer heap) {
    this.extent = extent;
    this.heap = heap;
  }

  /** Copies the buffer's remaining bytes to the heap. */
  public static Chunk copyOf(ByteBuffer bytes) {
    return new Chunk(null, ByteBuffer.allocate(bytes.remaining()).put(bytes.duplicate()).flip());
  }

  /** Bytes in a file. Unless it is temporary, they are checked when they are first read. */
  public static Chunk stored(Extent extent) {
    return new Chunk(extent, null);
  }

  /** CRC-32C of the buffer's remaining bytes. */
  public static int checksum(ByteBuffer bytes) {
    CRC32C checksum = new CRC32C();
    if (bytes.hasArray()) {
      checksum.update(bytes.duplicate());
    } else {
      // By way of the heap, since the intrinsic cannot survive a disk's error under a mapping.
      byte[] piece = new byte[Math.min(bytes.remaining(), 16 << 10)];
      for (ByteBuffer rest = bytes.duplicate(); rest.hasRemaining(); ) {
        int length = Math.min(piece.length, rest.remaining());
        rest.get(piece, 0, length);
        checksum.update(piece, 0, length);
      }
    }
    return (int) checksum.getValue();
  }

  /** Null if the bytes are on the heap. */
  public @Nullable Extent extent() {
    return extent;
  }

  public int length() {
    return extent == null ? requireNonNull(heap).capacity() : extent.length();
  }

  /** A little-endian view, valid while a {@link Pin} holds the file. */
  public ByteBuffer bytes() {
    if (extent == null) {
      return requireNonNull(heap).duplicate().order(ByteOrder.LITTLE_ENDIAN);
    }
    if (!isTrusted(extent)) {
      check(extent);
    }
    return extent.file().slice(extent.offset(), extent.length());
  }

  /**
   * Checks the bytes now, whatever was found before. It must precede a copy, whose new checksum
   * would hide any damage for good.
   */
  public void verify() {
    if (extent != null && !extent.file().isTemporary()) {
      extent.file().noticeChanges();
      check(extent);
    }
  }

  private boolean isTrusted(Extent place) {
    return place.file().isTemporary() || checkedEdition == place.file().edition();
  }

  private synchronized void check(Extent place) {
    int edition = place.file().edition();
    if (checksum(place.file().slice(place.offset(), place.length())) != place.checksum()) {
      checkedEdition = UNCHECKED;
      throw IoErrors.damaged(
          place.file().path(),
          "the %d bytes at offset %d do not match their checksum"
              .formatted(place.length(), place.offset()));
    }
    checkedEdition = edition;
  }

  /**
   * The bytes as a column's values.
   *
   * @param previous the column's chunk in the group before, with which to share a dictionary
   */
  public StoredSegment segment(DataType type, @Nullable Chunk previous) {
    StoredSegment segment = opened();
    return segment != null ? segment : open(type, previous == null ? null : previous.opened());
  }

  private @Nullable StoredSegment opened() {
    if (extent == null) {
      return held;
    }
    extent.file().requireHeld();
    SoftReference<StoredSegment> reference = cached;
    return reference == null || !isTrusted(extent) ? null : reference.get();
  }

  private synchronized StoredSegment open(DataType type, @Nullable StoredSegment previous) {
    StoredSegment segment = opened();
    if (segment == null) {
      segment = StoredSegment.open(type, bytes(), previous);
      if (extent == null) {
        held = segment;
      } else {
        cached = new SoftReference<>(segment);
      }
    }
    return segment;
  }
}
