package dev.basalt.storage.chunk;

import java.nio.ByteBuffer;

/** A place for new segment files. */
public interface FileSource {
  Draft create();

  /** Whether its files outlast the process. */
  boolean isDurable();

  /** A file that is being written. Closing it unfinished is safe, and never fails. */
  interface Draft extends AutoCloseable {
    SegmentFile file();

    void write(long position, ByteBuffer bytes);

    /** Makes the file readable, and durable if its source is. */
    void finish();

    @Override
    void close();
  }
}
