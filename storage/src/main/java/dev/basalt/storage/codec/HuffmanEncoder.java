package dev.basalt.storage.codec;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Writes the literals section of a Zstandard block, Huffman-coded where that is shorter. */
final class HuffmanEncoder {
  private static final int MIN_LITERALS = 64;
  private static final int HEADER_BYTES = 5;

  private final int[] lengths = new int[256];
  private final int[] codes = new int[256];

  void write(byte[] literals, int count, ByteSink output) {
    int start = output.size();
    if (count < MIN_LITERALS || !writeCoded(literals, count, output)) {
      output.truncate(start);
      output.put(((long) count << 4) | (3 << 2) | ZstdDecoder.RAW, 3);
      output.put(literals, 0, count);
    }
  }

  private boolean writeCoded(byte[] literals, int count, ByteSink output) {
    int[] counts = new int[256];
    for (int i = 0; i < count; i++) {
      counts[literals[i] & 0xFF]++;
    }
    int header = output.extend(HEADER_BYTES);
    if (counts[literals[0] & 0xFF] == count || !describe(chooseLengths(counts), output)) {
      return false;
    }
    int sizes = output.extend(6);
    int quarter = (count + 3) / 4;
    for (int stream = 0; stream < 4; stream++) {
      int start = output.size();
      BitSink sink = new BitSink(output);
      for (int i = Math.min(count, (stream + 1) * quarter) - 1; i >= stream * quarter; i--) {
        sink.put(codes[literals[i] & 0xFF], lengths[literals[i] & 0xFF]);
      }
      sink.finishWithMark();
      if (stream < 3) {
        output.overwrite(sizes + 2 * stream, output.size() - start, 2);
      }
    }
    long size = (long) output.size() - header - HEADER_BYTES;
    output.overwrite(
        header,
        (size << 22) | ((long) count << 4) | (3 << 2) | ZstdDecoder.COMPRESSED,
        HEADER_BYTES);
    return size < count - count / 32;
  }

  /** Builds Huffman's tree, with rare symbols made commoner until it is shallow enough. */
  private int chooseLengths(int[] counts) {
    int[] parents = new int[512];
    int[] depths = new int[512];
    for (int floor = 1; ; floor *= 2) {
      PriorityQueue<Integer> trees = new PriorityQueue<>();
      for (int symbol = 0; symbol < 256; symbol++) {
        if (counts[symbol] > 0) {
          trees.add((Math.max(counts[symbol], floor) << 9) | symbol);
        }
      }
      int root = 255;
      while (trees.size() > 1) {
        int left = trees.remove();
        int right = trees.remove();
        root++;
        parents[left & 511] = root;
        parents[right & 511] = root;
        trees.add((((left >>> 9) + (right >>> 9)) << 9) | root);
      }
      depths[root] = 0;
      for (int node = root - 1; node >= 0; node--) {
        depths[node] = node < 256 && counts[node] == 0 ? 0 : depths[parents[node]] + 1;
      }
      int longest = Arrays.stream(depths, 0, 256).max().orElseThrow();
      if (longest <= HuffmanTable.MAX_BITS) {
        System.arraycopy(depths, 0, lengths, 0, 256);
        return longest;
      }
    }
  }

  /** Assigns the codes and writes their weights. Returns false if the format cannot hold those. */
  private boolean describe(int longest, ByteSink output) {
    byte[] weights = new byte[257];
    int last = 0;
    int position = 0;
    for (int length = longest; length > 0; length--) {
      for (int symbol = 0; symbol < 256; symbol++) {
        if (lengths[symbol] == length) {
          codes[symbol] = position >>> (longest - length);
          position += 1 << (longest - length);
          weights[symbol] = (byte) (longest + 1 - length);
          last = Math.max(last, symbol);
        }
      }
    }
    // The last symbol's weight is implied.
    weights[last] = 0;
    if (last <= HuffmanTable.DIRECT) {
      output.putByte(HuffmanTable.DIRECT - 1 + last);
      for (int i = 0; i < last; i += 2) {
        output.putByte((weights[i] << 4) | weights[i + 1]);
      }
      return true;
    }
    FseEncoder code =
        new FseEncoder(weights, last, HuffmanTable.MAX_BITS + 1, HuffmanTable.WEIGHT_LOG);
    if (code.isConstant()) {
      return false;
    }
    int header = output.extend(1);
    code.describe(output);
    BitSink sink = new BitSink(output);
    int[] states = new int[2];
    for (int i = last - 1; i >= 0; i--) {
      states[i % 2] =
          i >= last - 2 ? code.start(weights[i]) : code.encode(weights[i], states[i % 2], sink);
    }
    code.finish(states[1], sink);
    code.finish(states[0], sink);
    sink.finishWithMark();
    int size = output.size() - header - 1;
    output.overwrite(header, size, 1);
    return size < HuffmanTable.DIRECT;
  }
}
