package dev.basalt.storage.arrow;

import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.file.MemoryMeter;
import dev.basalt.storage.table.Footprint;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes ranges of one field's arrays into vectors. The bytes under a NULL may be anything, so
 * they are never judged.
 */
abstract class ArrayReader {
  /** What a row takes as a value, a NULL flag and bytes in a window, at most. */
  private static final int ROW_BYTES = 24;

  /** What the readers of one thread share. */
  record Context(
      ByteOrder order, MemoryAccount account, MemoryMeter memory, Cancellation cancellation) {}

  final ArrowField field;
  final Context context;
  private final Window validity;
  private boolean hasNulls;
  private long length;

  ArrayReader(ArrowField field, Context context) {
    this.field = field;
    this.context = context;
    this.validity = new Window(context.order());
  }

  static ArrayReader of(ArrowField field, Context context) {
    return switch (field.layout()) {
      case NULL, BITS, SIGNED, UNSIGNED, FLOATING, DECIMAL, DATE, SECONDS, INTERVAL, UUID ->
          new FixedWidthReader(field, context);
      case FIXED_BYTES, BYTES, VIEWS -> new BytesReader(field, context);
      case LIST, LIST_VIEW, FIXED_LIST -> new ListReader(field, context);
      case STRUCT -> new StructReader(field, context);
      case RUN_ENDS -> new RunEndReader(field, context);
      case DICTIONARY -> new DictionaryReader(field, context);
      case SPARSE_UNION, DENSE_UNION -> throw new IllegalArgumentException("A union has no reader");
    };
  }

  /** Turns to an array, and checks that its buffers are as long as it claims. */
  final void open(ArrowArray array) {
    length = array.length();
    if (length < 0 || length > Long.MAX_VALUE / 64) {
      throw Damage.of("an array claims " + length + " values");
    }
    hasNulls = field.layout().buffers > 0 && array.nullCount() != 0;
    if (hasNulls) {
      validity.open(array.buffers().get(0), (length + 7) / 8, 1);
    }
    openValues(array);
  }

  abstract void openValues(ArrowArray array);

  final long length() {
    return length;
  }

  /**
   * Makes a vector hold a range of the array.
   *
   * @param hidden which of the rows lie under a NULL, and so are NULL themselves; or null
   */
  final void read(long from, long count, boolean @Nullable [] hidden, Vector into) {
    if (from < 0 || count < 0 || count > length - from) {
      throw Damage.of("an offset lies outside its array of %d values".formatted(length));
    }
    int rows = Vector.grownLength(0, count);
    context.memory().add(count * ROW_BYTES);
    if (rows == 0) {
      into.clear();
      return;
    }
    boolean[] nulls = hasNulls ? nulls(from, rows, hidden) : hidden;
    readValues(from, rows, nulls, into);
    if (nulls != null) {
      boolean[] flags = into.editNulls();
      for (int row = 0; row < rows; row++) {
        flags[row] |= nulls[row];
      }
    }
  }

  /** Makes the vector hold the rows, with any safe value for those that are NULL. */
  abstract void readValues(long from, int count, boolean @Nullable [] nulls, Vector into);

  static boolean isValue(boolean @Nullable [] nulls, int row) {
    return nulls == null || !nulls[row];
  }

  private boolean[] nulls(long from, int count, boolean @Nullable [] hidden) {
    boolean[] nulls = hidden == null ? new boolean[count] : Arrays.copyOf(hidden, count);
    long skipped = from % 8;
    int first = validity.load(from / 8, (skipped + count + 7) / 8);
    byte[] bits = validity.bytes().array();
    for (int row = 0; row < count; row++) {
      long bit = skipped + row;
      nulls[row] |= ((bits[first + (int) (bit >> 3)] >> (bit & 7)) & 1) == 0;
    }
    return nulls;
  }

  /** Appends rows that were decoded elsewhere, paying first for those that share their values. */
  final void copy(DataType type, Vector source, int from, int count, Vector into) {
    context
        .memory()
        .add(
            count * Footprint.fixedBytes(type)
                + Footprint.variableBytes(type, source, from, from + count));
    into.appendRange(source, from, count);
  }
}
