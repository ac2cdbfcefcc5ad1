package dev.basalt.core.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Every width at its limits, placed at zero and at both ends of a long's range. */
class PackedIntegersTest {
  private static final long[] SPANS = {
    0, 1, 255, 256, 65_535, 65_536, (1L << 30) - 1, 1L << 30, (1L << 31) - 1, 1L << 31, -1
  };
  private static final int SIZE = 300;
  private static final int FROM = 37;
  private static final int COUNT = SIZE - FROM;

  private final Random random = new Random(1);
  private final Scratch scratch = new Scratch();

  private void forEachColumn(BiConsumer<long[], PackedIntegers> check) {
    for (long span : SPANS) {
      long[] bases = {Long.MIN_VALUE, Long.MAX_VALUE - span, span < 0 ? Long.MIN_VALUE : -span / 2};
      for (long base : bases) {
        long[] values = new long[SIZE];
        for (int row = 0; row < SIZE; row++) {
          long near = span < 0 ? random.nextInt(50) : Math.min(span, random.nextInt(50));
          values[row] = random.nextBoolean() ? base + near : base + span - near;
        }
        ByteBuffer buffer = ByteBuffer.allocate(SIZE * Long.BYTES);
        PackedIntegers.pack(values, SIZE, base, base + span, buffer);
        check.accept(values, new PackedIntegers(buffer.flip(), base, base + span));
      }
    }
  }

  private int[] oneRowIn(int share) {
    return IntStream.range(0, COUNT).filter(row -> random.nextInt(share) == 0).toArray();
  }

  @Test
  void readsWhatWasPacked() {
    forEachColumn(
        (values, packed) -> {
          long[] out = new long[COUNT];
          packed.read(FROM, COUNT, out, scratch);
          assertThat(out).isEqualTo(Arrays.copyOfRange(values, FROM, SIZE));
          for (int share : new int[] {2, 40}) {
            int[] rows = oneRowIn(share);
            out = new long[rows.length];
            packed.gather(FROM, rows, rows.length, out, scratch);
            assertThat(out)
                .isEqualTo(Arrays.stream(rows).mapToLong(i -> values[FROM + i]).toArray());
          }
        });
  }

  private interface Filter {
    int keep(int[] rows, int count, boolean all);
  }

  private void assertKeeps(long[] values, LongPredicate expected, Filter filter) {
    for (int share : new int[] {1, 2, 40}) {
      int[] candidates = oneRowIn(share);
      int[] rows = share == 1 ? new int[COUNT] : candidates.clone();
      int kept = filter.keep(rows, candidates.length, share == 1);
      assertThat(Arrays.copyOf(rows, kept))
          .isEqualTo(
              Arrays.stream(candidates).filter(i -> expected.test(values[FROM + i])).toArray());
    }
  }

  @Test
  void keepsTheRowsInARange() {
    forEachColumn(
        (values, packed) -> {
          long least = Math.min(values[0], values[1]);
          long most = Math.max(values[0], values[1]);
          for (long low : new long[] {Long.MIN_VALUE, least, most}) {
            for (long high : new long[] {most, Long.MAX_VALUE}) {
              assertKeeps(
                  values,
                  value -> low <= value && value <= high,
                  (rows, count, all) ->
                      packed.keepRange(low, high, FROM, rows, count, all, scratch));
            }
          }
        });
  }

  @Test
  void keepsTheRowsInASet() {
    forEachColumn(
        (values, packed) -> {
          for (long centre : new long[] {packed.minimum(), values[0], packed.maximum()}) {
            long low = Math.max(centre, Long.MIN_VALUE + 70) - 70;
            long high = Math.min(centre, Long.MAX_VALUE - 57) + 57;
            IntegerSet set = new IntegerSet(low, high);
            LongStream.rangeClosed(low, high).filter(value -> value % 3 != 0).forEach(set::add);
            assertKeeps(
                values,
                value -> low <= value && value <= high && value % 3 != 0,
                (rows, count, all) -> packed.keepMembers(set, FROM, rows, count, all, scratch));
          }
        });
  }
}
