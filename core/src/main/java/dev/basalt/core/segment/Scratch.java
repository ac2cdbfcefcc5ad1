package dev.basalt.core.segment;

/**
 * One thread's buffers for decoding. Copying a stretch of a ByteBuffer to a typed array and looping
 * over that is about twice as fast as reading the buffer value by value.
 */
public final class Scratch {
  private byte[] bytes = {};
  private char[] chars = {};
  private int[] ints = {};
  private long[] longs = {};

  byte[] bytes(int length) {
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    return bytes;
  }

  char[] chars(int length) {
    if (chars.length < length) {
      chars = new char[length];
    }
    return chars;
  }

  int[] ints(int length) {
    if (ints.length < length) {
      ints = new int[length];
    }
    return ints;
  }

  /** Untouched by reading and gathering packed integers, so it may receive their values. */
  long[] longs(int length) {
    if (longs.length < length) {
      longs = new long[length];
    }
    return longs;
  }
}
