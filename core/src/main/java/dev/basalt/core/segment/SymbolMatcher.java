package dev.basalt.core.segment;

import static dev.basalt.core.segment.SymbolTable.ESCAPE;

import java.util.Arrays;

/**
 * Builds a {@link SymbolTable} and turns text into its codes. A look-up has no loop: symbols of
 * three bytes or more each have a slot to themselves, chosen by their first three, and shorter ones
 * are indexed directly. A match is a length times 256 plus a code.
 */
final class SymbolMatcher {
  private static final int SLOT_BITS = 12;
  private static final int SLOTS = 1 << SLOT_BITS;
  private static final int PAIRS = 1 << Character.SIZE;
  private static final char ESCAPED = (1 << Byte.SIZE) | ESCAPE;

  /** About the heap that a matcher takes. */
  static final int BYTES = 18 * SLOTS + 2 * PAIRS + 10 * SymbolTable.ENTRIES;

  private final SymbolTable table = new SymbolTable();
  private final long[] slotSymbols = new long[SLOTS];
  private final long[] slotMasks = new long[SLOTS];
  private final char[] slotMatches = new char[SLOTS];

  // The match for any two bytes, and after those the match for a row's last byte.
  private final char[] shortMatches = new char[PAIRS + 256];

  SymbolTable table() {
    return table;
  }

  /** Starts a table, with only the symbol for the one byte that cannot be escaped. */
  void clear() {
    table.clear();
    table.add(ESCAPE, 1);
    // No word has this symbol under an empty mask.
    Arrays.fill(slotSymbols, 1);
    Arrays.fill(slotMasks, 0);
  }

  boolean isFull() {
    return table.size() == ESCAPE;
  }

  /** Adds a symbol, unless its slot is taken. */
  void offer(long symbol, int length) {
    if (length > 2) {
      int slot = slot(symbol);
      if (slotMasks[slot] != 0) {
        return;
      }
      slotSymbols[slot] = symbol;
      slotMasks[slot] = Bits.mask(length * Byte.SIZE);
      slotMatches[slot] = matchOf(length, table.size());
    } else if (length == 1 && symbol == ESCAPE) {
      return;
    }
    table.add(symbol, length);
  }

  /** Makes the symbols that were offered ready for matching. */
  void finish() {
    Arrays.fill(shortMatches, PAIRS, PAIRS + 256, ESCAPED);
    indexShortSymbols(1, PAIRS);
    for (int second = 0; second < 256; second++) {
      System.arraycopy(shortMatches, PAIRS, shortMatches, second << Byte.SIZE, 256);
    }
    indexShortSymbols(2, 0);
  }

  private void indexShortSymbols(int length, int origin) {
    for (int code = 0; code < table.size(); code++) {
      if (table.lengths[code] == length) {
        shortMatches[origin + (int) table.symbols[code]] = matchOf(length, code);
      }
    }
  }

  private static char matchOf(int length, int code) {
    return (char) ((length << Byte.SIZE) | code);
  }

  private static int slot(long word) {
    return (((int) word << Byte.SIZE) * 0x9E37_79B1) >>> (Integer.SIZE - SLOT_BITS);
  }

  /** The match at the start of a word, of which only the {@code remaining} bytes are text. */
  int match(long word, int remaining) {
    int slot = slot(word);
    int longer = slotMatches[slot];
    int shorter = shortMatches[remaining > 1 ? (char) word : PAIRS + ((int) word & 0xFF)];
    long differing = (word & slotMasks[slot]) ^ slotSymbols[slot];
    int miss = (int) ((differing | -differing) >> 63) | ((remaining - (longer >>> 8)) >> 31);
    return longer ^ ((longer ^ shorter) & miss);
  }

  /** Appends a row's codes, which take at most twice its bytes, and returns where they end. */
  int encode(byte[] text, int start, int end, byte[] codes, int position) {
    while (start < end) {
      long word = Bits.wordOrRest(text, start);
      int match = match(word, end - start);
      codes[position] = (byte) match;
      codes[position + 1] = (byte) word;
      position += 1 + (((match & 0xFF) + 1) >>> Byte.SIZE);
      start += match >>> Byte.SIZE;
    }
    return position;
  }
}
