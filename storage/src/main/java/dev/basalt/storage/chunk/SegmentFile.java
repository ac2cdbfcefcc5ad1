package dev.basalt.storage.chunk;

import dev.basalt.storage.disk.IoErrors;
import dev.basalt.storage.disk.Mapping;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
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
  private @Nullable Mapping mapping;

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
      mapping = mapper.get();
    }
    return mapping.bytes();
  }

  ByteBuffer slice(int offset, int length) {
    ByteBuffer bytes = mapped();
    if (bytes.capacity() < (long) offset + length) {
      throw IoErrors.damaged(
          path, "it has %d bytes, but was written with %d".formatted(bytes.capacity(), size));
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
