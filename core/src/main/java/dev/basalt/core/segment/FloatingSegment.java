package dev.basalt.core.segment;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/** REAL values in four bytes each, or DOUBLE values in eight. */
final class FloatingSegment extends StoredSegment {
  private final boolean single;
  private final IntBuffer floatBits;
  private final DoubleBuffer doubles;

  FloatingSegment(DataType type, Header header, SegmentInput in) {
    super(type, header);
    this.single = type.kind() == TypeKind.REAL;
    ByteBuffer values = in.section(rowCount() * (single ? Float.BYTES : Double.BYTES));
    this.floatBits = values.asIntBuffer();
    this.doubles = values.asDoubleBuffer();
  }

  static void write(DataType type, DoubleVector vector, SegmentOutput out) {
    int rows = vector.size();
    if (type.kind() == TypeKind.REAL) {
      ByteBuffer floats = out.section((long) rows * Float.BYTES);
      for (int row = 0; row < rows; row++) {
        floats.putFloat(vector.isNull(row) ? 0 : (float) vector.get(row));
      }
    } else {
      DoubleBuffer doubles = out.section((long) rows * Double.BYTES).asDoubleBuffer();
      doubles.put(vector.values(), 0, rows);
      for (int row = 0; row < rows && vector.mayHaveNulls(); row++) {
        if (vector.isNull(row)) {
          doubles.put(row, 0);
        }
      }
    }
  }

  @Override
  public void read(int from, int count, Vector into, Scratch scratch) {
    into.reset(count);
    double[] out = ((DoubleVector) into).values();
    if (single) {
      int[] in = scratch.ints(count);
      floatBits.get(from, in, 0, count);
      for (int i = 0; i < count; i++) {
        out[i] = Float.intBitsToFloat(in[i]);
      }
    } else {
      doubles.get(from, out, 0, count);
    }
    nulls.read(from, count, into);
  }

  @Override
  public void gather(int from, int[] rows, int count, Vector into, Scratch scratch) {
    into.reset(count);
    double[] out = ((DoubleVector) into).values();
    if (single) {
      for (int i = 0; i < count; i++) {
        out[i] = Float.intBitsToFloat(floatBits.get(from + rows[i]));
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[i] = doubles.get(from + rows[i]);
      }
    }
    nulls.gather(from, rows, count, into);
  }
}
