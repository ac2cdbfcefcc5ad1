package dev.basalt.driver.api;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.table.ColumnDefinition;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The row that is being given, already in its columns' types. It is kept apart from the finished
 * rows so that a bad value can drop it, and so that a value takes no lock.
 */
final class StagedRow {
  private enum Form {
    NULL,
    LONG,
    DOUBLE,
    BYTES,
    OBJECT
  }

  private final DataType[] types;
  private final Form[] forms;
  private final long[] longs;
  private final double[] doubles;
  private final @Nullable Object[] objects;
  private int size;
  private long variableBytes;

  StagedRow(List<ColumnDefinition> columns) {
    this.types = columns.stream().map(ColumnDefinition::type).toArray(DataType[]::new);
    this.forms = new Form[types.length];
    this.longs = new long[types.length];
    this.doubles = new double[types.length];
    this.objects = new Object[types.length];
  }

  int size() {
    return size;
  }

  /** About what the row's text and nested values take. */
  long variableBytes() {
    return variableBytes;
  }

  void clear() {
    size = 0;
    variableBytes = 0;
  }

  void addLong(long value) {
    longs[size] = value;
    forms[size++] = Form.LONG;
  }

  void addDouble(double value) {
    doubles[size] = value;
    forms[size++] = Form.DOUBLE;
  }

  /** The row keeps the array. */
  void addBytes(byte[] value) {
    variableBytes += value.length;
    objects[size] = value;
    forms[size++] = Form.BYTES;
  }

  /** Adds one of the objects that {@link Values} lists. */
  void add(@Nullable Object value) {
    variableBytes += bytes(value);
    objects[size] = value;
    forms[size++] = value == null ? Form.NULL : Form.OBJECT;
  }

  private static long bytes(@Nullable Object value) {
    if (value instanceof List<?> members) {
      return members.stream().mapToLong(member -> 2 * Long.BYTES + bytes(member)).sum();
    }
    if (value instanceof Binary binary) {
      return binary.toArray().length;
    }
    return value instanceof String text ? text.length() : 0;
  }

  void appendTo(Vector[] columns) {
    for (int column = 0; column < size; column++) {
      Vector into = columns[column];
      switch (forms[column]) {
        case NULL -> into.appendNull();
        case LONG -> ((LongVector) into).append(longs[column]);
        case DOUBLE -> ((DoubleVector) into).append(doubles[column]);
        case BYTES -> {
          byte[] bytes = (byte[]) requireNonNull(objects[column]);
          ((BytesVector) into).append(bytes, 0, bytes.length);
        }
        case OBJECT -> Values.append(types[column], objects[column], into);
      }
    }
  }
}
