package dev.basalt.storage.codec;

import dev.basalt.core.error.ErrorCode;
import java.util.function.LongConsumer;

/** Where decoded bytes go: a range of an array, or a buffer that keeps only the latest. */
final class Window {
  /** The most history that a stream may ask for: the default limit of Zstandard's own decoder. */
  private static final int MAX_HISTORY = 128 << 20;

  private final boolean sliding;
  private final LongConsumer payment;
  byte[] data;

  /** The first byte that a match may copy. */
  int start;

  int position;
  int limit;
  private long dropped;

  Window(byte[] data, int offset, int length) {
    this.sliding = false;
    this.payment = bytes -> {};
    this.data = data;
    this.start = offset;
    this.position = offset;
    this.limit = offset + length;
  }

  /** The payment is as for {@link Codec#decompressing}. */
  Window(LongConsumer payment) {
    this.sliding = true;
    this.payment = payment;
    this.data = new byte[0];
  }

  /** Makes room for a block if it can, and returns where the block must end at the latest. */
  int reserve(int blockBytes, long history) {
    if (sliding && limit - position < blockBytes) {
      long needed = Math.min(history, position - start);
      if (needed > MAX_HISTORY) {
        throw ErrorCode.LIMIT_EXCEEDED.exception(
            "The compressed data needs a window of over %s MB; compress it with a smaller one"
                .formatted(MAX_HISTORY >> 20));
      }
      // The buffer grows with the bytes really decoded, not with what a header claims.
      int kept = (int) needed;
      int length = kept + kept / 2 + blockBytes;
      byte[] target = data;
      if (length > data.length) {
        payment.accept((long) data.length + length);
        target = new byte[length];
      }
      System.arraycopy(data, position - kept, target, 0, kept);
      dropped += position - kept;
      data = target;
      payment.accept(data.length);
      start = 0;
      position = kept;
      limit = data.length;
    }
    return position + Math.min(blockBytes, limit - position);
  }

  /** How many bytes a sliding window has been given. */
  long total() {
    return dropped + position;
  }

  /** Adds stored bytes, which must not pass the block's end. */
  void copy(byte[] source, int from, int length, int end) {
    if (length > end - position) {
      throw Damage.tooLong();
    }
    System.arraycopy(source, from, data, position, length);
    position += length;
  }
}
