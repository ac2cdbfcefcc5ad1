package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;

/** Turns text into the codes of a symbol table, if that saves enough. Large, and reusable. */
final class TextCompressor {
  /** Training and the table are not repaid by less text than this. */
  private static final int MIN_BYTES = 64 << 10;

  /** Short keys and codes are compared often and would shrink little, so they stay plain. */
  private static final int MIN_SAVED_PER_ROW = 8;

  private static final double MAX_SHARE = 0.75;

  /** A long row is encoded in stretches, so as not to need room for twice its length. */
  private static final int STRETCH_BYTES = 16 << 10;

  private final SymbolMatcher matcher = new SymbolMatcher();
  private final SymbolTrainer trainer = new SymbolTrainer();
  private byte[] codes = {};
  private long[] offsets = {};
  private int rows;
  private long textBytes;

  /** Whether so much text in so many rows, NULLs aside, could repay a compressor. */
  static boolean mayPay(long textBytes, int values) {
    return textBytes >= MIN_BYTES && allowedBytes(textBytes, values) >= 2L * values;
  }

  private static long allowedBytes(long textBytes, int values) {
    return Math.min((long) (MAX_SHARE * textBytes), textBytes - (long) MIN_SAVED_PER_ROW * values);
  }

  long bytes() {
    return SymbolMatcher.BYTES + trainer.bytes() + codes.length + 8L * offsets.length;
  }

  /** Returns false, as early as it can, for text that is better stored plain. */
  boolean compress(BytesVector text, long length, int values) {
    long allowed = allowedBytes(length, values);
    if (trainer.train(text, length, matcher) * length > allowed) {
      return false;
    }
    rows = text.size();
    textBytes = length;
    if (offsets.length <= rows) {
      offsets = new long[rows + 1];
    }
    int position = 0;
    for (int row = 0; row < rows; row++) {
      offsets[row] = position;
      for (int at = text.start(row), end = at + TextRows.length(text, row); at < end; ) {
        int stretch = Math.min(end - at, STRETCH_BYTES);
        long room = position + 2L * stretch;
        if (room > codes.length) {
          codes = Arrays.copyOf(codes, Vector.grownLength(codes.length, room));
        }
        position = matcher.encode(text.data(), at, at + stretch, codes, position);
        at += stretch;
        if (position > allowed) {
          return false;
        }
      }
    }
    offsets[rows] = position;
    return true;
  }

  /** Writes what was last compressed, once. */
  void write(SegmentOutput out) {
    int length = (int) offsets[rows];
    out.word(textBytes);
    matcher.table().write(out);
    Offsets.write(offsets, rows, out);
    out.section(length).put(codes, 0, length);
  }
}
