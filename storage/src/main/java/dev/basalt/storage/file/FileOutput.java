package dev.basalt.storage.file;

/** Where a file's bytes go, from first to last. It buffers small writes. */
public interface FileOutput {
  /** How many bytes have been written. */
  long position();

  void write(byte[] bytes, int offset, int count);

  default void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }
}
