package dev.basalt.core.text;

import java.util.Arrays;

/**
 * Bytes to search for. The search tests two of them at eight positions at once, which suits short
 * rows: it has no table to build and few branches to mispredict. It may read past the end of a
 * range, but never past its array, and what lies there does not affect the result.
 */
public final class Needle {
  private static final long LOW_BITS = 0x0101010101010101L;

  /** Common bytes of English text, the commonest last. Any other counts as rarer than these. */
  private static final String BY_FREQUENCY = "vbpygfwmucldrhsnioate ";

  private final byte[] bytes;

  // The two bytes that are tested first, each repeated across a word.
  private final int firstOffset;
  private final int secondOffset;
  private final long firstProbe;
  private final long secondProbe;

  // Up to eight bytes from the start, as a word.
  private final long head;
  private final long headMask;

  public Needle(byte[] data, int start, int end) {
    bytes = Arrays.copyOfRange(data, start, end);
    byte[] padded = Arrays.copyOf(bytes, Math.max(bytes.length, Long.BYTES));
    firstOffset = rarest(bytes, -1);
    secondOffset = rarest(bytes, firstOffset);
    firstProbe = LOW_BITS * (padded[firstOffset] & 0xFF);
    secondProbe = LOW_BITS * (padded[secondOffset] & 0xFF);
    head = Utf8.word(padded, 0);
    headMask = bytes.length >= Long.BYTES ? -1 : (1L << (Byte.SIZE * bytes.length)) - 1;
  }

  /** Prefers a byte away from the one taken, since neighbouring letters tend to come together. */
  private static int rarest(byte[] bytes, int taken) {
    int best = 0;
    int bestScore = Integer.MAX_VALUE;
    for (int offset = 0; offset < bytes.length; offset++) {
      // A lead byte is shared by a whole alphabet.
      boolean isLead = (bytes[offset] & 0xC0) == 0xC0;
      int score = isLead ? BY_FREQUENCY.length() : BY_FREQUENCY.indexOf(bytes[offset]);
      if (taken >= 0 && Math.abs(offset - taken) == 1) {
        score += BY_FREQUENCY.length();
      }
      if (offset != taken && score < bestScore) {
        best = offset;
        bestScore = score;
      }
    }
    return best;
  }

  public int length() {
    return bytes.length;
  }

  /** Whether the range begins with the needle. */
  public boolean starts(byte[] data, int start, int end) {
    return end - start >= bytes.length && isAt(data, start);
  }

  /** Whether the range ends with the needle. */
  public boolean ends(byte[] data, int start, int end) {
    return end - start >= bytes.length && isAt(data, end - bytes.length);
  }

  private boolean isAt(byte[] data, int at) {
    if (at > data.length - Long.BYTES) {
      return equalsFrom(0, data, at);
    }
    return (Utf8.word(data, at) & headMask) == head
        && (bytes.length <= Long.BYTES || equalsFrom(Long.BYTES, data, at));
  }

  private boolean equalsFrom(int offset, byte[] data, int at) {
    return Arrays.equals(bytes, offset, bytes.length, data, at + offset, at + bytes.length);
  }

  /** The first position at which the needle lies wholly within the range, or -1. */
  public int find(byte[] data, int start, int end) {
    if (bytes.length == 0) {
      return start;
    }
    int last = end - bytes.length;
    int lastWord = Math.min(last, data.length - bytes.length - (Long.BYTES - 1));
    int at = start;
    for (; at <= lastWord; at += Long.BYTES) {
      long differences =
          (Utf8.word(data, at + firstOffset) ^ firstProbe)
              | (Utf8.word(data, at + secondOffset) ^ secondProbe);
      // Marks every zero byte, and now and then the byte after one.
      long candidates = (differences - LOW_BITS) & ~differences & Utf8.HIGH_BITS;
      if (candidates != 0) {
        int found = firstMatch(data, at, last, candidates);
        if (found >= 0) {
          return found;
        }
      }
    }
    for (; at <= last; at++) {
      if (isAt(data, at)) {
        return at;
      }
    }
    return -1;
  }

  private int firstMatch(byte[] data, int at, int last, long candidates) {
    for (long left = candidates; left != 0; left &= left - 1) {
      int candidate = at + (Long.numberOfTrailingZeros(left) >>> 3);
      if (candidate <= last && isAt(data, candidate)) {
        return candidate;
      }
    }
    return -1;
  }
}
