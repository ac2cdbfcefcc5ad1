package dev.basalt.runtime.cpu.window;

import dev.basalt.core.memory.MemoryAccount;

/** Some of a stored partition's rows, as a bit for each. Once counted, threads may share it. */
final class Marks {
  private final int size;
  private final long[] words;
  private final int[] markedBefore;

  Marks(int size, MemoryAccount.Reservation memory) {
    this.size = size;
    int length = size / Long.SIZE + 1;
    memory.add((long) (Long.BYTES + Integer.BYTES) * length);
    words = new long[length];
    markedBefore = new int[length];
  }

  void mark(int row) {
    words[row / Long.SIZE] |= 1L << row;
  }

  /** Ends the marking. */
  Marks counted() {
    for (int word = 1; word < words.length; word++) {
      markedBefore[word] = markedBefore[word - 1] + Long.bitCount(words[word - 1]);
    }
    return this;
  }

  int count() {
    return before(size);
  }

  int before(int row) {
    int word = row / Long.SIZE;
    return markedBefore[word] + Long.bitCount(words[word] & ((1L << row) - 1));
  }

  /** The marked row with this many before it; for {@link #count}, the number of rows. */
  int row(int marked) {
    if (marked == count()) {
      return size;
    }
    int word = 0;
    for (int step = Integer.highestOneBit(words.length); step > 0; step >>= 1) {
      word += word + step < words.length && markedBefore[word + step] <= marked ? step : 0;
    }
    int row = word * Long.SIZE;
    for (int step = Long.SIZE / 2; step > 0; step >>= 1) {
      int before = markedBefore[word] + Long.bitCount(words[word] & ((1L << (row + step)) - 1));
      row += before <= marked ? step : 0;
    }
    return row;
  }

  /** The runs that the marked rows start. */
  Runs asRuns() {
    return new Runs() {
      @Override
      public int count() {
        return Marks.this.count();
      }

      @Override
      public int of(int row) {
        return before(row + 1) - 1;
      }

      @Override
      public int start(int run) {
        return row(run);
      }
    };
  }
}
