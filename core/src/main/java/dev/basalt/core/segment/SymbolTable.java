package dev.basalt.core.segment;

import java.nio.ByteBuffer;

/**
 * Up to 255 strings of one to eight bytes, each of which a one-byte code stands for. The last code
 * is an escape: the byte after it stands for itself. That byte is never 255, so the meaning of any
 * byte follows from the one before it. Mutable, for one thread.
 */
final class SymbolTable {
  static final int ESCAPE = 255;
  static final int MAX_LENGTH = Long.BYTES;

  /** Added to a byte that follows an escape, it gives the entry for that byte alone. */
  static final int LITERALS = 256;

  static final int ENTRIES = 2 * LITERALS;

  // The first byte is lowest, and the unused ones are zero. The escape's entry is empty.
  final long[] symbols = new long[ENTRIES];
  final byte[] lengths = new byte[ENTRIES];
  private int size;

  SymbolTable() {
    for (int value = 0; value < LITERALS; value++) {
      symbols[LITERALS + value] = value;
      lengths[LITERALS + value] = 1;
    }
  }

  /** The table's bytes in a segment. */
  record Stored(ByteBuffer symbols, ByteBuffer lengths) {
    static Stored read(SegmentInput in) {
      long size = in.word();
      if (size < 0 || size > ESCAPE) {
        throw new IllegalArgumentException("A table cannot have " + size + " symbols");
      }
      return new Stored(in.section((int) size * Long.BYTES), in.section((int) size));
    }
  }

  /** The entry for a byte of codes, given the byte before it. */
  static int entry(int previous, int code) {
    return ((previous + 1) & LITERALS) + code;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void add(long symbol, int length) {
    symbols[size] = symbol;
    lengths[size++] = (byte) length;
  }

  void write(SegmentOutput out) {
    out.word(size);
    out.section((long) size * Long.BYTES).asLongBuffer().put(symbols, 0, size);
    out.section(size).put(lengths, 0, size);
  }

  void load(Stored stored) {
    size = stored.lengths().capacity();
    stored.symbols().asLongBuffer().get(0, symbols, 0, size);
    stored.lengths().get(0, lengths, 0, size);
  }

  /**
   * Decodes {@code count} codes with no branch: every symbol is stored as a whole word, which the
   * next partly overwrites. So the text needs room for a word beyond its end.
   *
   * @param positions receives where each code's text begins, and then where the last one's ends
   * @return where the text ends
   */
  int decode(byte[] codes, int first, int count, byte[] text, int position, int[] positions) {
    long[] words = symbols;
    byte[] sizes = lengths;
    int previous = first == 0 ? 0 : codes[first - 1] & 0xFF;
    for (int i = 0; i < count; i++) {
      int code = codes[first + i] & 0xFF;
      int entry = entry(previous, code);
      // The masks change nothing, but they spare the checks of the bounds.
      long word = words[entry & (words.length - 1)];
      int next = position + sizes[entry & (sizes.length - 1)];
      positions[i] = position;
      Bits.putWord(text, position, word);
      position = next;
      previous = code;
    }
    positions[count] = position;
    return position;
  }
}
