package dev.basalt.storage.codec;

/** The states of a finite state entropy code (RFC 8878, section 4.1). */
final class FseTable {
  static final int MIN_LOG = 5;

  final int log;

  // For each state: its symbol in the lowest byte, the bits to read next, and what to add them to.
  final int[] states;

  /** Spreads the symbols' shares, which add up to the table's size; -1 stands for "under one". */
  FseTable(int log, int[] shares) {
    this.log = log;
    int size = 1 << log;
    states = new int[size];
    int[] next = new int[shares.length];
    int free = size;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      next[symbol] = Math.abs(shares[symbol]);
      if (shares[symbol] < 0) {
        states[--free] = symbol;
      }
    }
    int position = 0;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      for (int i = 0; i < shares[symbol]; i++) {
        states[position] = symbol;
        do {
          position = (position + (size >> 1) + (size >> 3) + 3) & (size - 1);
        } while (position >= free);
      }
    }
    for (int state = 0; state < size; state++) {
      int rank = next[states[state]]++;
      int bits = log - log2(rank);
      states[state] |= (bits << 8) | (((rank << bits) - size) << 16);
    }
  }

  /** The table whose one state gives the symbol for ever. */
  static FseTable of(int symbol) {
    int[] shares = new int[symbol + 1];
    shares[symbol] = 1;
    return new FseTable(0, shares);
  }

  static FseTable read(FrameInput input, int maxLog, int symbols) {
    int log = MIN_LOG + peek(input, 0, 4);
    Damage.unless(log <= maxLog, "an entropy table is too large");
    int[] shares = new int[symbols];
    int bit = 4;
    int symbol = 0;
    for (int left = 1 << log; left > 0; ) {
      Damage.unless(symbol < symbols, "an entropy table has too many symbols");
      int bits = log2(left + 1);
      int shortValues = (2 << bits) - 2 - left;
      int value = peek(input, bit, bits);
      if (value >= shortValues) {
        value += peek(input, bit + bits, 1) * ((1 << bits) - shortValues);
        bit++;
      }
      bit += bits;
      shares[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = value == 1 ? 3 : 0; zeros == 3; bit += 2) {
        zeros = peek(input, bit, 2);
        symbol += zeros;
      }
    }
    input.take((bit + 7) >>> 3);
    return new FseTable(log, shares);
  }

  private static int peek(FrameInput input, int bit, int count) {
    int at = input.position + (bit >>> 3);
    long word = LittleEndian.get(input.data, at, Math.min(3, input.limit - at));
    return (int) (word >>> (bit & 7)) & ((1 << count) - 1);
  }

  static int log2(int value) {
    return 31 - Integer.numberOfLeadingZeros(value);
  }

  static int symbol(int entry) {
    return entry & 0xFF;
  }

  static int bits(int entry) {
    return (entry >>> 8) & 0xFF;
  }

  static int base(int entry) {
    return entry >>> 16;
  }
}
