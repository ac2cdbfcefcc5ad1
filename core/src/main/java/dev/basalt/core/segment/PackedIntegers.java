package dev.basalt.core.segment;

import static dev.basalt.core.segment.Packing.BLOCK_BITS;
import static dev.basalt.core.segment.Packing.BLOCK_ROWS;

import dev.basalt.core.vector.Truth;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Bit-packed integers, which can be read in stretches, fetched by row and filtered in place. */
public final class PackedIntegers {
  /** Copying a whole stretch beats fetching rows one by one once one is wanted in so many bits. */
  private static final int DENSE_BITS = 512;

  private final long minimum;
  private final long maximum;
  private final long step;
  private final int width;
  private final boolean blocked;
  private final ByteBuffer bases;
  private final ByteBuffer fields;

  PackedIntegers(int count, SegmentInput in) {
    Packing packing = Packing.read(in);
    this.minimum = packing.minimum();
    this.maximum = packing.maximum();
    this.step = packing.step();
    this.width = packing.width();
    this.blocked = packing.blocked();
    this.bases = in.section(packing.baseBytes(count));
    this.fields = in.section(Math.toIntExact(packing.fieldBytes(count)));
  }

  public long minimum() {
    return minimum;
  }

  public long maximum() {
    return maximum;
  }

  public long get(int row) {
    long field = width == 0 ? 0 : Bits.at(fields, (long) row * width) & Bits.mask(width);
    return minimum + step * (base(row) + field);
  }

  public void read(int from, int count, long[] out, Scratch scratch) {
    if (minimum == maximum) {
      Arrays.fill(out, 0, count, minimum);
      return;
    }
    byte[] in = copy(from, count, scratch);
    long origin = step == 1 ? minimum : 0;
    for (int first = 0, end; first < count; first = end) {
      end = blockEnd(from, first, count);
      Bits.unpack(in, bit(from, first), width, origin + base(from + first), out, first, end);
    }
    applyStep(out, count);
  }

  /** As {@link #read(int, int, long[], Scratch)}, for integers that fit an int, such as codes. */
  public void read(int from, int count, int[] out, Scratch scratch) {
    if (minimum == maximum) {
      Arrays.fill(out, 0, count, (int) minimum);
      return;
    }
    byte[] in = copy(from, count, scratch);
    long origin = step == 1 ? minimum : 0;
    for (int first = 0, end; first < count; first = end) {
      end = blockEnd(from, first, count);
      int base = (int) (origin + base(from + first));
      Bits.unpack(in, bit(from, first), width, base, out, first, end);
    }
    if (step != 1) {
      for (int i = 0; i < count; i++) {
        out[i] = (int) minimum + (int) step * out[i];
      }
    }
  }

  /** Reads the rows {@code from + rows[i]}, which ascend. */
  public void gather(int from, int[] rows, int count, long[] out, Scratch scratch) {
    gatherOffsets(from, rows, count, step == 1 ? minimum : 0, out, scratch);
    applyStep(out, count);
  }

  /** As {@link #gather(int, int[], int, long[], Scratch)}, for integers that fit an int. */
  public void gather(int from, int[] rows, int count, int[] out, Scratch scratch) {
    if (step == 1 && !blocked && isDense(rows, count)) {
      byte[] in = copy(from, rows[count - 1] + 1, scratch);
      if (Runs.areLong(rows, count)) {
        int[] ends = scratch.runs().ends(rows, count);
        for (int run = 0, first = 0; first < count; first = ends[run++]) {
          Bits.unpack(in, bit(from, rows[first]), width, (int) minimum, out, first, ends[run]);
        }
      } else {
        Bits.pick(in, bit(from, 0), width, (int) minimum, rows, count, out);
      }
      return;
    }
    long[] values = scratch.longs(count);
    gather(from, rows, count, values, scratch);
    for (int i = 0; i < count; i++) {
      out[i] = (int) values[i];
    }
  }

  private void gatherOffsets(
      int from, int[] rows, int count, long origin, long[] out, Scratch scratch) {
    if (width == 0) {
      Arrays.fill(out, 0, count, origin);
    } else if (isDense(rows, count)) {
      byte[] in = copy(from, rows[count - 1] + 1, scratch);
      if (Runs.areLong(rows, count)) {
        int[] ends = scratch.runs().ends(rows, count);
        for (int run = 0, first = 0; first < count; first = ends[run++]) {
          Bits.unpack(in, bit(from, rows[first]), width, origin, out, first, ends[run]);
        }
      } else {
        Bits.pick(in, bit(from, 0), width, origin, rows, count, out);
      }
    } else {
      Bits.pick(fields, (long) from * width, width, origin, rows, count, out);
    }
    if (blocked && count > 0) {
      int firstBlock = from >>> BLOCK_BITS;
      int length = (((from + rows[count - 1]) >>> BLOCK_BITS) - firstBlock + 1) * Long.BYTES;
      byte[] in = scratch.bytes(length);
      bases.get(firstBlock * Long.BYTES, in, 0, length);
      int skipped = from % BLOCK_ROWS;
      for (int i = 0; i < count; i++) {
        out[i] += Bits.word(in, ((skipped + rows[i]) >>> BLOCK_BITS) * Long.BYTES);
      }
    }
  }

  private void applyStep(long[] offsets, int count) {
    long origin = minimum;
    long factor = step;
    if (factor != 1) {
      for (int i = 0; i < count; i++) {
        offsets[i] = origin + factor * offsets[i];
      }
    }
  }

