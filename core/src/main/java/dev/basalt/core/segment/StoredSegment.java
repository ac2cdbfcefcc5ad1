package dev.basalt.core.segment;

import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment over the bytes that a {@link SegmentEncoder} wrote. They describe themselves and hold
 * no address, so they may be copied to the heap or to a file and opened there.
 */
public abstract sealed class StoredSegment implements Segment
    permits IntegerSegment,
        WideSegment,
        FloatingSegment,
        DictionarySegment,
        TextSegment,
        CompressedTextSegment,
        ListSegment,
        StructSegment {
  /** About what a segment's own objects and its views of the buffer take. */
  private static final int OBJECT_BYTES = 600;

  private final DataType type;
  private final Header header;
  final NullMask nulls;
  private volatile @Nullable ColumnStatistics statistics;

  StoredSegment(DataType type, Header header) {
    this.type = type;
    this.header = header;
    this.nulls = header.nulls();
  }

  /**
   * Opens the bytes from the buffer's position to its limit, which must never change again.
   *
   * @param previous the column's segment before this one, whose dictionary is shared if it is equal
   */
  public static StoredSegment open(
      DataType type, ByteBuffer buffer, @Nullable StoredSegment previous) {
    SegmentInput in = new SegmentInput(buffer);
    Header header = Header.read(in);
    return switch (header.encoding()) {
      case INTEGERS -> new IntegerSegment(type, header, in);
      case WIDE_INTEGERS -> new WideSegment(type, header, in);
      case FLOATING -> new FloatingSegment(type, header, in);
      case DICTIONARY -> new DictionarySegment(type, header, in, previous);
      case TEXT -> new TextSegment(type, header, in);
      case COMPRESSED_TEXT -> new CompressedTextSegment(type, header, in);
      case LIST -> new ListSegment(type, header, in);
      case STRUCT -> new StructSegment(type, header, in);
    };
  }

  public final int rowCount() {
    return header.summary().rows();
  }

  /** The encoded bytes, to copy elsewhere. */
  public final ByteBuffer buffer() {
    return header.buffer().duplicate();
  }

  /** The heap that the segment takes besides its buffer. A shared dictionary counts once. */
  public long overheadBytes() {
    return OBJECT_BYTES;
  }

  @Override
  public final long bytes() {
    return header.buffer().capacity() + overheadBytes();
  }

  @Override
  public final ColumnStatistics statistics() {
    ColumnStatistics known = statistics;
    if (known == null) {
      known = Statistics.of(type, List.of(this));
      statistics = known;
    }
    return known;
  }

  final Summary summary() {
    return header.summary();
  }

  void addValuesTo(DistinctSketch sketch, Scratch scratch) {
    if (header.sketch().hasRemaining()) {
      sketch.merge(header.sketch(), scratch);
    } else {
      Vector values = Vector.of(type);
      read(0, rowCount(), values, scratch);
      sketch.add(values);
    }
  }
}
