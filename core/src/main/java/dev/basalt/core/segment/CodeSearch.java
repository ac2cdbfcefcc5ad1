package dev.basalt.core.segment;

import static dev.basalt.core.segment.SymbolTable.ENTRIES;
import static dev.basalt.core.segment.SymbolTable.MAX_LENGTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for bytes in compressed text without decoding it, by the shift-or method with one step for
 * each code. Bit {@code 63 - j} of the state is clear while the latest {@code j + 1} bytes match
 * the start of the needle. Seven more bits carry a match to the end of its symbol. For one thread.
 */
public final class CodeSearch {
  /** Leaves six bits at the bottom of a step for its symbol's length, by which the state shifts. */
  private static final int MAX_NEEDLE = Long.SIZE - 6 - (MAX_LENGTH - 1);

  private final int length;
  private final long[] mismatches = new long[256];
  private final long[] steps = new long[ENTRIES];
  private SymbolTable.@Nullable Stored prepared;

  /** The needle must not be empty. Of a long one, only the start is looked for. */
  public CodeSearch(byte[] needle) {
    length = Math.min(needle.length, MAX_NEEDLE);
    Arrays.fill(mismatches, bits(0, length));
    for (int j = 0; j < length; j++) {
      mismatches[needle[j] & 0xFF] &= ~bits(j, j + 1);
    }
  }

  private static long bits(int first, int end) {
    return (-1L >>> first) & ~(-1L >>> end);
  }

  @SuppressWarnings("ReferenceEquality") // Comparing contents would cost as much as preparing.
  void prepare(SymbolTable.Stored symbols, Scratch scratch) {
    if (symbols == prepared) {
      return;
    }
    prepared = symbols;
    SymbolTable table = scratch.symbols();
    table.load(symbols);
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

  /** The first code in which a match ends, or {@code end}. A row must begin at {@code start}. */
  int find(byte[] codes, int start, int end) {
    long[] table = steps;
    long ended = bits(length - 1, length - 1 + MAX_LENGTH);
    long state = -1;
    int previous = 0;
    for (int i = start; i < end; i++) {
      int code = codes[i] & 0xFF;
      long step = table[SymbolTable.entry(previous, code) & (table.length - 1)];
      state = (state >>> step) | step;
      if ((~state & ended) != 0) {
        return i;
      }
      previous = code;
    }
    return end;
  }
}
