package dev.basalt.storage.codec;

/** Compresses blocks. It keeps its tables from call to call, so it serves one thread. */
public interface Compressor {
  /** Adds the compressed form of the bytes to the sink. */
  void compress(byte[] input, int offset, int length, ByteSink output);

  default byte[] compress(byte[] input, int offset, int length) {
    ByteSink output = new ByteSink();
    compress(input, offset, length, output);
    return output.toArray();
  }
}
