package dev.basalt.storage.arrow;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.Digits;
import dev.basalt.core.text.Gregorian;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads booleans, numbers, dates, times, intervals and UUIDs. */
final class FixedWidthReader extends ArrayReader {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final int MICROS_SCALE = 6;

  private final Window values;
  private final int width;

  FixedWidthReader(ArrowField field, Context context) {
    super(field, context);
    this.values = new Window(context.order());
    this.width = field.width();
  }

  @Override
  void openValues(ArrowArray array) {
    if (field.layout() == Layout.BITS) {
      values.open(array.buffers().get(1), (array.length() + 7) / 8, 1);
    } else if (field.layout() != Layout.NULL) {
      values.open(array.buffers().get(1), array.length(), width);
    }
  }

  @Override
  void readValues(long from, int count, boolean @Nullable [] nulls, Vector into) {
    if (field.layout() == Layout.NULL) {
      into.fillWithNulls(count);
      return;
    }
    if (field.layout() == Layout.BITS) {
      bits(from, count, (LongVector) into);
      return;
    }
    int at = values.load(from * width, (long) count * width);
    if (into instanceof IntervalVector intervals) {
      intervals(at, count, nulls, intervals);
    } else if (field.layout() == Layout.DECIMAL) {
      decimals(at, count, nulls, into);
    } else if (into instanceof DoubleVector doubles) {
      floats(at, count, doubles);
    } else if (field.layout() == Layout.UUID) {
      uuids(at, count, (LongVector) into);
    } else {
      integers(at, count, nulls, (LongVector) into);
    }
  }

  private void bits(long from, int count, LongVector into) {
    long skipped = from % 8;
    int first = values.load(from / 8, (skipped + count + 7) / 8);
    byte[] bits = values.bytes().array();
    into.reset(count);
    long[] out = into.values();
    for (int row = 0; row < count; row++) {
      long bit = skipped + row;
      out[row] = (bits[first + (int) (bit >> 3)] >> (bit & 7)) & 1;
    }
  }

  private void integers(int at, int count, boolean @Nullable [] nulls, LongVector into) {
    into.reset(count);
    long[] out = into.values();
    ByteBuffer bytes = values.bytes();
    if (width == 8) {
      bytes.position(at).asLongBuffer().get(out, 0, count);
    } else if (width == 4) {
      for (int row = 0; row < count; row++) {
        out[row] = bytes.getInt(at + 4 * row);
      }
    } else {
      for (int row = 0; row < count; row++) {
        out[row] = values.integerAt(at + width * row, width);
      }
    }
    if (field.layout() == Layout.UNSIGNED) {
      long mask = -1L >>> (64 - 8 * width);
      for (int row = 0; row < count; row++) {
        into.set(row, 0, out[row] & mask);
      }
    } else if (!field.type().isInteger()) {
      TypeKind kind = field.type().kind();
      for (int row = 0; row < count; row++) {
        out[row] = isValue(nulls, row) ? converted(kind, out[row]) : 0;
      }
    }
  }

  private long converted(TypeKind kind, long stored) {
    return switch (kind) {
      case BOOLEAN -> stored == 0 ? 0 : 1;
      case DATE -> {
        long day = width == 4 ? stored : Math.floorDiv(stored, MILLIS_PER_DAY);
        yield within(day, Gregorian.MIN_DAY, Gregorian.MAX_DAY, stored);
      }
      case TIME -> within(micros(stored), 0, Interval.MICROS_PER_DAY - 1, stored);
      default -> within(micros(stored), Gregorian.MIN_MICROS, Gregorian.MAX_MICROS, stored);
    };
  }

  private long micros(long stored) {
    int scale = field.scale();
    if (scale >= MICROS_SCALE) {
      return scale == MICROS_SCALE ? stored : Math.floorDiv(stored, 1000);
    }
    long factor = Digits.powerOfTen(MICROS_SCALE - scale);
    return within(stored, Long.MIN_VALUE / factor, Long.MAX_VALUE / factor, stored) * factor;
  }

