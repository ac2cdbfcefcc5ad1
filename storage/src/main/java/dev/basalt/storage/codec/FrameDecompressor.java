package dev.basalt.storage.codec;

/** Decodes whole frames from one array into another. */
final class FrameDecompressor implements Decompressor {
  private final FrameDecoder decoder;

  FrameDecompressor(FrameDecoder decoder) {
    this.decoder = decoder;
  }

  @Override
  public void decompress(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    FrameInput frames = new FrameInput(input, from, inputLength);
    Window window = new Window(output, to, outputLength);
    try {
      boolean more = true;
      while (more) {
        more = decoder.decodeBlock(frames, window);
      }
    } finally {
      decoder.reset();
    }
    Damage.unlessFilled(window.position, window.limit);
  }
}
