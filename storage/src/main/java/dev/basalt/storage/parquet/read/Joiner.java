package dev.basalt.storage.parquet.read;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;

/** Joins the values from several pages, and reserves the text that it must copy for that. */
final class Joiner {
  private final Vector joined;
  private final MemoryAccount.Reservation reservation;
  private long bytes;
  private long reserved;

  Joiner(DataType type, MemoryAccount memory) {
    joined = Vector.of(type);
    reservation = memory.reserve("reading Parquet values");
  }

  void clear() {
    joined.clear();
    bytes = 0;
  }

  Vector joined() {
    return joined;
  }

  void add(Vector piece) {
    if (piece.size() == 0) {
      return;
    }
    if (piece instanceof BytesVector text) {
      for (int row = 0; row < text.size(); row++) {
        bytes += text.isNull(row) ? 0 : text.end(row) - text.start(row);
      }
      BytesVector entries = text.dictionary();
      boolean staysCoded =
          entries != null && (joined.size() == 0 || entries == ((BytesVector) joined).dictionary());
      if (!staysCoded && bytes > reserved) {
        reservation.resize(2 * bytes);
        reserved = bytes;
      }
    }
    joined.appendRange(piece, 0, piece.size());
  }
}
