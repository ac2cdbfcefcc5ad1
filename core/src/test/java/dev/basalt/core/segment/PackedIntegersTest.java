package dev.basalt.core.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Every width at its limits, with and without steps and blocks, at zero and at a long's ends. */
class PackedIntegersTest {
  private static final int ROUNDS = Integer.getInteger("segment.rounds", 1);
  private static final double[] DENSITIES = {1, 0.99, 0.5, 0.01};

  private final Random random = new Random(1);
  private final Scratch scratch = new Scratch();

  private static ByteBuffer pack(long[] values) {
    SegmentOutput out = new SegmentOutput();
    out.integers(values, values.length);
    return ByteBuffer.allocateDirect(out.size()).put(out.view(0, out.size())).flip();
  }

  private static long[] column(int size, IntToLongFunction value) {
    return IntStream.range(0, size).mapToLong(value).toArray();
  }

  /** From 0 to the largest number of so many bits, and often near either. */
  private long field(int width) {
    long top = width == 0 ? 0 : -1L >>> -width;
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(4) & top;
      case 1 -> top - (random.nextInt(4) & top);
      default -> random.nextLong() & top;
    };
  }

  private void forEachColumn(BiConsumer<long[], PackedIntegers> check) {
    for (int round = 0; round < 65 * ROUNDS; round++) {
      int width = round % 65;
      int size = 384 + 64 * random.nextInt(3) + random.nextInt(3) - 1;
      check(column(1 + random.nextInt(70), row -> field(width)), check);
      check(column(size, row -> field(width)), check);
      if (width < 55) {
        long step = 33L + random.nextInt(100);
        long[] bases = column(8, block -> field(Math.min(width + 7, 56)));
        check(column(size, row -> step * field(width)), check);
        check(column(size, row -> bases[row / 128] + field(width)), check);
        check(column(size, row -> step * (bases[row / 128] + field(width))), check);
      }
    }
  }

  private void check(long[] offsets, BiConsumer<long[], PackedIntegers> check) {
    long span = Arrays.stream(offsets).max().orElseThrow();
    for (long base : new long[] {Long.MIN_VALUE, Long.MAX_VALUE - span, -span / 2}) {
      long[] values = Arrays.stream(offsets).map(offset -> base + offset).toArray();
      check.accept(values, new SegmentInput(pack(values)).integers(values.length));
    }
  }

  private int[] rows(int count, double density) {
    return IntStream.range(0, count).filter(row -> random.nextDouble() < density).toArray();
  }

  @Test
  void readsWhatWasPacked() {
    forEachColumn(
        (values, packed) -> {
          assertThat(column(values.length, packed::get)).isEqualTo(values);
          int from = random.nextInt(values.length / 2 + 1);
          int count = values.length - from;
          long[] longs = new long[count];
          int[] ints = new int[count];
          packed.read(from, count, longs, scratch);
          packed.read(from, count, ints, scratch);
          assertValues(longs, ints, Arrays.copyOfRange(values, from, values.length));
          for (double density : DENSITIES) {
            int[] rows = rows(count, density);
            longs = new long[rows.length];
            ints = new int[rows.length];
            packed.gather(from, rows, rows.length, longs, scratch);
            packed.gather(from, rows, rows.length, ints, scratch);
            assertValues(longs, ints, column(rows.length, i -> values[from + rows[i]]));
          }
        });
  }

  private static void assertValues(long[] longs, int[] ints, long[] expected) {
    assertThat(longs).isEqualTo(expected);
    if (Arrays.stream(expected).allMatch(value -> value == (int) value)) {
      assertThat(column(ints.length, i -> ints[i])).isEqualTo(expected);
    }
  }

  private interface Filter {
    int keep(int from, int[] rows, int count, boolean all);
  }

  private void assertKeeps(long[] values, LongPredicate expected, Filter filter) {
    for (double density : DENSITIES) {
      int from = random.nextInt(values.length / 2 + 1);
      int[] candidates = rows(values.length - from, density);
      int[] rows = density == 1 ? new int[candidates.length] : candidates.clone();
      int kept = filter.keep(from, rows, candidates.length, density == 1);
      assertThat(Arrays.copyOf(rows, kept))
          .isEqualTo(
              Arrays.stream(candidates).filter(i -> expected.test(values[from + i])).toArray());
    }
  }

  @Test
  void keepsTheRowsInARange() {
    forEachColumn(
        (values, packed) -> {
          long one = values[random.nextInt(values.length)];
          long other = values[random.nextInt(values.length)];
          long least = Math.min(one, other);
          long most = Math.max(one, other);
          assertKeepsRange(values, packed, least, most);
          assertKeepsRange(values, packed, Long.MIN_VALUE, least);
          assertKeepsRange(values, packed, most, Long.MAX_VALUE);
          if (least < most && least + 1 < most) {
            assertKeepsRange(values, packed, least + 1, most - 1);
            assertKeepsRange(values, packed, least + 1, least + 1);
          }
        });
  }

  private void assertKeepsRange(long[] values, PackedIntegers packed, long low, long high) {
    assertKeeps(
        values,
        value -> low <= value && value <= high,
        (from, rows, count, all) -> packed.keepRange(low, high, from, rows, count, all, scratch));
  }

  @Test
  void keepsTheRowsInASet() {
    forEachColumn(
        (values, packed) -> {
          for (long centre : new long[] {packed.minimum(), values[0], packed.maximum()}) {
            long low = Math.max(centre, Long.MIN_VALUE + 70) - random.nextInt(71);
            long high = Math.min(centre, Long.MAX_VALUE - 70) + random.nextInt(71);
            long first = Math.min(low, centre);
            long last = Math.max(high, centre);
            IntegerSet set = new IntegerSet(first, last);
            LongStream.rangeClosed(first, last).filter(value -> value % 3 != 0).forEach(set::add);
            IntegerSet tested =
                random.nextBoolean()
                    ? set
                    : set.covering(packed.minimum(), packed.maximum(), 1 << 21);
            assertKeeps(
                values,
                value -> first <= value && value <= last && value % 3 != 0,
                (from, rows, count, all) ->
                    packed.keepMembers(tested, from, rows, count, all, scratch));
          }
        });
  }

  @Test
  void spendsOnlyTheBitsThatValuesNeed() {
    int size = 1 << 14;
    assertBits(column(size, row -> 1_000_000 + random.nextInt(8)), 3);
    assertBits(column(size, row -> random.nextInt(200_000)), 18);
    assertBits(column(size, row -> 1_000_000L * random.nextInt(86_400)), 17);
    assertBits(column(size, row -> row), 7.5);
    assertBits(column(size, row -> 1000L * (row / 128)), 0.5);
    assertBits(column(size, row -> 42), 0);
  }

  private static void assertBits(long[] values, double bits) {
    int bytes = (int) (values.length * bits / 8);
    assertThat(pack(values).remaining()).isBetween(bytes, bytes + 40);
  }
}
