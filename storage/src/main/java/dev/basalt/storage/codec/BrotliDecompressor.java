package dev.basalt.storage.codec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.brotli.dec.BrotliInputStream;

/** Reads Brotli through its authors' Java decoder. */
final class BrotliDecompressor implements Decompressor {
  @Override
  public void decompress(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    int count;
    boolean more;
    try (InputStream stream =
        new BrotliInputStream(new ByteArrayInputStream(input, from, inputLength))) {
      count = stream.readNBytes(output, to, outputLength);
      more = stream.read() >= 0;
    } catch (IOException | RuntimeException e) {
      // On some damage the library runs off one of its arrays.
      throw new Damage("it cannot be decoded");
    }
    Damage.unlessFilled(count, outputLength);
    if (more) {
      throw Damage.tooLong();
    }
  }
}
