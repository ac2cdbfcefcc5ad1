package dev.basalt.core.segment;

import static dev.basalt.core.segment.SymbolTable.ENTRIES;
import static dev.basalt.core.segment.SymbolTable.ESCAPE;
import static dev.basalt.core.segment.SymbolTable.LITERALS;
import static dev.basalt.core.segment.SymbolTable.MAX_LENGTH;

import dev.basalt.core.vector.BytesVector;
import java.util.Arrays;

/**
 * Learns symbols from a sample, as FSST does. Each round encodes the sample, and then keeps
 * whichever of the symbols, and of the pairs of them that came together, would cover most of it.
 */
final class SymbolTrainer {
  private static final int ROUNDS = 6;
  private static final int PIECE_BYTES = 256;
  private static final int MIN_PIECES = 32;
  private static final int MAX_PIECES = 128;

  /** The sample is this fraction of the text, within the bounds on its pieces. */
  private static final int SAMPLED_FRACTION = 16;

  /** A byte with no symbol costs two, so its symbol is worth more than its length. */
  private static final int SINGLE_BYTE_WEIGHT = 4;

  /** Rarer strings say more about the sample than about the text. */
  private static final int MIN_OCCURRENCES = 3;

  private static final int SLOT_BITS = 14;
  private static final int SLOTS = 1 << SLOT_BITS;

  private final BytesVector sample = new BytesVector();
  private final int[] uses = new int[ENTRIES];

  // The candidates, by open addressing. A free slot has no occurrences.
  private final long[] symbols = new long[SLOTS];
  private final byte[] lengths = new byte[SLOTS];
  private final int[] occurrences = new int[SLOTS];
  private final long[] ranking = new long[SLOTS];
  private int candidates;

  long bytes() {
    return (2L * Long.BYTES + Integer.BYTES + 1) * SLOTS + sample.bytes();
  }

  /** Fills the matcher, and returns the share of its size to which the sample shrinks. */
  double train(BytesVector text, long textBytes, SymbolMatcher matcher) {
    long sampleBytes = drawSample(text, textBytes);
    matcher.clear();
    matcher.finish();
    for (int round = 1; round <= ROUNDS; round++) {
      // Symbols joined in the last round would go untried.
      count(matcher, round < ROUNDS);
      select(matcher);
    }
    return (double) count(matcher, false) / sampleBytes;
  }

  /** Takes a piece from each equal part of the text, and keeps the ends of rows within it. */
  private long drawSample(BytesVector text, long textBytes) {
    long wanted = textBytes / (SAMPLED_FRACTION * PIECE_BYTES);
    long pieces = Math.max(MIN_PIECES, Math.min(MAX_PIECES, wanted));
    long part = textBytes / pieces;
    sample.clear();
    int row = 0;
    long rowOffset = 0;
    for (int piece = 0; piece < pieces; piece++) {
      // Even spacing could fall in step with the text's own period.
      long offset = piece * part + (piece * 0x9E37_79B9L) % (part - PIECE_BYTES + 1);
      for (long end = offset + PIECE_BYTES; offset < end; ) {
        while (rowOffset + TextRows.length(text, row) <= offset) {
          rowOffset += TextRows.length(text, row++);
        }
        int start = text.start(row) + (int) (offset - rowOffset);
        int length = (int) Math.min(text.end(row) - start, end - offset);
        sample.append(text.data(), start, start + length);
        offset += length;
      }
    }
    return pieces * PIECE_BYTES;
  }

  /** Counts the candidates, and returns the bytes that the sample's codes take. */
  private int count(SymbolMatcher matcher, boolean join) {
    Arrays.fill(uses, 0);
    Arrays.fill(occurrences, 0);
    candidates = 0;
    byte[] data = sample.data();
    int codeBytes = 0;
    for (int row = 0; row < sample.size(); row++) {
      long previous = 0;
      int previousLength = MAX_LENGTH;
      for (int at = sample.start(row), end = sample.end(row); at < end; ) {
        long word = Bits.wordOrRest(data, at);
        int match = matcher.match(word, end - at);
        int code = match & 0xFF;
        int length = match >>> Byte.SIZE;
        codeBytes += code == ESCAPE ? 2 : 1;
        uses[code == ESCAPE ? LITERALS + ((int) word & 0xFF) : code]++;
        // Half the slots stay free: for short searches, and for the symbols in use.
        if (join && previousLength < MAX_LENGTH && candidates < SLOTS / 2) {
          long joined = (previous & mask(previousLength)) | (word << (previousLength * Byte.SIZE));
          add(joined, Math.min(MAX_LENGTH, previousLength + length), 1);
        }
        previous = word;
        previousLength = length;
        at += length;
      }
    }
    SymbolTable table = matcher.table();
    for (int entry = 0; entry < ENTRIES; entry++) {
      if (uses[entry] > 0) {
        add(table.symbols[entry], table.lengths[entry], uses[entry]);
      }
    }
    return codeBytes;
  }

  private static long mask(int length) {
    return Bits.mask(length * Byte.SIZE);
  }

  private void add(long word, int length, int count) {
    long symbol = word & mask(length);
    int slot = (int) (((symbol + length) * 0x9E37_79B9_7F4A_7C15L) >>> (Long.SIZE - SLOT_BITS));
    while (occurrences[slot] > 0 && (symbols[slot] != symbol || lengths[slot] != length)) {
      slot = (slot + 1) % SLOTS;
    }
    if (occurrences[slot] == 0) {
      symbols[slot] = symbol;
      lengths[slot] = (byte) length;
      candidates++;
    }
    occurrences[slot] += count;
  }

  private void select(SymbolMatcher matcher) {
    int count = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      if (occurrences[slot] >= MIN_OCCURRENCES) {
        long weight = lengths[slot] == 1 ? SINGLE_BYTE_WEIGHT : lengths[slot];
        ranking[count++] = ((weight * occurrences[slot]) << SLOT_BITS) | slot;
      }
    }
    Arrays.sort(ranking, 0, count);
    matcher.clear();
    while (count > 0 && !matcher.isFull()) {
      int slot = (int) ranking[--count] & (SLOTS - 1);
      matcher.offer(symbols[slot], lengths[slot]);
    }
    matcher.finish();
  }
}
