package dev.basalt.storage.arrow;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.file.MeteredBytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Gathers one field's values in Arrow's layout. Nothing that lay under a NULL is written. */
final class ArrayWriter {
  private final DataType type;
  private final MeteredBytes validity;
  private final MeteredBytes values;
  private final MeteredBytes text;
  private final List<ArrayWriter> children;
  private int length;
  private int nullCount;

  ArrayWriter(DataType type, MemoryMeter memory) {
    this.type = type;
    this.validity = new MeteredBytes(memory);
    this.values = new MeteredBytes(memory);
    this.text = new MeteredBytes(memory);
    this.children =
        type.fields().stream().map(field -> new ArrayWriter(field.type(), memory)).toList();
    clear();
  }

  void clear() {
    length = 0;
    nullCount = 0;
    validity.truncate(0);
    values.truncate(0);
    text.truncate(0);
    children.forEach(ArrayWriter::clear);
    if (type.layout() == TypeKind.Layout.BYTES || type.layout() == TypeKind.Layout.LIST) {
      values.writeInt(0);
    }
  }

  long bytes() {
    long bytes = (long) validity.size() + values.size() + text.size();
    for (ArrayWriter child : children) {
      bytes += child.bytes();
    }
    return bytes;
  }

  /** Lists this array and then its children, as a record batch does. */
  void describe(List<RecordEncoder.Node> nodes, List<ByteBuffer> buffers) {
    nodes.add(new RecordEncoder.Node(length, nullCount));
    if (type.kind() != TypeKind.NULL) {
      buffers.add(ByteBuffer.wrap(validity.array(), 0, nullCount == 0 ? 0 : validity.size()));
      if (type.kind() != TypeKind.STRUCT) {
        buffers.add(ByteBuffer.wrap(values.array(), 0, values.size()));
      }
      if (type.layout() == TypeKind.Layout.BYTES) {
        buffers.add(ByteBuffer.wrap(text.array(), 0, text.size()));
      }
    }
    children.forEach(child -> child.describe(nodes, buffers));
  }

  /** Appends the vector's rows, a run of values at a time. */
  void append(Vector vector, int from, int to) {
    int row = from;
    while (row < to) {
      int end = vector.mayHaveNulls() ? row : to;
      while (end < to && !vector.isNull(end)) {
        end++;
      }
      if (end == row || type.kind() == TypeKind.NULL) {
        appendNull();
        row++;
      } else {
        appendValues(vector, row, end);
        appendValidity(end - row);
        row = end;
      }
    }
  }

  private void appendNull() {
    switch (type.kind()) {
      case BOOLEAN -> appendBit(values, length, 0);
      case VARCHAR, VARBINARY -> values.writeInt(text.size());
      case LIST, MAP -> values.writeInt(children.get(0).length);
      case STRUCT -> children.forEach(ArrayWriter::appendNull);
      default -> {
        int at = values.extend(width());
        Arrays.fill(values.array(), at, values.size(), (byte) 0);
      }
    }
    appendBit(validity, length, 0);
    length = Math.addExact(length, 1);
    nullCount++;
  }

  private int width() {
    return switch (type.kind()) {
      case NULL -> 0;
      case TINYINT -> 1;
      case SMALLINT -> 2;
      case INTEGER, DATE, REAL -> 4;
      case DECIMAL, UUID, INTERVAL -> 16;
      default -> 8;
    };
  }

  private void appendValidity(int count) {
    int end = Math.addExact(length, count);
    while (length < end) {
      if (length % 8 == 0 && end - length >= 8) {
        validity.writeByte(0xff);
        length += 8;
      } else {
        appendBit(validity, length++, 1);
      }
    }
  }

  private static void appendBit(MeteredBytes bits, int index, long bit) {
    if (index % 8 == 0) {
      bits.writeByte(0);
    }
    bits.array()[index / 8] |= (byte) (bit << (index % 8));
  }

  private void appendValues(Vector vector, int from, int to) {
    if (vector instanceof LongVector longs) {
      appendLongs(longs, from, to);
    } else if (vector instanceof DoubleVector doubles) {
      for (int row = from; row < to; row++) {
        if (type.kind() == TypeKind.REAL) {
          values.writeInt(Float.floatToRawIntBits((float) doubles.get(row)));
        } else {
          values.writeLong(Double.doubleToRawLongBits(doubles.get(row)));
        }
      }
    } else if (vector instanceof BytesVector bytes) {
      for (int row = from; row < to; row++) {
        text.write(bytes.data(), bytes.start(row), bytes.end(row));
        values.writeInt(text.size());
      }
    } else if (vector instanceof IntervalVector intervals) {
      for (int row = from; row < to; row++) {
        appendInterval(intervals.get(row));
      }
    } else if (vector instanceof ListVector lists) {
      for (int row = from; row < to; row++) {
        children.get(0).append(lists.elements(), lists.start(row), lists.end(row));
        values.writeInt(children.get(0).length);
      }
    } else {
      for (int field = 0; field < children.size(); field++) {
        children.get(field).append(((StructVector) vector).child(field), from, to);
      }
    }
  }

  private void appendLongs(LongVector longs, int from, int to) {
    long[] in = longs.values();
    switch (type.kind()) {
      case BOOLEAN -> {
        for (int row = from; row < to; row++) {
          appendBit(values, length + row - from, in[row]);
        }
      }
      case TINYINT, SMALLINT -> {
        for (int row = from; row < to; row++) {
          values.writeByte((int) in[row]);
          if (type.kind() == TypeKind.SMALLINT) {
            values.writeByte((int) (in[row] >> 8));
          }
        }
      }
      case INTEGER, DATE -> {
        for (int row = from; row < to; row++) {
          values.writeInt((int) in[row]);
        }
      }
      case DECIMAL -> {
        for (int row = from; row < to; row++) {
          values.writeLong(in[row]);
          values.writeLong(longs.high(row));
        }
      }
      case UUID -> {
        for (int row = from; row < to; row++) {
          values.writeLong(Long.reverseBytes(longs.high(row) ^ Long.MIN_VALUE));
          values.writeLong(Long.reverseBytes(in[row]));
        }
      }
      default -> {
        for (int row = from; row < to; row++) {
          values.writeLong(in[row]);
        }
      }
    }
  }

  private void appendInterval(Interval interval) {
    long micros = interval.micros();
    if (micros > Long.MAX_VALUE / 1000 || micros < Long.MIN_VALUE / 1000) {
      throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
          "Arrow cannot hold the interval %s, whose time is over 292 years; give it in days, or cast it to VARCHAR"
              .formatted(ValueText.format(type, interval)));
    }
    values.writeInt(interval.months());
    values.writeInt(interval.days());
    values.writeLong(micros * 1000);
  }
}
