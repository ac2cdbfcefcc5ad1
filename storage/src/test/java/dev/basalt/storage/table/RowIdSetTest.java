package dev.basalt.storage.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowIdSetTest {
  private static final int ROWS = 40_000;

  private static BitSet someRows(Random random) {
    BitSet rows = new BitSet();
    for (int run = random.nextInt(12); run > 0; run--) {
      int from = random.nextInt(ROWS);
      rows.set(from, Math.min(ROWS, from + (random.nextBoolean() ? 1 : random.nextInt(3000))));
    }
    return rows;
  }

  private static RowIdSet of(BitSet rows) {
    RowIdSet.Builder ids = new RowIdSet.Builder();
    for (int from = rows.nextSetBit(0);
        from >= 0;
        from = rows.nextSetBit(rows.nextClearBit(from))) {
      ids.addRange(from, rows.nextClearBit(from));
    }
    return ids.build();
  }

  private static void expect(RowIdSet actual, IntStream expected) {
    BitSet rows = expected.collect(BitSet::new, BitSet::set, BitSet::or);
    assertThat(actual.size()).isEqualTo(rows.cardinality());
    assertThat(actual.slice(0, 2 * ROWS)).isEqualTo(rows.isEmpty() ? null : rows);
  }

  @Test
  void agreesWithABitSet() {
    Random random = new Random(3);
    for (int round = 0; round < 60; round++) {
      BitSet one = someRows(random);
      BitSet other = someRows(random);
      int from = random.nextInt(ROWS);
      int to = from + random.nextInt(ROWS);
      int distance = round % 2 * random.nextInt(ROWS);
      expect(of(one).union(of(other)), IntStream.concat(one.stream(), other.stream()));
      expect(of(one).minus(of(other)), one.stream().filter(id -> !other.get(id)));
      assertThat(of(one).intersects(of(other))).isEqualTo(one.intersects(other));
      expect(
          of(one).moved(from, to, distance),
          one.stream().filter(id -> id >= from && id < to).map(id -> id + distance));
      assertThat(of(one).countFrom(from - 100))
          .isEqualTo(one.stream().filter(id -> id >= from - 100).count());
      BitSet slice = one.get(from, to);
      assertThat(of(one).slice(from, to - from)).isEqualTo(slice.isEmpty() ? null : slice);
      int[] kept = IntStream.range(0, ROWS).filter(id -> !other.get(id)).toArray();
      expect(
          of(one).minus(of(other)).closedUp(of(other)),
          IntStream.range(0, kept.length).filter(id -> one.get(kept[id])));
    }
  }
}
