package dev.basalt.core.segment;

import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;

/**
 * The hash behind stored sketches. Sketches from different versions are merged, so it is part of
 * the format and must never change. That is why it shares no code with the hash of joins.
 */
final class SketchHash {
  private static final long MICROS_PER_DAY = 86_400_000_000L;
  private static final int DAYS_PER_MONTH = 30;

  private SketchHash() {}

  static long of(long value) {
    return finish(absorb(0, value));
  }

  /** The hash of a value that is not NULL. */
  static long of(Vector values, int row) {
    return finish(absorb(0, values, row));
  }

  private static long absorb(long state, long word) {
    long product = (state + word + 1) * 0x9E37_79B9_7F4A_7C15L;
    return product ^ (product >>> 32);
  }

  private static long finish(long state) {
    long product = state * 0xBF58_476D_1CE4_E5B9L;
    return (product ^ (product >>> 29)) * 0x94D0_49BB_1331_11EBL;
  }

  private static long absorb(long state, Vector values, int row) {
    if (values instanceof BytesVector text) {
      return absorbBytes(state, text.data(), text.start(row), text.end(row));
    }
    if (values instanceof LongVector longs) {
      long low = absorb(state, longs.get(row));
      return longs.isNarrow(row) ? low : absorb(low, longs.high(row));
    }
    if (values instanceof DoubleVector doubles) {
      // The sum turns -0 into 0, and the conversion knows only one NaN.
      return absorb(state, Double.doubleToLongBits(doubles.get(row) + 0.0));
    }
    if (values instanceof IntervalVector intervals) {
      long days = DAYS_PER_MONTH * part(intervals, 0, row) + part(intervals, 1, row);
      return absorb(state, days * MICROS_PER_DAY + part(intervals, 2, row));
    }
    if (values instanceof ListVector lists) {
      state = absorb(state, (long) lists.end(row) - lists.start(row));
      for (int element = lists.start(row); element < lists.end(row); element++) {
        state = absorbMember(state, lists.elements(), element);
      }
      return state;
    }
    StructVector structs = (StructVector) values;
    for (int field = 0; field < structs.childCount(); field++) {
      state = absorbMember(state, structs.child(field), row);
    }
    return state;
  }

  private static long part(IntervalVector intervals, int field, int row) {
    return ((LongVector) intervals.child(field)).get(row);
  }

  private static long absorbMember(long state, Vector values, int row) {
    return values.isNull(row) ? absorb(state, 0) : absorb(absorb(state, 1), values, row);
  }

  private static long absorbBytes(long state, byte[] data, int start, int end) {
    state = absorb(state, (long) end - start);
    for (; end - start >= Long.BYTES; start += Long.BYTES) {
      state = absorb(state, Bits.word(data, start));
    }
    return absorb(state, Bits.wordOrRest(data, start) & Bits.mask((end - start) * Byte.SIZE));
  }
}
