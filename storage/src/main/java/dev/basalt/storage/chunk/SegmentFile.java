package dev.basalt.storage.chunk;

import dev.basalt.storage.disk.FileStamp;
import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.disk.Mapping;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file of chunks, which is written once and mapped when it is first read. Thread-safe. */
public final class SegmentFile {
  /** The number of a file that is no part of a database's folder. */
  public static final long TEMPORARY = 0;

  private final long number;
  private final Path path;
  private final Supplier<Mapping> mapper;
  private final Consumer<SegmentFile> disposal;
  private volatile long size;
  private volatile boolean released;
  private final AtomicInteger edition = new AtomicInteger();
  // Guarded by this.
  private @Nullable Mapping mapping;
  private @Nullable FileStamp stamp;

  /** The disposal runs once nothing holds the file. */
  public SegmentFile(
      long number, Path path, long size, Supplier<Mapping> mapper, Consumer<SegmentFile> disposal) {
    this.number = number;
    this.path = path;
    this.size = size;
    this.mapper = mapper;
    this.disposal = disposal;
  }

  public long number() {
    return number;
  }

  public boolean isTemporary() {
    return number == TEMPORARY;
  }

  public long size() {
    return size;
  }

  Path path() {
    return path;
  }

  void setSize(long newSize) {
    size = newSize;
  }

  synchronized ByteBuffer mapped() {
    requireHeld();
    if (mapping == null) {
      stamp = isTemporary() ? null : FileStamp.of(path);
      mapping = mapper.get();
    }
    return mapping.bytes();
  }

  /**
   * Has the chunks checked again if another program has written to the file, or cut it short. To
   * touch a mapping past its file's end is an error that the JVM reports late, if it survives.
   */
  public synchronized void noticeChanges() {
    FileStamp known = stamp;
    FileStamp now = known == null ? null : FileStamp.of(path);
    // The mapping outlasts the deletion or replacement of its file.
    if (known != null
        && now != null
        && Objects.equals(now.identity(), known.identity())
        && !now.equals(known)) {
      stamp = now;
      edition.incrementAndGet();
    }
  }

  /** Counts the changes that have been noticed. */
  int edition() {
    return edition.get();
  }

  synchronized ByteBuffer slice(int offset, int length) {
    ByteBuffer bytes = mapped();
    long readable = stamp == null ? bytes.capacity() : Math.min(bytes.capacity(), stamp.size());
    if (readable < (long) offset + length) {
      throw IoErrors.damaged(
          path, "it has %d bytes, but was written with %d".formatted(readable, size));
    }
    return bytes.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Makes a forgotten pin an exception, where it would otherwise be a crash. */
  void requireHeld() {
    if (released) {
      throw new IllegalStateException("A table was read after its snapshot had been released");
    }
  }

  void release() {
    synchronized (this) {
      released = true;
      if (mapping != null) {
        mapping.release().run();
        mapping = null;
      }
    }
    disposal.accept(this);
  }
}
