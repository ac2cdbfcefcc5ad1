package dev.basalt.storage.table;

import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The hash of a key's values. It is stored, so unlike the hashes of joins it can never change.
 * Values that compare equal hash alike.
 */
final class KeyHash {
  private static final long ODD = 0x9E3779B97F4A7C15L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private KeyHash() {}

  /** One column's share of a row's hash, which is the sum of the shares. */
  static long share(int placeInKey, Vector values, int row) {
    return mix(of(values, row) + (placeInKey + 1) * ODD);
  }

  private static long of(Vector values, int row) {
    if (values.isNull(row)) {
      return ODD;
    } else if (values instanceof LongVector longs) {
      long low = longs.get(row);
      return longs.isNarrow(row) ? low : low + mix(longs.high(row));
    } else if (values instanceof DoubleVector doubles) {
      // Adding zero turns -0.0 into 0.0, and the conversion makes all NaNs one.
      return Double.doubleToLongBits(doubles.get(row) + 0.0);
    } else if (values instanceof BytesVector text) {
      return of(text.data(), text.start(row), text.end(row));
    } else if (values instanceof IntervalVector intervals) {
      Interval value = intervals.get(row);
      return (30L * value.months() + value.days()) * Interval.MICROS_PER_DAY + value.micros();
    } else if (values instanceof ListVector lists) {
      long hash = (long) lists.end(row) - lists.start(row);
      for (int element = lists.start(row); element < lists.end(row); element++) {
        hash = mix(hash) + of(lists.elements(), element);
      }
      return hash;
    }
    StructVector structs = (StructVector) values;
    long hash = structs.childCount();
    for (int field = 0; field < structs.childCount(); field++) {
      hash = mix(hash) + of(structs.child(field), row);
    }
    return hash;
  }

  private static long of(byte[] bytes, int start, int end) {
    long hash = (long) end - start;
    int position = start;
    for (; position + Long.BYTES <= end; position += Long.BYTES) {
      hash = mix(hash) + (long) WORDS.get(bytes, position);
    }
    long rest = 0;
    for (int i = end - 1; i >= position; i--) {
      rest = (rest << 8) | (bytes[i] & 0xFF);
    }
    return mix(hash) + rest;
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
