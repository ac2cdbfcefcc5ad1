package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Hashing;
import dev.basalt.core.vector.LongVector;
import java.util.Arrays;

/** Turns text into codes and a sorted dictionary, if it repeats enough. Reusable. */
final class DictionaryBuilder {
  // Dictionaries stay on the heap even when their table is mapped, so they must be small.
  private static final int MAX_ENTRIES = 16_384;
  private static final int MAX_BYTES = 512 << 10;

  private final LongVector codes = new LongVector();
  private final BytesVector found = new BytesVector();
  private final BytesVector sorted = new BytesVector();

  // Open addressing. A slot holds an entry's position in `found` plus one, or 0.
  private int[] slots = {};

  /** Each row's entry, with the text's NULLs. Codes are ordered as the text is. */
  LongVector codes() {
    return codes;
  }

  BytesVector entries() {
    return sorted;
  }

  long bytes() {
    return codes.bytes() + found.bytes() + sorted.bytes() + (long) Integer.BYTES * slots.length;
  }

  /** Returns false, as early as it can, for text that is better stored plain. */
  boolean build(BytesVector text) {
    if (!findEntries(text) || found.size() == 0) {
      return false;
    }
    sortEntries();
    codes.addNullsOf(text);
    return true;
  }

  private boolean findEntries(BytesVector text) {
    int rows = text.size();
    int maxEntries = Math.min(MAX_ENTRIES, rows / 2);
    int slotCount = Integer.highestOneBit(4 * maxEntries + 1);
    if (slots.length < slotCount) {
      slots = new int[slotCount];
    }
    Arrays.fill(slots, 0, slotCount, 0);
    found.clear();
    codes.reset(rows);

    long[] out = codes.values();
    byte[] data = text.data();
    long entryBytes = 0;
    for (int row = 0; row < rows; row++) {
      if (text.isNull(row)) {
        out[row] = 0;
        continue;
      }
      int start = text.start(row);
      int end = text.end(row);
      int slot = slotOf(data, start, end, slotCount - 1);
      if (slots[slot] == 0) {
        entryBytes += (long) end - start;
        if (found.size() == maxEntries || entryBytes > MAX_BYTES) {
          return false;
        }
        found.append(data, start, end);
        slots[slot] = found.size();
      }
      out[row] = slots[slot] - 1L;
    }
    return true;
  }

  /** The slot that holds the text, or else the empty one where it belongs. */
  private int slotOf(byte[] data, int start, int end, int mask) {
    int slot = (int) Hashing.mix(0, Hashing.bytes(data, start, end)) & mask;
    for (int entry = slots[slot] - 1; entry >= 0; entry = slots[slot] - 1) {
      if (Arrays.equals(data, start, end, found.data(), found.start(entry), found.end(entry))) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void sortEntries() {
    int count = found.size();
    Integer[] order = new Integer[count];
    Arrays.setAll(order, entry -> entry);
    Arrays.sort(order, (left, right) -> found.compare(left, found, right));
    int[] ranks = slots;
    sorted.clear();
    for (int rank = 0; rank < count; rank++) {
      sorted.appendRange(found, order[rank], 1);
      ranks[order[rank]] = rank;
    }
    long[] values = codes.values();
    for (int row = 0, rows = codes.size(); row < rows; row++) {
      values[row] = ranks[(int) values[row]];
    }
  }
}
