package dev.basalt.storage.file;

/** Bytes that any number of threads may read at any position. */
public interface SeekableInput {
  /** What error messages call the input. */
  String name();

  long length();

  /** Reads exactly {@code count} bytes, all within the length. */
  void read(long position, byte[] into, int offset, int count);
}
