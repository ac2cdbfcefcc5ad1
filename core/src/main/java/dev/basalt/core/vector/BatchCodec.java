package dev.basalt.core.vector;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Turns a batch into bytes and back, for this process alone: the bytes are no stored format. It
 * needs no types, since an aggregate's partial state has none. Integers take the fewest whole bytes
 * that their range needs, and coded text is spelt out unless that would multiply its size.
 */
public final class BatchCodec {
  private static final byte LONGS = 0;
  private static final byte WIDE_LONGS = 1;
  private static final byte DOUBLES = 2;
  private static final byte TEXT = 3;
  private static final byte LISTS = 4;
  private static final byte STRUCTS = 5;
  private static final byte INTERVALS = 6;
  private static final byte CODED_TEXT = 7;

  private ByteBuffer bytes;

  private BatchCodec(ByteBuffer bytes) {
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A buffer on the heap, from its start to its limit. */
  public static ByteBuffer encode(Batch batch) {
    BatchCodec codec = new BatchCodec(ByteBuffer.allocate(1024));
    codec.room(16).putInt(batch.columns().length).putInt(batch.size()).putLong(batch.sequence());
    for (Vector column : batch.columns()) {
      codec.write(column, batch.size());
    }
    return codec.bytes.flip();
  }

  public static Batch decode(ByteBuffer encoded) {
    BatchCodec codec = new BatchCodec(encoded.duplicate());
    Vector[] columns = new Vector[codec.bytes.getInt()];
    int size = codec.bytes.getInt();
    long sequence = codec.bytes.getLong();
    Arrays.setAll(columns, column -> codec.read(size));
    return new Batch(columns, size, sequence);
  }

  private ByteBuffer room(long more) {
    if (more > bytes.remaining()) {
      int length = Vector.grownLength(bytes.capacity(), bytes.position() + more);
      bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN).put(bytes.flip());
    }
    return bytes;
  }

  private void write(Vector vector, int size) {
    if (vector instanceof LongVector longs) {
      room(1).put(longs.isWide() ? WIDE_LONGS : LONGS);
      writeLongs(longs.values(), size);
      for (int row = 0; longs.isWide() && row < size; row++) {
        room(Long.BYTES).putLong(longs.high(row));
      }
    } else if (vector instanceof DoubleVector doubles) {
      room(1 + 8L * size).put(DOUBLES).asDoubleBuffer().put(doubles.values(), 0, size);
      skip(Double.BYTES * size);
    } else if (vector instanceof BytesVector text && text.repeatsLongValues(size)) {
      BytesVector dictionary = requireNonNull(text.dictionary());
      room(5).put(CODED_TEXT).putInt(dictionary.size());
      write(dictionary, dictionary.size());
      long[] codes = new long[size];
      Arrays.setAll(codes, row -> text.isNull(row) ? 0 : text.codes()[row]);
      writeLongs(codes, size);
    } else if (vector instanceof BytesVector text) {
      room(1).put(TEXT);
      long[] lengths = new long[size];
      Arrays.setAll(lengths, row -> text.isNull(row) ? 0 : text.end(row) - text.start(row));
      writeLongs(lengths, size);
      room(Arrays.stream(lengths).sum());
      for (int row = 0; row < size; row++) {
        bytes.put(text.data(), text.start(row), (int) lengths[row]);
      }
    } else if (vector instanceof ListVector any) {
      ListVector lists = any.compact();
      long[] ends = new long[size];
      Arrays.setAll(ends, lists::end);
      room(1).put(LISTS);
      writeLongs(ends, size);
      write(lists.elements(), size == 0 ? 0 : lists.end(size - 1));
    } else {
      StructVector structs = (StructVector) vector;
      room(5)
          .put(structs instanceof IntervalVector ? INTERVALS : STRUCTS)
          .putInt(structs.childCount());
      for (int field = 0; field < structs.childCount(); field++) {
        write(structs.child(field), size);
      }
    }
    room(1).put((byte) (vector.mayHaveNulls() ? 1 : 0));
    if (vector.mayHaveNulls()) {
      room(size);
      for (int row = 0; row < size; row++) {
        bytes.put((byte) (vector.isNull(row) ? 1 : 0));
      }
    }
  }

