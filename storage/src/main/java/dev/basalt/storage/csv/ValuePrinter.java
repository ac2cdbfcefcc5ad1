package dev.basalt.storage.csv;

import static dev.basalt.core.type.Interval.MICROS_PER_DAY;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.basalt.core.text.Gregorian;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;

/** Spells values as a cast to text does, or as the options say. For one thread. */
final class ValuePrinter {
  // The present value's text.
  byte[] data = {};
  int start;
  int end;

  private final WriteOptions options;
  private final byte[] digits = new byte[32];

  ValuePrinter(WriteOptions options) {
    this.options = options;
  }

  /** Moves to a value that is not NULL. */
  void print(DataType type, Vector vector, int row) {
    if (type.kind() == TypeKind.VARCHAR) {
      BytesVector text = (BytesVector) vector;
      data = text.data();
      start = text.start(row);
      end = text.end(row);
    } else if (!(vector instanceof LongVector longs
        && longs.isNarrow(row)
        && printLong(type, longs.get(row)))) {
      String text = ValueText.format(type, Values.get(type, vector, row), options.zone);
      set(options.decimalComma && type.isNumeric() ? text.replace('.', ',') : text);
    }
  }

  private boolean printLong(DataType type, long value) {
    if ((type.isInteger() || type.isDecimal())
        && type.scale() <= DataType.MAX_LONG_PRECISION
        && value != Long.MIN_VALUE) {
      printNumber(value, type.scale());
      return true;
    }
    if (type.kind() == TypeKind.DATE) {
      return printDate(value);
    }
    if (options.timestampFormat != null
        && (type.kind() == TypeKind.TIMESTAMP || type.kind() == TypeKind.TIMESTAMP_TZ)) {
      set(
          options.timestampFormat.print(
              value, type.kind() == TypeKind.TIMESTAMP ? null : options.zone));
      return true;
    }
    return false;
  }

  private void printNumber(long value, int scale) {
    begin();
    long rest = prepend(Math.abs(value), scale);
    if (scale > 0) {
      digits[--start] = (byte) (options.decimalComma ? ',' : '.');
    }
    do {
      rest = prepend(rest, 1);
    } while (rest > 0);
    if (value < 0) {
      digits[--start] = '-';
    }
  }

  private boolean printDate(long day) {
    if (options.dateFormat != null) {
      set(options.dateFormat.print(day * MICROS_PER_DAY, null));
      return true;
    }
    int year = Gregorian.year(day);
    begin();
    prepend(Gregorian.dayOfMonth(day), 2);
    digits[--start] = '-';
    prepend(Gregorian.month(day), 2);
    digits[--start] = '-';
    return year > 0 && prepend(year, 4) == 0;
  }

  private void begin() {
    data = digits;
    start = digits.length;
    end = digits.length;
  }

  /** Puts a number's last digits before the text, and returns what is left of it. */
  private long prepend(long number, int count) {
    long rest = number;
    for (int i = 0; i < count; i++) {
      digits[--start] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return rest;
  }

  private void set(String text) {
    data = text.getBytes(UTF_8);
    start = 0;
    end = data.length;
  }
}
