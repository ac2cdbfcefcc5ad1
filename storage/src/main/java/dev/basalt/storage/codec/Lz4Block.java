package dev.basalt.storage.codec;

/** LZ4's block format. */
final class Lz4Block implements Compressor {
  static final int MAX_DISTANCE = 0xFFFF;

  private static final int MIN_MATCH = 4;
  private static final int MORE = 15;

  private final MatchFinder finder = new MatchFinder(14, 5, MAX_DISTANCE);

  @Override
  public void compress(byte[] input, int offset, int length, ByteSink output) {
    finder.reset(offset);
    int rest =
        finder.find(
            input,
            offset,
            offset + length,
            (literalStart, matchStart, matchLength, distance) -> {
              putLiterals(input, literalStart, matchStart, matchLength - MIN_MATCH, output);
              output.put(distance, 2);
              putLongLength(matchLength - MIN_MATCH, output);
            });
    putLiterals(input, rest, offset + length, 0, output);
  }

  private static void putLiterals(byte[] input, int from, int to, int match, ByteSink output) {
    output.putByte((Math.min(to - from, MORE) << 4) | Math.min(match, MORE));
    putLongLength(to - from, output);
    output.put(input, from, to - from);
  }

  private static void putLongLength(int length, ByteSink output) {
    for (int rest = length - MORE; rest >= 0; rest -= 255) {
      output.putByte(Math.min(rest, 255));
    }
  }

  static void decompress(
      byte[] input, int from, int inputLength, byte[] output, int to, int outputLength) {
    int end = to + outputLength;
    Damage.unlessFilled(decode(input, from, from + inputLength, output, to, to, end), end);
  }

  /** Decodes a block to {@code to}, with history from {@code start}, and returns where it ended. */
  static int decode(byte[] input, int from, int limit, byte[] output, int start, int to, int end) {
    int in = from;
    int out = to;
    while (in < limit) {
      int token = input[in++] & 0xFF;
      int length = token >>> 4;
      if (length == MORE) {
        int more = longLength(input, in, limit);
        in += more / 255 + 1;
        length += more;
      }
      if (length > limit - in) {
        throw Damage.truncated();
      }
      Copies.literal(input, in, output, out, length, end);
      in += length;
      out += length;
      if (limit - in < 2) {
        Damage.unless(in == limit, "it ends within a match");
        break;
      }
      int distance = LittleEndian.getUnsignedShort(input, in);
      in += 2;
      length = token & MORE;
      if (length == MORE) {
        int more = longLength(input, in, limit);
        in += more / 255 + 1;
        length += more;
      }
      Copies.match(output, start, out, distance, length + MIN_MATCH, end);
      out += length + MIN_MATCH;
    }
    return out;
  }

  private static int longLength(byte[] input, int from, int limit) {
    int length = 0;
    for (int at = from; at < limit && length < Integer.MAX_VALUE - 512; at++) {
      length += input[at] & 0xFF;
      if (input[at] != -1) {
        return length;
      }
    }
    throw Damage.truncated();
  }
}
