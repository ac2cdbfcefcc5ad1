package dev.basalt.storage.parquet.read;

import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import dev.basalt.storage.codec.LittleEndian;
import dev.basalt.storage.parquet.metadata.ByteCursor;
import dev.basalt.storage.parquet.metadata.Faults;
import dev.basalt.storage.parquet.schema.Shape;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads the PLAIN encoding, into which the rarer ones are turned first. */
final class PlainDecoder implements ValueDecoder {
  private final Shape.Leaf leaf;
  private final int width;
  private final Vector stored;
  private final Vector converted;
  private ByteCursor bytes = new ByteCursor(new byte[0], 0, 0);
  private long booleansRead;

  PlainDecoder(Shape.Leaf leaf) {
    this.leaf = leaf;
    this.width = leaf.element().valueBytes();
    this.converted = Vector.of(leaf.type());
    this.stored =
        switch (leaf.physical()) {
          case BOOLEAN, INT32, INT64 -> new LongVector();
          case FLOAT, DOUBLE -> new DoubleVector();
          case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> new BytesVector();
        };
  }

  /** Starts on bytes whose array has {@link Buffer#PADDING} after them. */
  PlainDecoder over(ByteCursor values) {
    bytes = values;
    booleansRead = 0;
    return this;
  }

  @Override
  public void skip(int count) {
    switch (leaf.physical()) {
      case BOOLEAN -> takeBooleans(count);
      case BYTE_ARRAY -> bytes.take(skipArrays(bytes.position(), count) - bytes.position());
      default -> bytes.take((long) count * width);
    }
  }

  @Override
  public Vector read(int span, int @Nullable [] picks, int count) {
    stored.reset(count);
    byte[] data = bytes.data();
    int start = bytes.take((long) span * width);
    switch (leaf.physical()) {
      case BOOLEAN -> readBooleans(takeBooleans(span), picks, count);
      case INT32 -> readInts(data, start, picks, count, ((LongVector) stored).values());
      case INT64 -> readLongs(data, start, picks, count, ((LongVector) stored).values());
      case FLOAT, DOUBLE -> readFloating(start, picks, count);
      case INT96, FIXED_LEN_BYTE_ARRAY -> readFixed(start, picks, count);
      case BYTE_ARRAY -> readArrays(span, picks, count);
    }
    return leaf.conversion().apply(stored, converted);
  }

  private long takeBooleans(int count) {
    booleansRead += count;
    Faults.check(booleansRead <= 8L * bytes.remaining(), "a page has too few values");
    return booleansRead - count;
  }

  private void readBooleans(long first, int @Nullable [] picks, int count) {
    long[] out = ((LongVector) stored).values();
    for (int i = 0; i < count; i++) {
      out[i] = BitUnpacker.get(bytes.data(), bytes.position(), 1, first + pick(picks, i));
    }
  }

  private static void readInts(
      byte[] data, int start, int @Nullable [] picks, int count, long[] out) {
    if (picks == null) {
      for (int i = 0; i < count; i++) {
        out[i] = LittleEndian.getInt(data, start + 4 * i);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = LittleEndian.getInt(data, start + 4 * picks[i]);
      }
    }
  }

  private static void readLongs(
      byte[] data, int start, int @Nullable [] picks, int count, long[] out) {
    if (picks == null) {
      view(data, start, 8 * count).asLongBuffer().get(out, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = LittleEndian.getLong(data, start + 8 * picks[i]);
      }
    }
  }

  private void readFloating(int start, int @Nullable [] picks, int count) {
    byte[] data = bytes.data();
    double[] out = ((DoubleVector) stored).values();
    if (width == Float.BYTES) {
      for (int i = 0; i < count; i++) {
        out[i] = Float.intBitsToFloat(LittleEndian.getInt(data, start + 4 * pick(picks, i)));
      }
    } else if (picks == null) {
      view(data, start, 8 * count).asDoubleBuffer().get(out, 0, count);
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = Double.longBitsToDouble(LittleEndian.getLong(data, start + 8 * picks[i]));
      }
    }
  }

  private void readFixed(int start, int @Nullable [] picks, int count) {
    BytesVector out = (BytesVector) stored;
    out.borrowData(bytes.data());
    int[] starts = out.editStarts();
    int[] ends = out.editEnds();
    for (int i = 0; i < count; i++) {
      starts[i] = start + width * pick(picks, i);
      ends[i] = starts[i] + width;
    }
  }

  private void readArrays(int span, int @Nullable [] picks, int count) {
    BytesVector out = (BytesVector) stored;
    out.borrowData(bytes.data());
    int[] starts = out.editStarts();
    int[] ends = out.editEnds();
    byte[] data = bytes.data();
    int limit = bytes.position() + bytes.remaining();
    int position = bytes.position();
    int next = 0;
    for (int i = 0; i < count; i++) {
      if (picks != null) {
        position = skipArrays(position, picks[i] - next);
      }
      next = pick(picks, i) + 1;
      starts[i] = position + Integer.BYTES;
      position = endOfArray(data, position, limit);
      ends[i] = position;
    }
    bytes.take(skipArrays(position, span - next) - bytes.position());
  }

  private int skipArrays(int from, int count) {
    byte[] data = bytes.data();
    int limit = bytes.position() + bytes.remaining();
    int position = from;
    for (int i = 0; i < count; i++) {
      position = endOfArray(data, position, limit);
    }
    return position;
  }

  private static int endOfArray(byte[] data, int position, int limit) {
    int length = LittleEndian.getInt(data, position);
    Faults.check(
        length >= 0 && length <= limit - position - Integer.BYTES, "a value runs past its page");
    return position + Integer.BYTES + length;
  }

  private static int pick(int @Nullable [] picks, int index) {
    return picks == null ? index : picks[index];
  }

  private static ByteBuffer view(byte[] data, int start, int length) {
    return ByteBuffer.wrap(data, start, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
