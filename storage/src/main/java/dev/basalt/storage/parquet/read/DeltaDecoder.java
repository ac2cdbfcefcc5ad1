package dev.basalt.storage.parquet.read;

import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Faults;

/** Reads DELTA_BINARY_PACKED integers. */
final class DeltaDecoder {
  private DeltaDecoder() {}

  /**
   * Consumes the integers, and returns them as PLAIN ones of four or eight bytes.
   *
   * @param most how many the page can have
   */
  static ByteCursor decode(ByteCursor bytes, int most, int valueBytes, Buffer buffer) {
    long blockValues = bytes.readVarint();
    long miniblocks = bytes.readVarint();
    long count = bytes.readVarint();
    long value = bytes.readZigzag();
    Faults.check(
        blockValues > 0
            && blockValues <= Integer.MAX_VALUE
            && miniblocks > 0
            && miniblocks <= blockValues
            && blockValues % (8 * miniblocks) == 0
            && count >= 0
            && count <= most,
        "the header of a page's deltas is malformed");
    long miniblockValues = blockValues / miniblocks;
    byte[] data = bytes.data();
    byte[] out = buffer.ensure(count * valueBytes);
    // Each store is of a whole word; where values are shorter, the next one overwrites the rest.
    LittleEndian.putLong(out, 0, value);
    int done = 1;
    while (done < count) {
      long least = bytes.readZigzag();
      int widths = bytes.take(miniblocks);
      for (int miniblock = 0; miniblock < miniblocks && done < count; miniblock++) {
        int width = data[widths + miniblock] & 0xFF;
        int taken = (int) Math.min(miniblockValues, count - done);
        Faults.check(width <= Long.SIZE, "a page's deltas have over 64 bits");
        // The last miniblock's padding may be missing at the page's end.
        long needed = ((long) taken * width + 7) / 8;
        int start =
            bytes.take(Math.max(needed, Math.min(miniblockValues * width / 8, bytes.remaining())));
        for (int i = 0; i < taken; i++) {
          value += least + BitUnpacker.getLong(data, start, width, i);
          LittleEndian.putLong(out, (done + i) * valueBytes, value);
        }
        done += taken;
      }
    }
    return new ByteCursor(out, 0, (int) count * valueBytes);
  }
}
