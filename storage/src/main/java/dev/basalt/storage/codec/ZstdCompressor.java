package dev.basalt.storage.codec;

/** Writes one Zstandard frame with a checksum, about as tightly as the format's fastest level. */
final class ZstdCompressor implements Compressor {
  private static final int WINDOW_LOG = 20;
  private static final int FOUR_BYTE_SIZE = 2 << 6;

  private final MatchFinder finder = new MatchFinder(16, 6, (1 << WINDOW_LOG) - 1);
  private final HuffmanEncoder huffman = new HuffmanEncoder();
  private final ByteSink literals = new ByteSink();

  // For each of SequenceField.ALL, the sequences' values and their codes.
  private final int[][] values = new int[3][ZstdDecoder.BLOCK_BYTES / 4];
  private final byte[][] codes = new byte[3][ZstdDecoder.BLOCK_BYTES / 4];
  private int count;
  private int lastDistance;

  @Override
  public void compress(byte[] input, int offset, int length, ByteSink output) {
    output.put(ZstdDecoder.MAGIC, 4);
    output.putByte(FOUR_BYTE_SIZE | ZstdDecoder.CHECKSUM);
    output.putByte((WINDOW_LOG - 10) << 3);
    output.put(length, 4);
    finder.reset(offset);
    int done = 0;
    do {
      int size = Math.min(ZstdDecoder.BLOCK_BYTES, length - done);
      int header = output.extend(3);
      putBlock(input, offset + done, offset + done + size, output);
      int kind = ZstdDecoder.COMPRESSED;
      if (output.size() - header - 3 >= size) {
        kind = ZstdDecoder.RAW;
        output.truncate(header + 3);
        output.put(input, offset + done, size);
      }
      done += size;
      int stored = output.size() - header - 3;
      output.overwrite(header, (stored << 3) | (kind << 1) | (done == length ? 1 : 0), 3);
    } while (done < length);
    XxHash64 checksum = new XxHash64();
    checksum.update(input, offset, length);
    output.put(checksum.value(), 4);
  }

  private void putBlock(byte[] input, int from, int to, ByteSink output) {
    literals.truncate(0);
    count = 0;
    // The block before may have been stored raw, so its distances cannot be relied on.
    lastDistance = 0;
    int rest =
        finder.find(
            input,
            from,
            to,
            (literalStart, matchStart, length, distance) -> {
              int literalLength = matchStart - literalStart;
              literals.put(input, literalStart, literalLength);
              values[0][count] = literalLength;
              values[1][count] = distance == lastDistance && literalLength > 0 ? 1 : distance + 3;
              values[2][count++] = length;
              lastDistance = distance;
            });
    literals.put(input, rest, to - rest);
    huffman.write(literals.data(), literals.size(), output);
    if (count < 128) {
      output.putByte(count);
    } else if (count < ZstdDecoder.MANY_SEQUENCES) {
      output.putByte(128 + (count >>> 8));
      output.putByte(count);
    } else {
      output.putByte(255);
      output.put(count - ZstdDecoder.MANY_SEQUENCES, 2);
    }
    if (count > 0) {
      putSequences(putTables(output), new BitSink(output));
    }
  }

  private FseEncoder[] putTables(ByteSink output) {
    int modesAt = output.extend(1);
    int modes = 0;
    FseEncoder[] encoders = new FseEncoder[3];
    for (int index = 0; index < 3; index++) {
      SequenceField field = SequenceField.ALL.get(index);
      for (int i = 0; i < count; i++) {
        codes[index][i] = (byte) field.code(values[index][i]);
      }
      encoders[index] = new FseEncoder(codes[index], count, field.bases.length, field.maxLog);
      if (encoders[index].isConstant()) {
        modes |= ZstdDecoder.REPEATED_BYTE << (6 - 2 * index);
        output.putByte(codes[index][0]);
      } else {
        modes |= ZstdDecoder.COMPRESSED << (6 - 2 * index);
        encoders[index].describe(output);
      }
    }
    output.overwrite(modesAt, modes, 1);
    return encoders;
  }

  /** Writes everything in the reverse of the order in which it is read. */
  private void putSequences(FseEncoder[] encoders, BitSink sink) {
    int literalState = encoders[0].start(codes[0][count - 1]);
    int offsetState = encoders[1].start(codes[1][count - 1]);
    int matchState = encoders[2].start(codes[2][count - 1]);
    for (int i = count - 1; i >= 0; i--) {
      if (i < count - 1) {
        offsetState = encoders[1].encode(codes[1][i], offsetState, sink);
        matchState = encoders[2].encode(codes[2][i], matchState, sink);
        literalState = encoders[0].encode(codes[0][i], literalState, sink);
      }
      putExtraBits(SequenceField.LITERAL_LENGTH, codes[0][i], values[0][i], sink);
      putExtraBits(SequenceField.MATCH_LENGTH, codes[2][i], values[2][i], sink);
      putExtraBits(SequenceField.OFFSET, codes[1][i], values[1][i], sink);
    }
    encoders[2].finish(matchState, sink);
    encoders[1].finish(offsetState, sink);
    encoders[0].finish(literalState, sink);
    sink.finishWithMark();
  }

  private static void putExtraBits(SequenceField field, int code, int value, BitSink sink) {
    sink.put(value - field.bases[code], field.extraBits[code]);
  }
}
