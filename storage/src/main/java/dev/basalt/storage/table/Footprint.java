package dev.basalt.storage.table;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** The heap that rows take as vectors, at worst: coded text counts as if it were spelt out. */
public final class Footprint {
  /** A long, a double or a range of text, and a NULL flag. */
  private static final int VALUE_BYTES = 9;

  private Footprint() {}

  /** What each row takes whatever its value. */
  public static long fixedBytes(DataType type) {
    return switch (type.layout()) {
      case LONG, DOUBLE, BYTES, LIST -> type.mayBeWide() ? VALUE_BYTES + Long.BYTES : VALUE_BYTES;
      case INTERVAL -> 3 * VALUE_BYTES;
      case STRUCT -> 1 + type.fields().stream().mapToLong(field -> fixedBytes(field.type())).sum();
    };
  }

  /** What the text and the list elements of some rows take. */
  public static long variableBytes(List<DataType> types, Vector[] columns, int from, int to) {
    long bytes = 0;
    for (int column = 0; column < columns.length; column++) {
      bytes += variableBytes(types.get(column), columns[column], from, to);
    }
    return bytes;
  }

  public static long variableBytes(DataType type, Vector vector, int from, int to) {
    long bytes = 0;
    if (vector instanceof BytesVector text) {
      for (int row = from; row < to; row++) {
        bytes += text.end(row) - text.start(row);
      }
    } else if (vector instanceof ListVector lists) {
      long elementBytes = fixedBytes(type.elementType());
      for (int row = from; row < to; row++) {
        if (!lists.isNull(row)) {
          int first = lists.start(row);
          int last = lists.end(row);
          bytes += (last - first) * elementBytes;
          bytes += variableBytes(type.elementType(), lists.elements(), first, last);
        }
      }
    } else if (vector instanceof StructVector structs) {
      for (int field = 0; field < type.fields().size(); field++) {
        bytes += variableBytes(type.fields().get(field).type(), structs.child(field), from, to);
      }
    }
    return bytes;
  }

  /** What the vectors have allocated. */
  static long allocated(Vector[] columns) {
    return Arrays.stream(columns).mapToLong(Vector::bytes).sum();
  }
}
