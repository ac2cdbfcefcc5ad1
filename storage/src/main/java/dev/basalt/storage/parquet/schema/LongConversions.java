package dev.basalt.storage.parquet.schema;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.Faults;
import java.math.BigInteger;

/** The conversions of values that are stored as integers. They work in place. */
final class LongConversions {
  private LongConversions() {}

  /** Checks values against bounds that are within 62 bits. */
  static Conversion within(DataType type, long least, long greatest) {
    return (stored, spare) -> {
      LongVector vector = (LongVector) stored;
      if (vector.isWide() || !isWithin(vector.values(), vector.size(), least, greatest)) {
        throw outOfRange(type);
      }
      return stored;
    };
  }

  private static boolean isWithin(long[] values, int count, long least, long greatest) {
    long signs = 0;
    for (int i = 0; i < count; i++) {
      signs |= (values[i] - least) | (greatest - values[i]);
    }
    return signs >= 0;
  }

  static Conversion withinPrecision(DataType type) {
    BigInteger limit = BigInteger.TEN.pow(type.precision());
    if (!type.mayBeWide()) {
      return within(type, 1 - limit.longValue(), limit.longValue() - 1);
    }
    long limitHigh = limit.shiftRight(Long.SIZE).longValue();
    return (stored, spare) -> {
      LongVector vector = (LongVector) stored;
      for (int row = 0; vector.isWide() && row < vector.size(); row++) {
        long high = vector.high(row);
        if ((high < 0 ? ~high : high) >= limitHigh
            && vector.getBig(row).abs().compareTo(limit) >= 0) {
          throw outOfRange(type);
        }
      }
      return stored;
    };
  }

  static BasaltException outOfRange(DataType type) {
    return switch (type.kind()) {
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, INTERVAL ->
          ErrorCode.DATETIME_OUT_OF_RANGE.exception(
              "A value in the Parquet file is infinite or beyond the range of %s; leave the column out"
                  .formatted(type));
      default -> Faults.damaged("a value does not fit its column's type, " + type);
    };
  }

  static Vector unsignedInts(Vector stored, Vector spare) {
    long[] values = ((LongVector) stored).values();
    for (int i = 0, count = stored.size(); i < count; i++) {
      values[i] &= 0xFFFF_FFFFL;
    }
    return stored;
  }

  static Vector unsignedLongs(Vector stored, Vector spare) {
    LongVector vector = (LongVector) stored;
    for (int row = 0; row < vector.size(); row++) {
      vector.set(row, 0, vector.get(row));
    }
    return stored;
  }

  static Vector millisToMicros(Vector stored, Vector spare) {
    long[] values = ((LongVector) stored).values();
    long limit = Long.MAX_VALUE / 1000;
    for (int i = 0, count = stored.size(); i < count; i++) {
      // What is clamped here fails the check of its range afterwards.
      values[i] = Math.max(-limit, Math.min(limit, values[i])) * 1000;
    }
    return stored;
  }

  static Vector nanosToMicros(Vector stored, Vector spare) {
    long[] values = ((LongVector) stored).values();
    for (int i = 0, count = stored.size(); i < count; i++) {
      values[i] = Math.floorDiv(values[i], 1000L);
    }
    return stored;
  }
}
