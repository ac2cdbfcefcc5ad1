package dev.basalt.storage.codec;

/** Decompresses blocks. It keeps its tables from call to call, so it serves one thread. */
public interface Decompressor {
  /**
   * Fills the output's range, and writes nothing outside it. Fails with 22P04 if the input is
   * damaged or holds any other number of bytes.
   */
  void decompress(
      byte[] input,
      int inputOffset,
      int inputLength,
      byte[] output,
      int outputOffset,
      int outputLength);
}
