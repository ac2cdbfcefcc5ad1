package dev.basalt.storage.codec;

/**
 * LZ4 as Hadoop frames it: a big-endian decoded length, then blocks, each behind its own length,
 * until that is reached. Old Parquet writers put bare blocks or LZ4 frames under the same name.
 */
final class Lz4Hadoop implements Compressor, Decompressor {
  /** Hadoop's reader holds a block in 256 kB. */
  private static final int BLOCK_BYTES = 128 << 10;

  private final Lz4Block blocks = new Lz4Block();

  @Override
  public void compress(byte[] input, int offset, int length, ByteSink output) {
    for (int done = 0; done < length; done += BLOCK_BYTES) {
      int count = Math.min(BLOCK_BYTES, length - done);
      output.put(Integer.reverseBytes(count), 4);
      int at = output.extend(4);
      blocks.compress(input, offset + done, count, output);
      output.overwrite(at, Integer.reverseBytes(output.size() - at - 4), 4);
    }
  }

  @Override
  public void decompress(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    try {
      decodeFramed(new FrameInput(input, from, inputLength), output, to, to + outputLength);
    } catch (Damage notHadoop) {
      Decompressor other =
          inputLength >= 4 && LittleEndian.getInt(input, from) == Lz4Frame.MAGIC
              ? new FrameDecompressor(new Lz4Frame())
              : Lz4Block::decompress;
      other.decompress(input, from, inputLength, output, to, outputLength);
    }
  }

  private static void decodeFramed(FrameInput input, byte[] output, int to, int end) {
    int out = to;
    while (input.has(1)) {
      int length = length(input);
      if (length > end - out) {
        throw Damage.tooLong();
      }
      for (int frameEnd = out + length; out < frameEnd; ) {
        int from = input.take(length(input));
        out = Lz4Block.decode(input.data, from, input.position, output, out, out, frameEnd);
      }
    }
    Damage.unlessFilled(out, end);
  }

  private static int length(FrameInput input) {
    int length = Integer.reverseBytes((int) input.number(4));
    Damage.unless(length >= 0, "a length is negative");
    return length;
  }
}
