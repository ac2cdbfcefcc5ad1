package dev.basalt.core.aggregate;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.StructVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximate quantiles in bounded memory. A value at level k stands for 2^k of the input. When a
 * level fills, it is sorted and every other value moves up. A group that never fills one is exact.
 */
final class QuantileSketchAccumulator implements Accumulator {
  private static final int LEVEL_SIZE = 1024;
  private static final int ARRAY_OVERHEAD = 24;
  private static final long[][] NO_LEVELS = {};

  private final BoundCall call;
  private final List<Sort.Key> order;
  private final DataType type;
  private final SplittableRandom random = new SplittableRandom(0);

  // By group and level: how many values there are, and then their ordered bits.
  private long[][][] sketches = {};
  private long levelBytes;

  private QuantileSketchAccumulator(BoundCall call, List<Sort.Key> order) {
    this.call = call;
    this.order = order;
    this.type = call.arguments().get(0).type();
  }

  /** A sketch for values of 64 bits and constant fractions, and otherwise the exact quantile. */
  static Accumulator of(BoundCall call, List<Sort.Key> order) {
    DataType type = call.arguments().get(0).type();
    boolean fits =
        type.isFloating() || (type.layout() == TypeKind.Layout.LONG && !type.mayBeWide());
    return fits && QuantileAccumulator.hasConstantFractions(call)
        ? new QuantileSketchAccumulator(call, order)
        : new QuantileAccumulator(call, order);
  }

  @Override
  public void grow(int groups) {
    int before = sketches.length;
    if (groups > before) {
      sketches = Arrays.copyOf(sketches, Vector.grownLength(before, groups));
      Arrays.fill(sketches, before, sketches.length, NO_LEVELS);
    }
  }

  @Override
  public void clear() {
    Arrays.fill(sketches, NO_LEVELS);
    levelBytes = 0;
  }

  @Override
  public void add(int[] groups, Vector[] arguments, int count) {
    for (int row = 0; row < count; row++) {
      if (!arguments[0].isNull(row)) {
        insert(groups[row], 0, bits(arguments[0], row));
      }
    }
  }

  private static long bits(Vector values, int row) {
    return values instanceof DoubleVector doubles
        ? DoubleVector.orderedBits(doubles.get(row))
        : ((LongVector) values).get(row);
  }

  private void insert(int group, int level, long bits) {
    while (sketches[group].length <= level) {
      int added = sketches[group].length;
      sketches[group] = Arrays.copyOf(sketches[group], added + 1);
      sketches[group][added] = new long[3];
      levelBytes += 3 * Long.BYTES + 2 * ARRAY_OVERHEAD;
    }
    long[] values = sketches[group][level];
    int size = (int) ++values[0];
    if (size == values.length) {
      levelBytes += (long) Long.BYTES * (size - 1);
      values = Arrays.copyOf(values, 2 * size - 1);
      sketches[group][level] = values;
    }
    values[size] = bits;
    if (size == LEVEL_SIZE) {
      Arrays.sort(values, 1, size + 1);
      values[0] = 0;
      for (int i = 1 + random.nextInt(2); i <= size; i += 2) {
        insert(group, level + 1, values[i]);
      }
    }
  }

  /** Lists each group's values with their levels. */
  @Override
  public ListVector partial(int[] groups, int from, int count) {
    ListVector lists =
        (ListVector) Vector.of(DataType.list(States.struct(List.of(type, DataType.INTEGER))));
    StructVector entries = (StructVector) lists.elements();
    for (int i = from; i < from + count; i++) {
      long[][] levels = sketches[groups[i]];
      for (int level = 0; level < levels.length; level++) {
        for (int place = 1; place <= levels[level][0]; place++) {
          append(levels[level][place], entries.child(0));
          ((LongVector) entries.child(1)).append(level);
        }
        entries.finishRows((int) levels[level][0]);
      }
      lists.finishRow();
    }
    return lists;
  }

  private static void append(long bits, Vector values) {
    if (values instanceof DoubleVector doubles) {
      doubles.append(Double.longBitsToDouble(bits ^ ((bits >> 63) & Long.MAX_VALUE)));
    } else {
      ((LongVector) values).append(bits);
    }
  }

  @Override
  public void merge(int[] groups, Vector partial, int count) {
    ListVector lists = (ListVector) partial;
    Vector[] entries = States.children(lists.elements());
    for (int row = 0; row < count; row++) {
      for (int entry = lists.start(row); entry < lists.end(row); entry++) {
        insert(groups[row], (int) ((LongVector) entries[1]).get(entry), bits(entries[0], entry));
      }
    }
  }

  @Override
  public void finish(int[] groups, int count, Vector result) {
    Quantiles quantiles = new Quantiles(call.function(), call.arguments(), order);
    result.clear();
    for (int i = 0; i < count; i++) {
      Vector[] entries = States.children(partial(groups, i, 1).elements());
      int size = entries[0].size();
      if (size == 0) {
        result.appendNull();
        continue;
      }
      RankSelector selector = new RankSelector(entries[0]);
      selector.load(IntStream.range(0, size).toArray(), 0, size);
      int[] rows = selector.sorted();
      long[] ranks = new long[size + 1];
      for (int place = 0; place < size; place++) {
        ranks[place + 1] = ranks[place] + (1L << ((LongVector) entries[1]).get(rows[place]));
      }
      Quantiles.Ranked ranked =
          rank -> {
            int found = Arrays.binarySearch(ranks, rank);
            return rows[found >= 0 ? found : ~found - 1];
          };
      quantiles.append(
          entries[0],
          ranked,
          ranks[size],
          requireNonNull(quantiles.constantFractions()),
          0,
          result);
    }
  }

  @Override
  public long bytes() {
    return 8L * sketches.length + levelBytes;
  }
}