  private Vector read(int size) {
    byte tag = bytes.get();
    Vector vector =
        switch (tag) {
          case LONGS, WIDE_LONGS -> readIntegers(size, tag == WIDE_LONGS);
          case DOUBLES -> readDoubles(size);
          case TEXT -> readText(size);
          case CODED_TEXT -> readCodedText(size);
          case LISTS -> readLists(size);
          default -> readStructs(size, tag == INTERVALS);
        };
    if (bytes.get() != 0) {
      boolean[] nulls = vector.editNulls();
      for (int row = 0; row < size; row++) {
        nulls[row] = bytes.get() != 0;
      }
    }
    return vector;
  }

  private Vector readIntegers(int size, boolean wide) {
    LongVector longs = new LongVector();
    longs.reset(size);
    readLongs(longs.values(), size);
    for (int row = 0; wide && row < size; row++) {
      longs.set(row, bytes.getLong(), longs.get(row));
    }
    return longs;
  }

  private Vector readDoubles(int size) {
    DoubleVector doubles = new DoubleVector();
    doubles.reset(size);
    bytes.asDoubleBuffer().get(doubles.values(), 0, size);
    skip(Double.BYTES * size);
    return doubles;
  }

  private Vector readText(int size) {
    long[] lengths = new long[size];
    readLongs(lengths, size);
    BytesVector text = new BytesVector();
    text.reset(size);
    int[] starts = text.editStarts();
    int[] ends = text.editEnds();
    int length = 0;
    for (int row = 0; row < size; row++) {
      starts[row] = length;
      length += (int) lengths[row];
      ends[row] = length;
    }
    bytes.get(text.editData(length), 0, length);
    return text;
  }

  private Vector readCodedText(int size) {
    BytesVector dictionary = (BytesVector) read(bytes.getInt());
    dictionary.freeze();
    long[] stored = new long[size];
    readLongs(stored, size);
    BytesVector text = new BytesVector();
    text.reset(size);
    int[] codes = text.editCodes(dictionary);
    for (int row = 0; row < size; row++) {
      codes[row] = (int) stored[row];
    }
    return text;
  }

  private Vector readLists(int size) {
    long[] ends = new long[size];
    readLongs(ends, size);
    ListVector lists = new ListVector(read(size == 0 ? 0 : (int) ends[size - 1]));
    lists.ensureCapacity(size);
    for (long end : ends) {
      lists.finishRow((int) end);
    }
    return lists;
  }

  private Vector readStructs(int size, boolean intervals) {
    Vector[] children = new Vector[bytes.getInt()];
    Arrays.setAll(children, field -> read(size));
    StructVector structs = intervals ? new IntervalVector() : new StructVector(children);
    for (int field = 0; intervals && field < children.length; field++) {
      structs.child(field).appendRange(children[field], 0, size);
    }
    structs.finishRows(size);
    return structs;
  }

  private void writeLongs(long[] values, int size) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int row = 0; row < size; row++) {
      least = Math.min(least, values[row]);
      most = Math.max(most, values[row]);
    }
    int width = (71 - Long.numberOfLeadingZeros(most - least)) / 8;
    // Each value is stored as a whole word, whose spare bytes the next overwrites.
    room(17 + (long) width * size).putLong(least).put((byte) width);
    int start = bytes.position();
    for (int row = 0; row < size; row++) {
      bytes.putLong(start + row * width, values[row] - least);
    }
    skip(width * size + Long.BYTES);
  }

  private void readLongs(long[] values, int size) {
    long least = bytes.getLong();
    int width = bytes.get();
    long mask = width == 0 ? 0 : -1L >>> (64 - 8 * width);
    int start = bytes.position();
    for (int row = 0; row < size; row++) {
      values[row] = least + (bytes.getLong(start + row * width) & mask);
    }
    skip(width * size + Long.BYTES);
  }

  private void skip(int length) {
    bytes.position(bytes.position() + length);
  }
}
