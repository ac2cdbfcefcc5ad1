package dev.basalt.storage.codec;

/** The two copies of the LZ77 formats. Short ones move whole words, past their end if need be. */
final class Copies {
  private static final int SHORT = 16;

  private Copies() {}

  /** Copies bytes whose source the caller has checked. Writes nothing from {@code end} on. */
  static void literal(byte[] input, int from, byte[] output, int to, int length, int end) {
    if (length <= SHORT && end - to >= SHORT && input.length - from >= SHORT) {
      LittleEndian.putLong(output, to, LittleEndian.getLong(input, from));
      LittleEndian.putLong(output, to + 8, LittleEndian.getLong(input, from + 8));
    } else if (length > end - to) {
      throw Damage.tooLong();
    } else {
      System.arraycopy(input, from, output, to, length);
    }
  }

  /** Repeats earlier output, which starts at {@code start}. Writes nothing from {@code end} on. */
  static void match(byte[] output, int start, int to, int distance, int length, int end) {
    Damage.unless(distance > 0 && distance <= to - start, "a match lies before its start");
    int from = to - distance;
    if (distance >= Long.BYTES && length <= 4 * SHORT && end - to >= length + SHORT) {
      int done = 0;
      do {
        LittleEndian.putLong(output, to + done, LittleEndian.getLong(output, from + done));
        LittleEndian.putLong(output, to + done + 8, LittleEndian.getLong(output, from + done + 8));
        done += SHORT;
      } while (done < length);
    } else if (length > end - to) {
      throw Damage.tooLong();
    } else if (length <= SHORT) {
      for (int i = 0; i < length; i++) {
        output[to + i] = output[from + i];
      }
    } else {
      // Each pass doubles the repeated pattern.
      for (int done = 0; done < length; ) {
        int count = Math.min(length - done, distance + done);
        System.arraycopy(output, from, output, to + done, count);
        done += count;
      }
    }
  }
}
