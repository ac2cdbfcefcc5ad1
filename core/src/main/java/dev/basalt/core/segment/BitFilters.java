package dev.basalt.core.segment;

/**
 * Tests of packed fields that never store them unpacked, and have no branch on a single field. Each
 * takes rows {@code first} up to {@code end}, whose fields begin at {@code bit}, appends those that
 * pass to the {@code kept} entries of {@code rows}, and returns the new number of entries.
 */
final class BitFilters {
  /** The widest fields whose values can each have a bit in one long. */
  static final int SMALL_WIDTH = 6;

  private BitFilters() {}

  /** Keeps fields from least to most, both of which fit the width. That is at most 57. */
  static int keepRange(
      byte[] in,
      long bit,
      int width,
      long least,
      long most,
      int first,
      int end,
      int[] rows,
      int kept) {
    long mask = Bits.mask(width);
    // Adding these carries out of a field that has reached the range, and one that has left it.
    long reach = mask + 1 - least;
    long leave = mask - most;
    int row = first;
    if (width >= 4 && Bits.loads(4, width)) {
      for (; row <= end - Long.SIZE; row += Long.SIZE, bit += (long) Long.SIZE * width) {
        kept = append(inRange(in, bit, width, reach, leave), row, rows, kept);
      }
    } else if (Bits.loads(2, width)) {
      for (; row < end - 1; row += 2, bit += 2L * width) {
        long fields = Bits.at(in, bit);
        rows[kept] = row;
        kept += within(fields & mask, width, reach, leave);
        rows[kept] = row + 1;
        kept += within((fields >>> width) & mask, width, reach, leave);
      }
    }
    for (; row < end; row++, bit += width) {
      rows[kept] = row;
      kept += within(Bits.at(in, bit) & mask, width, reach, leave);
    }
    return kept;
  }

  private static int within(long field, int width, long reach, long leave) {
    return (int) (((field + reach) ^ (field + leave)) >>> width);
  }

  /**
   * A bit for each of 64 fields, tested four at a time. Alternate fields are masked out to make
   * room for the carries, and a multiplication brings the four verdicts together at the top.
   */
  private static long inRange(byte[] in, long bit, int width, long reach, long leave) {
    long twice = 1 | (1L << (2 * width));
    long alternate = Bits.mask(width) * twice;
    long carries = twice << width;
    long reaches = reach * twice;
    long leaves = leave * twice;
    long collect =
        (1L << 60) | (1L << (61 - width)) | (1L << (62 - 2 * width)) | (1L << (63 - 3 * width));
    long passing = 0;
    for (int group = 0; group < Long.SIZE / 4; group++, bit += 4L * width) {
      long fields = Bits.at(in, bit);
      long even = fields & alternate;
      long odd = (fields >>> width) & alternate;
      even = ((even + reaches) ^ (even + leaves)) & carries;
      odd = ((odd + reaches) ^ (odd + leaves)) & carries;
      passing = (passing >>> 4) | ((((even >>> width) | odd) * collect) & (0xFL << 60));
    }
    return passing;
  }

  private static int append(long passing, int first, int[] rows, int kept) {
    int end = kept + Long.bitCount(passing);
    if (passing == -1) {
      for (int i = 0; i < Long.SIZE; i++) {
        rows[kept + i] = first + i;
      }
      return end;
    }
    for (int i = kept; i < end; i++, passing &= passing - 1) {
      rows[i] = first + Long.numberOfTrailingZeros(passing);
    }
    return end;
  }

  /** Keeps fields of at most {@link #SMALL_WIDTH} bits whose bit in {@code members} is set. */
  static int keepSmall(
      byte[] in, long bit, int width, long members, int first, int end, int[] rows, int kept) {
    // A shift heeds six bits. With the set repeated, those of the next field make no difference.
    for (int period = 1 << width; period < Long.SIZE; period *= 2) {
      members |= members << period;
    }
    int row = first;
    for (; row < end - 3; row += 4, bit += 4L * width) {
      long fields = Bits.at(in, bit);
      rows[kept] = row;
      kept += (int) (members >>> fields) & 1;
      rows[kept] = row + 1;
      kept += (int) (members >>> (fields >>>= width)) & 1;
      rows[kept] = row + 2;
      kept += (int) (members >>> (fields >>>= width)) & 1;
      rows[kept] = row + 3;
      kept += (int) (members >>> (fields >>> width)) & 1;
    }
    for (; row < end; row++, bit += width) {
      rows[kept] = row;
      kept += (int) (members >>> Bits.at(in, bit)) & 1;
    }
    return kept;
  }

  /**
   * Keeps fields that, plus the shift, are offsets of the set's members. A load must hold two.
   *
   * @param covered whether every such offset is sure to lie within the set's range
   */
  static int keepMembers(
      byte[] in,
      long bit,
      int width,
      IntegerSet set,
      int shift,
      boolean covered,
      int first,
      int end,
      int[] rows,
      int kept) {
    int row = first;
    for (; row <= end - Long.SIZE; row += Long.SIZE, bit += (long) Long.SIZE * width) {
      long reversed;
      if (!covered) {
        reversed = anyMembers(in, bit, width, set, shift);
      } else if (Bits.loads(4, width)) {
        reversed = narrowMembers(in, bit, width, set.words(), shift);
      } else {
        reversed = wideMembers(in, bit, width, set.words(), shift);
      }
      if (reversed != 0) {
        kept = append(Long.reverse(reversed), row, rows, kept);
      }
    }
    int mask = (int) Bits.mask(width);
    for (; row < end; row++, bit += width) {
      rows[kept] = row;
      kept += set.hasOffset(((int) Bits.at(in, bit) & mask) + shift);
    }
    return kept;
  }

  // These three give a bit for each of 64 fields, the first one highest.

  private static long narrowMembers(byte[] in, long bit, int width, long[] members, int shift) {
    int mask = (int) Bits.mask(width);
    long passing = 0;
    for (int group = 0; group < Long.SIZE / 4; group++, bit += 4L * width) {
      long fields = Bits.at(in, bit);
      passing = 2 * passing + bit(members, ((int) fields & mask) + shift);
      passing = 2 * passing + bit(members, ((int) (fields >>>= width) & mask) + shift);
      passing = 2 * passing + bit(members, ((int) (fields >>>= width) & mask) + shift);
      passing = 2 * passing + bit(members, ((int) (fields >>> width) & mask) + shift);
    }
    return passing;
  }

  private static long wideMembers(byte[] in, long bit, int width, long[] members, int shift) {
    int mask = (int) Bits.mask(width);
    long passing = 0;
    for (int group = 0; group < Long.SIZE / 2; group++, bit += 2L * width) {
      long fields = Bits.at(in, bit);
      passing = 2 * passing + bit(members, ((int) fields & mask) + shift);
      passing = 2 * passing + bit(members, ((int) (fields >>> width) & mask) + shift);
    }
    return passing;
  }

  private static long anyMembers(byte[] in, long bit, int width, IntegerSet set, int shift) {
    int mask = (int) Bits.mask(width);
    long passing = 0;
    for (int group = 0; group < Long.SIZE / 2; group++, bit += 2L * width) {
      long fields = Bits.at(in, bit);
      passing = 2 * passing + set.hasOffset(((int) fields & mask) + shift);
      passing = 2 * passing + set.hasOffset(((int) (fields >>> width) & mask) + shift);
    }
    return passing;
  }

  private static long bit(long[] members, int offset) {
    return (members[offset >>> 6] >>> offset) & 1;
  }
}
