package dev.basalt.storage.codec;

import java.util.Arrays;

/** A finite state entropy code fitted to some symbols, which it encodes from last to first. */
final class FseEncoder {
  private final int log;
  private final int[] shares;
  private final int[] firstState;
  private final int[] statesBySymbol;

  FseEncoder(byte[] symbols, int count, int alphabet, int maxLog) {
    shares = new int[alphabet];
    for (int i = 0; i < count; i++) {
      shares[symbols[i]]++;
    }
    int used = (int) Arrays.stream(shares).filter(share -> share > 0).count();
    int wanted = Math.max(FseTable.log2(count) - 2, FseTable.log2(used) + 2);
    log = used == 1 ? 0 : Math.min(maxLog, Math.max(FseTable.MIN_LOG, wanted));
    normalise(count);
    firstState = new int[alphabet];
    for (int symbol = 1; symbol < alphabet; symbol++) {
      firstState[symbol] = firstState[symbol - 1] + shares[symbol - 1];
    }
    statesBySymbol = new int[1 << log];
    int[] next = firstState.clone();
    int[] states = new FseTable(log, shares).states;
    for (int state = 0; state < states.length; state++) {
      statesBySymbol[next[FseTable.symbol(states[state])]++] = state;
    }
  }

  private void normalise(int count) {
    int excess = -(1 << log);
    for (int symbol = 0; symbol < shares.length; symbol++) {
      if (shares[symbol] > 0) {
        shares[symbol] = Math.max(1, ((shares[symbol] << log) + count / 2) / count);
        excess += shares[symbol];
      }
    }
    for (; excess != 0; excess -= Integer.signum(excess)) {
      int largest = 0;
      for (int symbol = 1; symbol < shares.length; symbol++) {
        largest = shares[symbol] > shares[largest] ? symbol : largest;
      }
      shares[largest] -= Integer.signum(excess);
    }
  }

  /** Whether there is just one symbol, which takes no bits and has no table to describe. */
  boolean isConstant() {
    return log == 0;
  }

  /** Writes what {@link FseTable#read} reads. */
  void describe(ByteSink output) {
    BitSink sink = new BitSink(output);
    sink.put(log - FseTable.MIN_LOG, 4);
    int symbol = 0;
    for (int left = 1 << log; left > 0; ) {
      int bits = FseTable.log2(left + 1);
      int shortValues = (2 << bits) - 2 - left;
      int share = shares[symbol++];
      int value = share + 1;
      sink.put(
          value >= (1 << bits) ? value + shortValues : value,
          value < shortValues ? bits : bits + 1);
      left -= share;
      for (int zeros = share == 0 ? 3 : 0; zeros == 3; symbol += zeros) {
        zeros = 0;
        while (zeros < 3 && shares[symbol + zeros] == 0) {
          zeros++;
        }
        sink.put(zeros, 2);
      }
    }
    sink.finish();
  }

  /** The state for the last symbol: the one after which a decoder would read the most bits. */
  int start(int symbol) {
    return statesBySymbol[firstState[symbol]];
  }

  /** Returns the symbol's state that can lead to the given one, and writes the bits that do. */
  int encode(int symbol, int nextState, BitSink sink) {
    int share = shares[symbol];
    int value = nextState + (1 << log);
    int bits = log - FseTable.log2(share);
    bits -= ((value >>> bits) - share) >>> 31;
    sink.put(value, bits);
    return statesBySymbol[firstState[symbol] + (value >>> bits) - share];
  }

  void finish(int state, BitSink sink) {
    sink.put(state, log);
  }
}
