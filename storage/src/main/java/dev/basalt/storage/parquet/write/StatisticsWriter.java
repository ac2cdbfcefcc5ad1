package dev.basalt.storage.parquet.write;

import dev.basalt.core.text.Utf8;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.Statistics;
import dev.basalt.storage.parquet.schema.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Works out a chunk's statistics. */
final class StatisticsWriter {
  /** Longer bounds are shortened, so that long texts do not swell the footer. */
  private static final int MAX_BOUND_BYTES = 64;

  private StatisticsWriter() {}

  static Statistics of(
      Shape.Leaf leaf,
      Vector values,
      StoredValues stored,
      @Nullable Dictionary dictionary,
      long nulls) {
    long distinct = dictionary == null ? -1 : dictionary.entries;
    long nans = values instanceof DoubleVector numbers ? countNans(numbers) : -1;
    // Readers disagree on where NaN sorts, so a chunk with one gets no bounds.
    if (values.size() == 0 || nans > 0 || values instanceof IntervalVector) {
      return new Statistics(nulls, distinct, nans, null, null, false, false);
    }
    int least = 0;
    int greatest = 0;
    for (int i = 1; i < (dictionary == null ? values.size() : distinct); i++) {
      int row = dictionary == null ? i : dictionary.entryRows[i];
      least = values.compare(row, values, least) < 0 ? row : least;
      greatest = values.compare(row, values, greatest) > 0 ? row : greatest;
    }
    byte[] minimum = stored.bound(least);
    byte[] maximum = stored.bound(greatest);
    if (values instanceof DoubleVector numbers) {
      // The format wants a zero bound to cover both zeros.
      minimum[minimum.length - 1] |= (byte) (numbers.get(least) == 0 ? 0x80 : 0);
      maximum[maximum.length - 1] &= (byte) (numbers.get(greatest) == 0 ? 0 : 0xFF);
    }
    boolean text = leaf.type().kind() == TypeKind.VARCHAR;
    return new Statistics(
        nulls,
        distinct,
        nans,
        Binary.of(minimum, 0, cut(minimum, text)),
        upperBound(maximum, text),
        false,
        Math.max(minimum.length, maximum.length) <= MAX_BOUND_BYTES);
  }

  private static long countNans(DoubleVector numbers) {
    return Arrays.stream(numbers.values(), 0, numbers.size()).filter(Double::isNaN).count();
  }

  /** The length of the longest prefix that is short enough and, for text, whole characters. */
  private static int cut(byte[] value, boolean text) {
    int length = Math.min(value.length, MAX_BOUND_BYTES);
    while (text && length < value.length && (value[length] & 0xC0) == 0x80) {
      length--;
    }
    return length;
  }

  /** The value, or a short one above it: a prefix whose last byte is raised by one. */
  private static @Nullable Binary upperBound(byte[] value, boolean text) {
    if (value.length <= MAX_BOUND_BYTES) {
      return Binary.of(value, 0, value.length);
    }
    for (int length = cut(value, text); length > 0; length--) {
      byte[] raised = Arrays.copyOf(value, length);
      raised[length - 1]++;
      if (raised[length - 1] != 0 && (!text || Utf8.firstInvalid(raised, 0, length) < 0)) {
        return Binary.of(raised, 0, length);
      }
    }
    return null;
  }
}
