package dev.basalt.core.segment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IntegerSetTest {
  private static final long[] DISTANCES = {0, 1L << 30, 1L << 31, 1L << 32, Long.MIN_VALUE};

  @Test
  void holdsItsMembersAndNothingThatSharesTheirLowBits() {
    for (int span : new int[] {1, 63, 64, 65, 128}) {
      for (long minimum : new long[] {Long.MIN_VALUE, -40, Long.MAX_VALUE - span + 1}) {
        IntegerSet set = new IntegerSet(minimum, minimum + span - 1);
        for (int offset = 0; offset < span; offset += 2) {
          set.add(minimum + offset);
        }
        for (int offset = -130; offset < 260; offset++) {
          for (long distance : DISTANCES) {
            boolean member = distance == 0 && offset >= 0 && offset < span && offset % 2 == 0;
            assertThat(set.has(minimum + offset + distance)).isEqualTo(member ? 1 : 0);
          }
        }
      }
    }
  }
}
