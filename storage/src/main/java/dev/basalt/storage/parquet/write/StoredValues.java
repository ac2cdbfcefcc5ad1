package dev.basalt.storage.parquet.write;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Arrays;

/** A leaf's values in their physical type: the bits of numbers, or bytes. None is NULL. */
final class StoredValues {
  private static final long MAX_MILLIS = 0xFFFF_FFFFL;
  private static final long MILLIS_PER_DAY = Interval.MICROS_PER_DAY / 1000;

  private final PhysicalType physical;
  private final int width;
  final Vector vector;

  StoredValues(Shape.Leaf leaf, Vector values) {
    physical = leaf.physical();
    width = leaf.element().valueBytes();
    vector =
        switch (physical) {
          case FLOAT, DOUBLE -> bits((DoubleVector) values, physical == PhysicalType.FLOAT);
          case FIXED_LEN_BYTE_ARRAY -> fixed(leaf.type(), values, width);
          default -> values;
        };
  }

  private static Vector bits(DoubleVector values, boolean single) {
    LongVector bits = new LongVector();
    bits.reset(values.size());
    for (int i = 0; i < values.size(); i++) {
      double value = values.get(i);
      bits.values()[i] =
          single ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }
    return bits;
  }

  private static Vector fixed(DataType type, Vector values, int width) {
    BytesVector bytes = new BytesVector();
    byte[] value = new byte[2 * Long.BYTES];
    bytes.ensureCapacity(values.size());
    for (int row = 0; row < values.size(); row++) {
      if (values instanceof LongVector numbers) {
        long flip = type.kind() == TypeKind.UUID ? Long.MIN_VALUE : 0;
        LittleEndian.putLong(value, 0, Long.reverseBytes(numbers.high(row) ^ flip));
        LittleEndian.putLong(value, Long.BYTES, Long.reverseBytes(numbers.get(row)));
      } else {
        putInterval(((IntervalVector) values).get(row), value);
      }
      bytes.append(value, 0, width);
    }
    return bytes;
  }

  private static void putInterval(Interval interval, byte[] value) {
    long millis = interval.micros() / 1000;
    long carried = millis > MAX_MILLIS ? millis / MILLIS_PER_DAY : 0;
    long days = interval.days() + carried;
    if ((interval.months() | interval.days() | interval.micros()) < 0
        || interval.micros() % 1000 != 0
        || days > Integer.MAX_VALUE) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "Parquet holds no interval that has a negative part, a fraction of a millisecond or too many days; cast it to VARCHAR");
    }
    LittleEndian.putInt(value, 0, interval.months());
    LittleEndian.putInt(value, 4, (int) days);
    LittleEndian.putInt(value, 8, (int) (millis - carried * MILLIS_PER_DAY));
  }

  /** The bytes that a value takes in the PLAIN encoding. */
  int plainBytes(int row) {
    return physical == PhysicalType.BYTE_ARRAY
        ? Integer.BYTES + ((BytesVector) vector).end(row) - ((BytesVector) vector).start(row)
        : width;
  }

  void writePlain(int from, int to, ByteSink output) {
    if (vector instanceof BytesVector bytes) {
      for (int row = from; row < to; row++) {
        int length = bytes.end(row) - bytes.start(row);
        output.put(length, width == 0 ? Integer.BYTES : 0);
        output.put(bytes.data(), bytes.start(row), length);
      }
      return;
    }
    long[] values = ((LongVector) vector).values();
    if (physical == PhysicalType.BOOLEAN) {
      for (int first = from; first < to; first += 8) {
        long bits = 0;
        for (int row = first; row < Math.min(to, first + 8); row++) {
          bits |= values[row] << (row - first);
        }
        output.put(bits, 1);
      }
    } else {
      int start = output.extend(Vector.grownLength(0, (long) (to - from) * width));
      byte[] data = output.data();
      // A whole word is stored each time; the next value overwrites what is too much.
      for (int row = from; row < to; row++) {
        LittleEndian.putLong(data, start + (row - from) * width, values[row]);
      }
    }
  }

  /** A value as statistics spell it, which is without a length. */
  byte[] bound(int row) {
    ByteSink plain = new ByteSink();
    writePlain(row, row + 1, plain);
    int start = physical == PhysicalType.BYTE_ARRAY ? Integer.BYTES : 0;
    return Arrays.copyOfRange(plain.data(), start, plain.size());
  }
}
