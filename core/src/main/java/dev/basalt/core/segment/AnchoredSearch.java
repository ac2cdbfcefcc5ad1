package dev.basalt.core.segment;

import static dev.basalt.core.segment.SymbolTable.MAX_LENGTH;

import dev.basalt.core.vector.BytesVector;
import java.util.Arrays;

/** Compares the symbols at one end of each row with a needle. The first usually settles it. */
final class AnchoredSearch extends CodeSearch {
  private final int length;
  private final boolean atStart;

  // With a word of margin on each side, where a symbol may overhang and anything matches.
  private final byte[] padded;
  private final byte[] significant;

  AnchoredSearch(byte[] needle, boolean atStart) {
    this.length = needle.length;
    this.atStart = atStart;
    this.padded = new byte[length + 2 * MAX_LENGTH];
    this.significant = new byte[padded.length];
    System.arraycopy(needle, 0, padded, MAX_LENGTH, length);
    Arrays.fill(significant, MAX_LENGTH, MAX_LENGTH + length, (byte) -1);
  }

  @Override
  int select(BytesVector codes, int[] found) {
    byte[] data = codes.data();
    int[] starts = codes.editStarts();
    int[] ends = codes.editEnds();
    int count = 0;
    for (int row = 0, rows = codes.size(); row < rows; row++) {
      if (atStart ? begins(data, starts[row], ends[row]) : ends(data, starts[row], ends[row])) {
        found[count++] = row;
      }
    }
    return count;
  }

  private boolean begins(byte[] codes, int start, int end) {
    int offset = 0;
    for (int i = start, previous = 0; i < end && offset < length; previous = codes[i++] & 0xFF) {
      int entry = SymbolTable.entry(previous, codes[i] & 0xFF);
      if (!fits(entry, offset)) {
        return false;
      }
      offset += table.lengths[entry];
    }
    return offset >= length;
  }

  private boolean ends(byte[] codes, int start, int end) {
    int offset = length;
    for (int i = end - 1; i >= start && offset > 0; i--) {
      int entry = SymbolTable.entry(i == start ? 0 : codes[i - 1] & 0xFF, codes[i] & 0xFF);
      offset -= table.lengths[entry];
      if (!fits(entry, offset)) {
        return false;
      }
    }
    return offset <= 0;
  }

  private boolean fits(int entry, int offset) {
    long differing = table.symbols[entry] ^ Bits.word(padded, MAX_LENGTH + offset);
    int half = table.lengths[entry] * Byte.SIZE / 2;
    long used = ~(-1L << half << half);
    return (differing & used & Bits.word(significant, MAX_LENGTH + offset)) == 0;
  }
}
