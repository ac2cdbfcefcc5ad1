package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Makes segments from Java values. */
final class Segments {
  private Segments() {}

  static Vector vector(DataType type, List<?> values) {
    Vector vector = Vector.of(type);
    values.forEach(value -> Values.append(type, value, vector));
    return vector;
  }

  static StoredSegment of(DataType type, Object... values) {
    return of(type, Arrays.asList(values));
  }

  static StoredSegment of(DataType type, List<?> values) {
    return open(type, new SegmentEncoder().encode(type, vector(type, values)), null);
  }

  /** Opens a read-only copy in the middle of a larger buffer, as a file would hold it. */
  static StoredSegment open(DataType type, ByteBuffer encoded, StoredSegment previous) {
    int length = encoded.remaining();
    ByteBuffer copy = ByteBuffer.allocate(length + 24).position(8).put(encoded);
    return StoredSegment.open(
        type, copy.position(8).limit(8 + length).asReadOnlyBuffer(), previous);
  }

  static List<Object> values(DataType type, Vector vector) {
    return IntStream.range(0, vector.size())
        .mapToObj(row -> Values.get(type, vector, row))
        .toList();
  }
}
