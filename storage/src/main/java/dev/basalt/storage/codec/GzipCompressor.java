package dev.basalt.storage.codec;

import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes one gzip member. */
final class GzipCompressor implements Compressor {
  private static final int STEP_BYTES = 32 << 10;
  private static final long UNKNOWN_SYSTEM = 0xFF;

  @Override
  public void compress(byte[] input, int offset, int length, ByteSink output) {
    output.put(GzipDecoder.MAGIC, 8);
    output.put(UNKNOWN_SYSTEM << 8, 2);
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      deflater.setInput(input, offset, length);
      deflater.finish();
      while (!deflater.finished()) {
        int at = output.extend(STEP_BYTES);
        output.truncate(at + deflater.deflate(output.data(), at, STEP_BYTES));
      }
    } finally {
      deflater.end();
    }
    CRC32 checksum = new CRC32();
    checksum.update(input, offset, length);
    output.put(checksum.getValue(), 4);
    output.put(length, 4);
  }
}
