package dev.basalt.storage.parquet.schema;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.Utf8;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.Faults;

/** The conversions of values that are stored as bytes, which come in the order of their rows. */
final class ByteConversions {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ByteConversions() {}

  static Vector text(Vector stored, Vector spare) {
    BytesVector text = (BytesVector) stored;
    byte[] data = text.data();
    int count = text.size();
    int first = count == 0 ? 0 : text.start(0);
    int last = count == 0 ? 0 : text.end(count - 1);
    // Rows that lie close are checked in one sweep, with whatever lies between them.
    if (last - first < 128L * count && Utf8.isAscii(data, first, last)) {
      return stored;
    }
    for (int row = 0; row < count; row++) {
      int start = text.start(row);
      int end = text.end(row);
      if (!Utf8.isAscii(data, start, end) && Utf8.firstInvalid(data, start, end) >= 0) {
        throw ErrorCode.INVALID_ENCODING.exception(
            "Text in the Parquet file is not UTF-8; write the column as binary, or leave it out");
      }
    }
    return stored;
  }

  /** Big-endian two's complement, of any length. */
  static Vector decimals(Vector stored, Vector spare) {
    BytesVector bytes = (BytesVector) stored;
    LongVector numbers = (LongVector) spare;
    byte[] data = bytes.data();
    numbers.reset(bytes.size());
    for (int row = 0; row < bytes.size(); row++) {
      int start = bytes.start(row);
      int end = bytes.end(row);
      Faults.check(end > start, "a decimal has no bytes");
      for (; end - start > 2 * Long.BYTES; start++) {
        Faults.check(data[start] == data[start + 1] >> 7, "a decimal has over 128 bits");
      }
      int length = end - start;
      if (length <= Long.BYTES) {
        long value = bigEndian(data, start) >> (Long.SIZE - Byte.SIZE * length);
        numbers.set(row, value >> 63, value);
      } else {
        long high = bigEndian(data, start) >> (2 * Long.SIZE - Byte.SIZE * length);
        numbers.set(row, high, bigEndian(data, end - Long.BYTES));
      }
    }
    return numbers;
  }

  static Vector uuids(Vector stored, Vector spare) {
    BytesVector bytes = (BytesVector) stored;
    spare.reset(bytes.size());
    for (int row = 0; row < bytes.size(); row++) {
      long high = bigEndian(bytes.data(), bytes.start(row)) ^ Long.MIN_VALUE;
      ((LongVector) spare).set(row, high, bigEndian(bytes.data(), bytes.start(row) + Long.BYTES));
    }
    return spare;
  }

  /** INT96: the nanoseconds of the day, then the Julian day. */
  static Vector julianTimestamps(Vector stored, Vector spare) {
    BytesVector bytes = (BytesVector) stored;
    spare.reset(bytes.size());
    long[] values = ((LongVector) spare).values();
    for (int row = 0; row < bytes.size(); row++) {
      int start = bytes.start(row);
      long micros = Math.floorDiv(LittleEndian.getLong(bytes.data(), start), 1000L);
      long day = LittleEndian.getInt(bytes.data(), start + Long.BYTES) - JULIAN_DAY_OF_1970;
      long lastDay = day + Gregorian.dayOf(micros);
      if (lastDay < Gregorian.MIN_DAY || lastDay > Gregorian.MAX_DAY) {
        throw LongConversions.outOfRange(DataType.TIMESTAMP);
      }
      values[row] = day * Interval.MICROS_PER_DAY + micros;
    }
    return spare;
  }

  /** Unsigned months, days and milliseconds. */
  static Vector intervals(Vector stored, Vector spare) {
    BytesVector bytes = (BytesVector) stored;
    spare.clear();
    for (int row = 0; row < bytes.size(); row++) {
      int months = LittleEndian.getInt(bytes.data(), bytes.start(row));
      int days = LittleEndian.getInt(bytes.data(), bytes.start(row) + 4);
      long millis = LittleEndian.get(bytes.data(), bytes.start(row) + 8, 4);
      // No real span has 2^31 months or days; writers that store negative ones put them so.
      ((IntervalVector) spare).append(new Interval(months, days, millis * 1000));
    }
    return spare;
  }

  /** IEEE 754 numbers of 16 bits. */
  static Vector halves(Vector stored, Vector spare) {
    BytesVector bytes = (BytesVector) stored;
    spare.reset(bytes.size());
    double[] values = ((DoubleVector) spare).values();
    for (int row = 0; row < bytes.size(); row++) {
      int bits = LittleEndian.getUnsignedShort(bytes.data(), bytes.start(row));
      int exponent = (bits >>> 10) & 0x1F;
      int fraction = bits & 0x3FF;
      double magnitude =
          switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
          };
      values[row] = bits >= 0x8000 ? -magnitude : magnitude;
    }
    return spare;
  }

  private static long bigEndian(byte[] data, int at) {
    return Long.reverseBytes(LittleEndian.getLong(data, at));
  }
}
