package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.vector.Vector;

/** A reusable array that is reserved before it grows. Decoders may read a word past its bytes. */
final class Buffer {
  static final int PADDING = 16;

  private final MemoryAccount.Reservation reservation;
  private byte[] bytes = new byte[PADDING];

  Buffer(MemoryAccount memory) {
    reservation = memory.reserve("reading a Parquet page");
  }

  byte[] bytes() {
    return bytes;
  }

  /** An array with room for this many bytes. What it held before may be lost. */
  byte[] ensure(long length) {
    if (length > bytes.length - PADDING) {
      if (length > Vector.MAX_LENGTH - PADDING) {
        throw ErrorCode.LIMIT_EXCEEDED.exception(
            "A Parquet page takes over 2 GB once decoded; write the file with smaller pages");
      }
      // A column's pages are of about one size, so a little slack saves growing again.
      int capacity = (int) Math.min(length + length / 8 + PADDING, Vector.MAX_LENGTH);
      reservation.resize(capacity);
      bytes = new byte[capacity];
    }
    return bytes;
  }
}
