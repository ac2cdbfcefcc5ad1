package dev.basalt.storage.codec;

/** Adds numbers of a few bits to a sink, lowest bit first. */
final class BitSink {
  private final ByteSink output;
  private long pending;
  private int count;

  BitSink(ByteSink output) {
    this.output = output;
  }

  /** Adds the value's lowest bits, at most 32. */
  void put(int value, int bits) {
    pending |= (value & ((1L << bits) - 1)) << count;
    count += bits;
    if (count >= Integer.SIZE) {
      output.put(pending, Integer.BYTES);
      pending >>>= Integer.SIZE;
      count -= Integer.SIZE;
    }
  }

  void finish() {
    output.put(pending, (count + 7) >>> 3);
  }

  /** Ends a stream that {@link BackwardBits} will read. */
  void finishWithMark() {
    put(1, 1);
    finish();
  }
}
