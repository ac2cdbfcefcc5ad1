package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import org.jspecify.annotations.Nullable;

/**
 * One thread's buffers for decoding. Copying a stretch of a ByteBuffer to a typed array and looping
 * over that is about twice as fast as reading the buffer value by value.
 */
public final class Scratch {
  private final Runs runs = new Runs();
  private byte[] bytes = {};
  private int[] ints = {};
  private long[] longs = {};
  private @Nullable BytesVector codes;
  private @Nullable SymbolTable symbols;

  byte[] bytes(int length) {
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    return bytes;
  }

  int[] ints(int length) {
    if (ints.length < length) {
      ints = new int[length];
    }
    return ints;
  }

  /** Untouched while packed integers are read or gathered as longs, so it may receive them. */
  long[] longs(int length) {
    if (longs.length < length) {
      longs = new long[length];
    }
    return longs;
  }

  Runs runs() {
    return runs;
  }

  /** For compressed text on its way to being decoded. */
  BytesVector codes() {
    if (codes == null) {
      codes = new BytesVector();
    }
    return codes;
  }

  SymbolTable symbols() {
    if (symbols == null) {
      symbols = new SymbolTable();
    }
    return symbols;
  }
}
