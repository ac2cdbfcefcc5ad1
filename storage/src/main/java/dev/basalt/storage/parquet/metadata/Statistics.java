package dev.basalt.storage.parquet.metadata;

import dev.basalt.core.type.Binary;
import org.jspecify.annotations.Nullable;

/**
 * What a writer noted of a column chunk. Counts that it left out are -1.
 *
 * @param legacy whether the bounds are from the old fields, which compare everything as signed
 * @param exact whether the bounds are known to be values of the chunk, and not shortened
 */
public record Statistics(
    long nullCount,
    long distinct,
    long nanCount,
    @Nullable Binary minimum,
    @Nullable Binary maximum,
    boolean legacy,
    boolean exact) {
  static final Statistics NONE = new Statistics(-1, -1, -1, null, null, false, false);

  static Statistics read(ThriftReader struct) {
    @Nullable Binary[] bounds = new Binary[7];
    long nullCount = -1;
    long distinct = -1;
    long nanCount = -1;
    boolean exact = false;
    while (struct.next()) {
      switch (struct.field()) {
        case 1, 2, 5, 6 -> {
          byte[] bound = struct.readBinary();
          bounds[struct.field()] = Binary.of(bound, 0, bound.length);
        }
        case 3 -> nullCount = struct.readLong();
        case 4 -> distinct = struct.readLong();
        case 7 -> exact = struct.readBoolean();
        case 9 -> nanCount = struct.readLong();
        default -> struct.skip();
      }
    }
    boolean legacy = bounds[5] == null && bounds[6] == null;
    return new Statistics(
        nullCount,
        distinct,
        nanCount,
        bounds[legacy ? 2 : 6],
        bounds[legacy ? 1 : 5],
        legacy,
        exact);
  }

  void write(ThriftWriter struct) {
    struct.putLong(3, nullCount);
    if (distinct >= 0) {
      struct.putLong(4, distinct);
    }
    if (minimum != null && maximum != null) {
      struct.putBinary(5, maximum.toArray());
      struct.putBinary(6, minimum.toArray());
      struct.putBoolean(7, exact);
      struct.putBoolean(8, exact);
    }
    if (nanCount >= 0) {
      struct.putLong(9, nanCount);
    }
  }
}
