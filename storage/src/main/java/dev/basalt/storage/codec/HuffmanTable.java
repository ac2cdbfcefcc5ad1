package dev.basalt.storage.codec;

import java.util.Arrays;

/** Decodes Zstandard's Huffman-coded literals (RFC 8878, section 4.2). */
final class HuffmanTable {
  static final int MAX_BITS = 11;
  static final int WEIGHT_LOG = 6;

  /** A description that starts with less than this holds entropy-coded weights. */
  static final int DIRECT = 128;

  private static final int SYMBOLS_PER_READ = 5;

  // By the next MAX_BITS bits: the code's length in the low byte, and its symbol above.
  private final char[] entries = new char[1 << MAX_BITS];

  HuffmanTable(FrameInput input) {
    int[] weights = new int[256];
    int count = readWeights(input, weights);
    int total = 0;
    for (int symbol = 0; symbol < count; symbol++) {
      total += (1 << weights[symbol]) >> 1;
    }
    int longest = FseTable.log2(total) + 1;
    int rest = (1 << longest) - total;
    Damage.unless(
        total > 0 && longest <= MAX_BITS && Integer.bitCount(rest) == 1,
        "a Huffman code is incomplete");
    weights[count] = FseTable.log2(rest) + 1;
    int position = 0;
    for (int weight = 1; weight <= longest; weight++) {
      int length = longest + 1 - weight;
      for (int symbol = 0; symbol <= count; symbol++) {
        if (weights[symbol] == weight) {
          int end = position + (1 << (MAX_BITS - length));
          Arrays.fill(entries, position, end, (char) ((symbol << 8) | length));
          position = end;
        }
      }
    }
  }

  private static int readWeights(FrameInput input, int[] weights) {
    int header = (int) input.number(1);
    if (header >= DIRECT) {
      int count = header - DIRECT + 1;
      int at = input.take((count + 1) / 2);
      for (int i = 0; i < count; i++) {
        weights[i] = (input.data[at + i / 2] >> (i % 2 == 0 ? 4 : 0)) & 0xF;
      }
      return count;
    }
    FrameInput coded = new FrameInput(input.data, input.take(header), header);
    FseTable table = FseTable.read(coded, WEIGHT_LOG, MAX_BITS + 1);
    BackwardBits bits = new BackwardBits(coded.data, coded.position, coded.limit);
    int[] states = {(int) bits.read(table.log), (int) bits.read(table.log)};
    for (int count = 0; count < weights.length - 1; count++) {
      int entry = table.states[states[count % 2]];
      weights[count] = FseTable.symbol(entry);
      if (bits.remaining < 0) {
        return count + 1;
      }
      states[count % 2] = FseTable.base(entry) + (int) bits.read(FseTable.bits(entry));
    }
    throw new Damage("a Huffman code has too many symbols");
  }

  /** Decodes the rest of the input, which is one stream or four. */
  void decode(FrameInput input, boolean fourStreams, byte[] output, int count) {
    if (!fourStreams) {
      finish(new BackwardBits(input.data, input.position, input.limit), output, 0, count);
      return;
    }
    int sizes = input.take(6);
    int quarter = (count + 3) / 4;
    Damage.unless(3 * quarter <= count, "too few literals for four streams");
    BackwardBits[] streams = new BackwardBits[4];
    for (int i = 0; i < 4; i++) {
      int length =
          i < 3
              ? LittleEndian.getUnsignedShort(input.data, sizes + 2 * i)
              : input.limit - input.position;
      int from = input.take(length);
      streams[i] = new BackwardBits(input.data, from, from + length);
    }
    decodePair(streams[0], streams[1], output, 0, quarter, 2 * quarter);
    decodePair(streams[2], streams[3], output, 2 * quarter, 3 * quarter, count);
  }

  /** Takes two streams in step, since each symbol must wait for the one before it in its stream. */
  private void decodePair(
      BackwardBits first, BackwardBits second, byte[] output, int start, int middle, int end) {
    int width = SYMBOLS_PER_READ * MAX_BITS;
    int done = 0;
    for (; done + SYMBOLS_PER_READ <= end - middle; done += SYMBOLS_PER_READ) {
      long firstBits = first.peek(width) << (Long.SIZE - width);
      long secondBits = second.peek(width) << (Long.SIZE - width);
      int firstSum = 0;
      int secondSum = 0;
      for (int i = 0; i < SYMBOLS_PER_READ; i++) {
        int firstEntry = entries[(int) (firstBits >>> (Long.SIZE - MAX_BITS))];
        int secondEntry = entries[(int) (secondBits >>> (Long.SIZE - MAX_BITS))];
        output[start + done + i] = (byte) (firstEntry >>> 8);
        output[middle + done + i] = (byte) (secondEntry >>> 8);
        firstBits <<= firstEntry;
        secondBits <<= secondEntry;
        firstSum += firstEntry;
        secondSum += secondEntry;
      }
      first.remaining -= firstSum & 0xFF;
      second.remaining -= secondSum & 0xFF;
    }
    finish(first, output, start + done, middle);
    finish(second, output, middle + done, end);
  }

  private void finish(BackwardBits bits, byte[] output, int from, int to) {
    for (int at = from; at < to; at++) {
      int entry = entries[(int) bits.peek(MAX_BITS)];
      output[at] = (byte) (entry >>> 8);
      bits.remaining -= entry & 0xFF;
    }
    Damage.unless(bits.remaining == 0, "a stream of literals has the wrong length");
  }
}
