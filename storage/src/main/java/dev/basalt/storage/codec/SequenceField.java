package dev.basalt.storage.codec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How one of the three numbers of a Zstandard sequence is coded (RFC 8878, section 3.1.1.3.2). */
final class SequenceField {
  static final SequenceField LITERAL_LENGTH =
      new SequenceField(
          9,
          0,
          padded(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16),
          new FseTable(
              6,
              new int[] {
                4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1,
                1, 1, 1, 1, -1, -1, -1, -1
              }));

  static final SequenceField OFFSET =
      new SequenceField(
          8,
          1,
          IntStream.range(0, 31).toArray(),
          new FseTable(
              5,
              new int[] {
                1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1,
                -1, -1
              }));

  static final SequenceField MATCH_LENGTH =
      new SequenceField(
          9,
          3,
          padded(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16),
          new FseTable(
              6,
              new int[] {
                1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
                1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1
              }));

  /** In the order of their tables in a block. */
  static final List<SequenceField> ALL = List.of(LITERAL_LENGTH, OFFSET, MATCH_LENGTH);

  /** From here on, each code covers twice the values of the one before. */
  private static final int DOUBLING = 128;

  final int maxLog;
  final int[] extraBits;
  final int[] bases;
  final FseTable predefined;
  private final int doublingOrigin;
  private final byte[] smallCodes = new byte[DOUBLING + 3];

  private SequenceField(int maxLog, int least, int[] extraBits, FseTable predefined) {
    this.maxLog = maxLog;
    this.extraBits = extraBits;
    this.predefined = predefined;
    bases = new int[extraBits.length];
    bases[0] = least;
    for (int code = 1; code < bases.length; code++) {
      bases[code] = bases[code - 1] + (1 << extraBits[code - 1]);
      Arrays.fill(
          smallCodes, Math.min(bases[code], smallCodes.length), smallCodes.length, (byte) code);
    }
    doublingOrigin = bases[bases.length - 1] - (1 << extraBits[bases.length - 1]);
  }

  private static int[] padded(int zeros, int... rest) {
    return IntStream.concat(IntStream.generate(() -> 0).limit(zeros), IntStream.of(rest)).toArray();
  }

  int code(int value) {
    int last = bases.length - 1;
    return value < smallCodes.length
        ? smallCodes[value]
        : last - extraBits[last] + FseTable.log2(value - doublingOrigin);
  }
}
