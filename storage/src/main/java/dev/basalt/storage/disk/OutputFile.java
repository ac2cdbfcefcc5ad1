package dev.basalt.storage.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A file that one thread at a time writes. Until {@link #sync}, a power cut may undo any change.
 */
public interface OutputFile extends Closeable {
  /** Writes the buffer's remaining bytes, and leaves its position alone. */
  void write(long position, ByteBuffer bytes) throws IOException;

  void truncate(long size) throws IOException;

  void sync() throws IOException;
}