  /**
   * Narrows the first {@code count} of {@code rows}, relative to {@code from}, to those whose value
   * is from low to high, and returns how many remain. The range must overlap the values' own.
   *
   * @param all whether to start from all of the first {@code count} rows, whatever the array holds
   */
  public int keepRange(
      long low, long high, int from, int[] rows, int count, boolean all, Scratch scratch) {
    int kept = 0;
    if (minimum == maximum || width == Long.SIZE) {
      long[] values = fetch(from, rows, count, all, scratch);
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += 1 - (int) (Truth.less(values[i], low) | Truth.less(high, values[i]));
      }
      return kept;
    }
    long least = -Math.floorDiv(minimum - Math.max(low, minimum), step);
    long most = (Math.min(high, maximum) - minimum) / step;
    if (least > most) {
      return 0;
    }
    if (all) {
      return keepOffsets(least, most, from, rows, count, scratch);
    }
    long[] beyondLeast = scratch.longs(count);
    gatherOffsets(from, rows, count, -least, beyondLeast, scratch);
    long span = most - least;
    for (int i = 0; i < count; i++) {
      rows[kept] = rows[i];
      kept += (int) (~(beyondLeast[i] | (span - beyondLeast[i])) >>> 63);
    }
    return kept;
  }

  private int keepOffsets(long least, long most, int from, int[] rows, int count, Scratch scratch) {
    byte[] in = copy(from, count, scratch);
    int kept = 0;
    for (int first = 0, end; first < count; first = end) {
      end = blockEnd(from, first, count);
      long base = base(from + first);
      long low = Math.max(least - base, 0);
      long high = Math.min(most - base, Bits.mask(width));
      if (low <= high) {
        kept = BitFilters.keepRange(in, bit(from, first), width, low, high, first, end, rows, kept);
      }
    }
    return kept;
  }

  /** As {@link #keepRange}, for the values in a set. */
  public int keepMembers(
      IntegerSet set, int from, int[] rows, int count, boolean all, Scratch scratch) {
    long span = maximum - minimum;
    boolean narrow = span > 0 && span < IntegerSet.MAX_SPAN && step == 1 && Bits.loads(2, width);
    if (narrow && all) {
      return keepMembersOfAll(set, from, rows, count, scratch);
    }
    if (all && span != 0 && !blocked && width <= BitFilters.SMALL_WIDTH) {
      long members = 0;
      for (int field = 0; field <= span / step; field++) {
        members |= (long) set.has(minimum + step * field) << field;
      }
      byte[] in = copy(from, count, scratch);
      return BitFilters.keepSmall(in, bit(from, 0), width, members, 0, count, rows, 0);
    }
    int kept = 0;
    if (narrow) {
      long[] offsets = scratch.longs(count);
      gatherOffsets(from, rows, count, minimum - set.minimum(), offsets, scratch);
      for (int i = 0; i < count; i++) {
        rows[kept] = rows[i];
        kept += set.hasOffset((int) offsets[i]);
      }
      return kept;
    }
    long[] values = fetch(from, rows, count, all, scratch);
    for (int i = 0; i < count; i++) {
      rows[kept] = rows[i];
      kept += set.has(values[i]);
    }
    return kept;
  }

  private int keepMembersOfAll(IntegerSet set, int from, int[] rows, int count, Scratch scratch) {
    byte[] in = copy(from, count, scratch);
    int kept = 0;
    for (int first = 0, end; first < count; first = end) {
      end = blockEnd(from, first, count);
      long least = minimum + base(from + first);
      int shift = (int) (least - set.minimum());
      long bit = bit(from, first);
      if (width <= BitFilters.SMALL_WIDTH) {
        long members = set.window(shift) & Bits.mask(1 << width);
        if (members != 0) {
          kept = BitFilters.keepSmall(in, bit, width, members, first, end, rows, kept);
        }
      } else if (!blocked || set.mayHaveOffsets(shift, 1L << width)) {
        long most = least + Math.min(maximum - least, Bits.mask(width));
        boolean covered = shift >= 0 && most <= set.maximum();
        kept = BitFilters.keepMembers(in, bit, width, set, shift, covered, first, end, rows, kept);
      }
    }
    return kept;
  }

  private long[] fetch(int from, int[] rows, int count, boolean all, Scratch scratch) {
    long[] values = scratch.longs(count);
    if (all) {
      for (int i = 0; i < count; i++) {
        rows[i] = i;
      }
      read(from, count, values, scratch);
    } else {
      gather(from, rows, count, values, scratch);
    }
    return values;
  }

  private long base(int row) {
    return blocked ? Bits.word(bases, (row >>> BLOCK_BITS) * Long.BYTES) : 0;
  }

  /** Where the rows that share a base with {@code first} end. Both are relative to {@code from}. */
  private int blockEnd(int from, int first, int count) {
    return blocked ? Math.min(count, ((from + first) | (BLOCK_ROWS - 1)) + 1 - from) : count;
  }

  private boolean isDense(int[] rows, int count) {
    return width > 0 && count > 0 && (long) count * DENSE_BITS >= (long) rows[count - 1] * width;
  }

  /** Copies the bytes that hold these rows' fields, with room for a load after the last. */
  private byte[] copy(int from, int count, Scratch scratch) {
    int length = (int) ((bit(from, count) + 7) >>> 3);
    byte[] copy = scratch.bytes(length + Long.BYTES);
    fields.get((int) (((long) from * width) >>> 3), copy, 0, length);
    return copy;
  }

  /** Where, in a copy that begins with row {@code from}, the field so many rows later begins. */
  private long bit(int from, int later) {
    return ((from * width) & 7) + (long) later * width;
  }
}
