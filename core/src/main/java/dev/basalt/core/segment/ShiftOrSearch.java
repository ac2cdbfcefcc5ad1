package dev.basalt.core.segment;

import static dev.basalt.core.segment.SymbolTable.ENTRIES;
import static dev.basalt.core.segment.SymbolTable.MAX_LENGTH;

import dev.basalt.core.vector.BytesVector;
import java.util.Arrays;

/**
 * The shift-or method, with one step for each code. Bit {@code 63 - j} of the state is clear while
 * the latest {@code j + 1} bytes match the start of the needle. Seven more bits carry a match to
 * the end of its symbol.
 */
final class ShiftOrSearch extends CodeSearch {
  /** Leaves six bits at the bottom of a step for its symbol's length, by which the state shifts. */
  static final int LONGEST = Long.SIZE - 6 - (MAX_LENGTH - 1);

  private final int length;
  private final long[] mismatches = new long[256];
  private final long[] steps = new long[ENTRIES];

  ShiftOrSearch(byte[] needle) {
    length = needle.length;
    Arrays.fill(mismatches, bits(0, length));
    for (int j = 0; j < length; j++) {
      mismatches[needle[j] & 0xFF] &= ~bits(j, j + 1);
    }
  }

  private static long bits(int first, int end) {
    return (-1L >>> first) & ~(-1L >>> end);
  }

  @Override
  void tableChanged() {
    for (int entry = 0; entry < ENTRIES; entry++) {
      int size = table.lengths[entry];
      long step = 0;
      for (int i = 0; i < size; i++) {
        step = (step >>> 1) | mismatches[(int) (table.symbols[entry] >>> (Byte.SIZE * i)) & 0xFF];
      }
      long endedEarlier = bits(length - 1 + size, length - 1 + MAX_LENGTH);
      steps[entry] = step | endedEarlier | size;
    }
  }

  /** Runs through all rows as one text, since a loop for each row would mispredict its end. */
  @Override
  int select(BytesVector codes, int[] found) {
    byte[] data = codes.data();
    int[] starts = codes.editStarts();
    int[] ends = codes.editEnds();
    int total = ends[codes.size() - 1];
    int count = 0;
    int row = 0;
    for (int origin = 0, at; (at = find(data, origin, total)) < total; ) {
      while (ends[row] <= at) {
        row++;
      }
      if (at < starts[row] || (origin < starts[row] && !holdsNeedle(data, starts[row], at))) {
        origin = starts[row];
      } else {
        found[count++] = row;
        origin = ends[row];
      }
    }
    return count;
  }

  /** Whether the codes from first to last are sure to hold all of a match that ends in the last. */
  private boolean holdsNeedle(byte[] codes, int first, int last) {
    int bytes = 1;
    for (int i = first, previous = 0; i < last && bytes < length; previous = codes[i++] & 0xFF) {
      bytes += table.lengths[SymbolTable.entry(previous, codes[i] & 0xFF)];
    }
    return bytes >= length;
  }

  /** The first code in which a match ends, or {@code end}. A row must begin at {@code start}. */
  private int find(byte[] codes, int start, int end) {
    long[] all = steps;
    long ended = bits(length - 1, length - 1 + MAX_LENGTH);
    long state = -1;
    int previous = 0;
    for (int i = start; i < end; i++) {
      int code = codes[i] & 0xFF;
      long step = all[SymbolTable.entry(previous, code) & (all.length - 1)];
      state = (state >>> step) | step;
      if ((~state & ended) != 0) {
        return i;
      }
      previous = code;
    }
    return end;
  }
}
