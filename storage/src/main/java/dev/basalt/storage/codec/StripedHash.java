package dev.basalt.storage.codec;

/** A hash that takes its input in stripes of a fixed length, however the input arrives. */
abstract class StripedHash {
  /** The bytes after the last whole stripe. */
  final byte[] tail;

  int tailLength;
  long total;

  StripedHash(int stripeBytes) {
    tail = new byte[stripeBytes];
  }

  abstract void addStripes(byte[] data, int from, int to);

  final void update(byte[] data, int offset, int length) {
    total += length;
    int head = tailLength == 0 ? 0 : Math.min(length, tail.length - tailLength);
    System.arraycopy(data, offset, tail, tailLength, head);
    tailLength += head;
    if (tailLength == tail.length) {
      addStripes(tail, 0, tail.length);
      tailLength = 0;
    }
    int rest = (length - head) % tail.length;
    addStripes(data, offset + head, offset + length - rest);
    System.arraycopy(data, offset + length - rest, tail, tailLength, rest);
    tailLength += rest;
  }
}
