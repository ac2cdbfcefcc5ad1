package dev.basalt.storage.codec;

/** Writes Snappy's raw format. */
final class SnappyCompressor implements Compressor {
  private final MatchFinder finder = new MatchFinder(14, 4, 0xFFFF);

  @Override
  public void compress(byte[] input, int offset, int length, ByteSink output) {
    output.putVarint(length);
    finder.reset(offset);
    int rest =
        finder.find(
            input,
            offset,
            offset + length,
            (literalStart, matchStart, matchLength, distance) -> {
              putLiteral(input, literalStart, matchStart - literalStart, output);
              putMatch(matchLength, distance, output);
            });
    putLiteral(input, rest, offset + length - rest, output);
  }

  private static void putLiteral(byte[] input, int from, int length, ByteSink output) {
    if (length > 60) {
      int bytes = (39 - Integer.numberOfLeadingZeros(length - 1)) >>> 3;
      output.put(((length - 1L) << 8) | ((59L + bytes) << 2), 1 + bytes);
    } else if (length > 0) {
      output.putByte((length - 1) << 2);
    }
    output.put(input, from, length);
  }

  private static void putMatch(int length, int distance, ByteSink output) {
    for (int left = length; left > 0; ) {
      int piece = Math.min(left, 64);
      if (piece >= 4 && piece < 12 && distance < 2048) {
        output.put(((distance & 0xFF) << 8) | ((distance >>> 8) << 5) | ((piece - 4) << 2) | 1, 2);
      } else {
        output.put((distance << 8) | ((piece - 1) << 2) | 2, 3);
      }
      left -= piece;
    }
  }
}
