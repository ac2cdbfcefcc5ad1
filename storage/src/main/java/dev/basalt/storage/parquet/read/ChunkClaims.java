package dev.basalt.storage.parquet.read;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.Values;
import dev.basalt.storage.codec.ByteSink;
import dev.basalt.storage.parquet.metadata.Annotation;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.ColumnChunk;
import dev.basalt.storage.parquet.metadata.Footer;
import dev.basalt.storage.parquet.metadata.PhysicalType;
import dev.basalt.storage.parquet.metadata.Statistics;
import dev.basalt.storage.parquet.schema.Shape;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the statistics of a flat column's chunks, and drops whatever is in doubt. */
final class ChunkClaims {
  /** A writer falls back to plain pages once its dictionary nears a megabyte. */
  private static final int FULL_DICTIONARY_BYTES = 900_000;

  private static final int HEADER_BYTES = 16;
  private static final byte[] HIGHEST_TEXT =
      Character.toString(Character.MAX_CODE_POINT).repeat(4).getBytes(StandardCharsets.UTF_8);

  private final Footer footer;
  private final Shape.Leaf leaf;
  private final PlainDecoder decoder;

  ChunkClaims(Footer footer, Shape.Leaf leaf) {
    this.footer = footer;
    this.leaf = leaf;
    this.decoder = new PlainDecoder(leaf);
  }

  ColumnClaims of(int group) {
    ColumnChunk chunk;
    try {
      chunk = ChunkCursor.checkedChunk(footer, group, leaf);
    } catch (BasaltException e) {
      // Reading the chunk reports this, with its place.
      return ColumnClaims.NONE;
    }
    Statistics statistics = chunk.statistics();
    Object minimum = null;
    Object maximum = null;
    if (isOrderSound(statistics)) {
      minimum = decode(statistics.minimum(), false);
      maximum = decode(statistics.maximum(), !statistics.exact());
    }
    // A NaN bound is the mark of a writer whose comparisons all failed.
    if (isNan(minimum)
        || isNan(maximum)
        || (minimum != null && maximum != null && compare(minimum, maximum) > 0)) {
      minimum = null;
      maximum = null;
    }
    long nulls = leaf.definition() == 0 ? 0 : statistics.nullCount();
    boolean possible = nulls >= 0 && nulls <= chunk.values() - (minimum == null ? 0 : 1);
    return new ColumnClaims(
        possible ? nulls : ColumnClaims.UNKNOWN, distinct(chunk), minimum, maximum);
  }

  int compare(Object left, Object right) {
    return Values.single(leaf.type(), left).compare(0, Values.single(leaf.type(), right), 0);
  }

  private static boolean isNan(@Nullable Object value) {
    return value instanceof Double number && number.isNaN();
  }

  private boolean isOrderSound(Statistics statistics) {
    Annotation annotation = leaf.element().annotation();
    if (leaf.physical() == PhysicalType.INT96 || annotation.kind() == Annotation.Kind.INTERVAL) {
      return false;
    }
    boolean unsigned = annotation.kind() == Annotation.Kind.INTEGER && !annotation.flag();
    if (statistics.legacy() || !footer.statesOrders()) {
      return !leaf.physical().isByteArray() && !unsigned;
    }
    // Before it took Arrow's version numbers, the C++ writer misordered decimals held as bytes.
    boolean misordered =
        leaf.physical().isByteArray()
            && leaf.type().isDecimal()
            && footer.createdBy().startsWith("parquet-cpp version");
    return footer.isNaturallyOrdered(leaf.index()) && !misordered;
  }

  /**
   * A bound's value, or null if it is none of the column's type.
   *
   * @param mayBeCut whether it is a maximum that may be just the start of the greatest value
   */
  private @Nullable Object decode(@Nullable Binary bound, boolean mayBeCut) {
    if (bound == null) {
      return null;
    }
    byte[] bytes = bound.toArray();
    boolean variable = leaf.physical() == PhysicalType.BYTE_ARRAY;
    if (!variable && bytes.length != Math.max(1, leaf.element().valueBytes())) {
      return null;
    }
    ByteSink plain = new ByteSink();
    plain.extend(variable ? Integer.BYTES : 0);
    plain.put(bytes, 0, bytes.length);
    if (variable && mayBeCut && leaf.type().kind() == TypeKind.VARCHAR) {
      plain.put(HIGHEST_TEXT, 0, HIGHEST_TEXT.length);
    } else if (variable && mayBeCut && leaf.type().kind() == TypeKind.VARBINARY) {
      plain.put(-1, Long.BYTES);
      plain.put(-1, Long.BYTES);
    }
    plain.overwrite(0, plain.size() - Integer.BYTES, variable ? Integer.BYTES : 0);
    try {
      decoder.over(new ByteCursor(plain.data(), 0, plain.size()));
      return Values.get(leaf.type(), decoder.read(1, null, 1), 0);
    } catch (BasaltException e) {
      return null;
    }
  }

  /** The stated count, or else one from the size of the dictionary. */
  private long distinct(ColumnChunk chunk) {
    Statistics statistics = chunk.statistics();
    if (statistics.distinct() > 0) {
      return Math.min(statistics.distinct(), chunk.values());
    }
    // Packed codes hardly compress, so what compression saved was saved on the dictionary.
    long bytes = chunk.dictionaryBytes() + chunk.uncompressedBytes() - chunk.compressedBytes();
    if (chunk.dictionaryBytes() == 0 || bytes <= 0 || bytes >= FULL_DICTIONARY_BYTES) {
      return ColumnClaims.UNKNOWN;
    }
    int each = leaf.element().valueBytes();
    if (each == 0) {
      each = Integer.BYTES + (length(statistics.minimum()) + length(statistics.maximum())) / 2;
    }
    return Math.min(chunk.values(), Math.max(1, (bytes - HEADER_BYTES) / each));
  }

  private static int length(@Nullable Binary bound) {
    return bound == null ? HEADER_BYTES : bound.toArray().length;
  }
}
