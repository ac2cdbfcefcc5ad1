package dev.basalt.storage.csv;

/** A file's text in UTF-8, whose length may not be known until it has been read. */
interface Text extends AutoCloseable {
  /** The end of a stretch that runs to the end of the text. */
  long END = Long.MAX_VALUE;

  /** Reads {@code count} bytes, or fewer only at the end, and returns how many. */
  int read(long position, byte[] into, int offset, int count);

  /** A text of at least this stretch, for another thread. This one may forget up to the end. */
  default Text cut(long start, long end) {
    return this;
  }

  /** The heap that the text holds. */
  default long bytesHeld() {
    return 0;
  }

  @Override
  default void close() {}
}
