package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses an encoding for a vector and writes the segment's bytes. For one thread; reusable. */
public final class SegmentEncoder {
  /** A sketch would be a large part of a shorter segment. */
  private static final int MIN_SKETCHED_ROWS = 8192;

  private static final byte[] NO_SKETCH = {};

  private final SegmentOutput out = new SegmentOutput();
  private final Scratch scratch = new Scratch();
  private final DictionaryBuilder dictionary = new DictionaryBuilder();
  private @Nullable TextCompressor compressor;
  private int mostRows;

  /** The bytes for {@link StoredSegment#open}. The next call overwrites them, so copy them. */
  public ByteBuffer encode(DataType type, Vector values) {
    out.clear();
    write(type, values, values.size() >= MIN_SKETCHED_ROWS);
    return out.view(0, out.size());
  }

  /** The heap that the encoder keeps between calls. */
  public long bytes() {
    return out.capacity()
        + dictionary.bytes()
        + (compressor == null ? 0 : compressor.bytes())
        + (long) Long.BYTES * mostRows;
  }

  private void write(DataType type, Vector values, boolean sketched) {
    mostRows = Math.max(mostRows, values.size());
    int start = out.size();
    switch (type.layout()) {
      case LONG -> writeLongs((LongVector) values, sketched);
      case DOUBLE -> {
        writeHeader(Encoding.FLOATING, Summary.of(values), values, sketched);
        FloatingSegment.write(type, (DoubleVector) values, out);
      }
      case BYTES -> writeText((BytesVector) values, sketched);
      case LIST -> {
        writeHeader(Encoding.LIST, Summary.of(values), values, sketched);
        ListVector lists = ((ListVector) values).compact();
        ListSegment.writeOffsets(lists, out, scratch);
        write(type.elementType(), lists.elements(), false);
      }
      case STRUCT, INTERVAL -> {
        writeHeader(Encoding.STRUCT, Summary.of(values), values, sketched);
        List<DataType> fields = StructSegment.fieldTypes(type);
        for (int field = 0; field < fields.size(); field++) {
          write(fields.get(field), ((StructVector) values).child(field), false);
        }
      }
    }
    fillInLength(start);
  }

  private void writeLongs(LongVector values, boolean sketched) {
    Summary summary = Summary.of(values);
    if (WideSegment.isNeeded(values, summary)) {
      writeHeader(Encoding.WIDE_INTEGERS, summary, values, sketched);
      WideSegment.write(values, summary, out, scratch);
    } else {
      writeHeader(Encoding.INTEGERS, summary, values, sketched);
      IntegerSegment.write(values, summary, out, scratch);
    }
  }

  private void writeText(BytesVector values, boolean sketched) {
    if (!dictionary.build(values)) {
      writeDistinctText(values, sketched);
      return;
    }
    Summary summary = Summary.of(dictionary.codes());
    writeHeader(Encoding.DICTIONARY, summary, values, false);
    IntegerSegment.write(dictionary.codes(), summary, out, scratch);
    int start = out.size();
    writePlainText(Summary.of(dictionary.entries()), dictionary.entries(), false);
    fillInLength(start);
  }

  private void writeDistinctText(BytesVector values, boolean sketched) {
    Summary summary = Summary.of(values);
    int present = summary.rows() - summary.nullCount();
    long length = 0;
    for (int row = 0; row < summary.rows(); row++) {
      length += TextRows.length(values, row);
    }
    if (TextCompressor.mayPay(length, present)) {
      if (compressor == null) {
        compressor = new TextCompressor();
      }
      if (compressor.compress(values, length, present)) {
        writeHeader(Encoding.COMPRESSED_TEXT, summary, values, sketched);
        compressor.write(out);
        return;
      }
    }
    writePlainText(summary, values, sketched);
  }

  private void writePlainText(Summary summary, BytesVector values, boolean sketched) {
    writeHeader(Encoding.TEXT, summary, values, sketched);
    TextRows.write(values, out, scratch);
  }

  private void writeHeader(Encoding encoding, Summary summary, Vector values, boolean sketched) {
    byte[] registers = NO_SKETCH;
    if (sketched) {
      DistinctSketch sketch = new DistinctSketch();
      sketch.add(values);
      registers = sketch.registers();
    }
    Header.write(encoding, summary, registers, values, out);
  }

  private void fillInLength(int start) {
    out.view(start, Integer.BYTES).putInt(out.size() - start);
  }
}