  private long within(long value, long least, long most, long stored) {
    if (value < least || value > most) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "The stored value %d is out of range for %s; mend it, or leave the column out"
              .formatted(stored, field.type()));
    }
    return value;
  }

  private void intervals(int first, int count, boolean @Nullable [] nulls, IntervalVector into) {
    into.clear();
    ByteBuffer bytes = values.bytes();
    for (int row = 0, at = first; row < count; row++, at += width) {
      if (field.layout() == Layout.SECONDS) {
        into.append(new Interval(0, 0, isValue(nulls, row) ? micros(bytes.getLong(at)) : 0));
      } else if (width == 4) {
        into.append(new Interval(bytes.getInt(at), 0, 0));
      } else if (width == 8) {
        into.append(new Interval(0, bytes.getInt(at), 1000L * bytes.getInt(at + 4)));
      } else {
        long micros = Math.floorDiv(bytes.getLong(at + 8), 1000);
        into.append(new Interval(bytes.getInt(at), bytes.getInt(at + 4), micros));
      }
    }
  }

  private void floats(int at, int count, DoubleVector into) {
    into.reset(count);
    double[] out = into.values();
    ByteBuffer bytes = values.bytes();
    if (width == 8) {
      bytes.position(at).asDoubleBuffer().get(out, 0, count);
      return;
    }
    for (int row = 0; row < count; row++) {
      out[row] = width == 4 ? bytes.getFloat(at + 4 * row) : half(bytes.getShort(at + 2 * row));
    }
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude;
    if (exponent == 0x1f) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      int significand = exponent == 0 ? fraction : fraction + 0x400;
      magnitude = Math.scalb((double) significand, Math.max(exponent, 1) - 25);
    }
    return bits < 0 ? -magnitude : magnitude;
  }

  private void uuids(int at, int count, LongVector into) {
    into.reset(count);
    ByteBuffer bytes = ByteBuffer.wrap(values.bytes().array());
    for (int row = 0; row < count; row++) {
      int start = at + 16 * row;
      into.set(row, bytes.getLong(start) ^ Long.MIN_VALUE, bytes.getLong(start + 8));
    }
  }

  private void decimals(int first, int count, boolean @Nullable [] nulls, Vector into) {
    into.clear();
    into.ensureCapacity(count);
    DataType type = field.type();
    boolean plain = type.isDecimal() && field.scale() >= 0 && width <= 16;
    long largest = plain ? Digits.largest(type) : 0;
    int lowOffset = width == 16 && context.order().equals(ByteOrder.BIG_ENDIAN) ? 8 : 0;
    for (int row = 0, at = first; row < count; row++, at += width) {
      long low = values.integerAt(at + lowOffset, width);
      boolean narrow = width <= 8 || values.integerAt(at + 8 - lowOffset, 8) == low >> 63;
      if (!isValue(nulls, row)) {
        into.appendNull();
      } else if (plain && narrow && low <= largest && low >= -largest) {
        ((LongVector) into).append(low);
      } else {
        longDecimal(at, into);
      }
    }
  }

  private void longDecimal(int at, Vector into) {
    boolean little = context.order().equals(ByteOrder.LITTLE_ENDIAN);
    byte[] bigEndian = new byte[width];
    for (int i = 0; i < width; i++) {
      bigEndian[i] = values.bytes().get(at + (little ? width - 1 - i : i));
    }
    BigDecimal number = new BigDecimal(new BigInteger(bigEndian), field.scale());
    if (into instanceof BytesVector text) {
      String digits = number.toPlainString();
      context.memory().add(digits.length());
      text.append(digits);
      return;
    }
    BigDecimal fitted = Digits.fit(number, field.type(), RoundingMode.UNNECESSARY);
    if (fitted == null) {
      throw Damage.of(number.toPlainString() + " has too many digits for " + field.type());
    }
    ((LongVector) into).append(fitted.unscaledValue());
  }
}
