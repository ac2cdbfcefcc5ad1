package dev.basalt.storage.parquet.read;

import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import org.jspecify.annotations.Nullable;

/** Reads booleans in the RLE encoding. */
final class BooleanRunDecoder implements ValueDecoder {
  private final HybridDecoder runs;
  private final LongVector values = new LongVector();
  private int[] bits = {};

  BooleanRunDecoder(ByteCursor page) {
    runs = new HybridDecoder(page, 1);
  }

  @Override
  public void skip(int count) {
    runs.skip(count);
  }

  @Override
  public Vector read(int span, int @Nullable [] picks, int count) {
    if (bits.length < span) {
      bits = new int[span];
    }
    runs.read(bits, 0, span);
    values.reset(count);
    long[] out = values.values();
    for (int i = 0; i < count; i++) {
      out[i] = bits[picks == null ? i : picks[i]] & 1;
    }
    return values;
  }
}
