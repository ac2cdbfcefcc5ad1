package dev.basalt.tpch.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class TimingTest {
  @Test
  void takesEachEnginesOwnMedian() {
    assertThat(Timing.median(List.of(new Timing(9, 2), new Timing(1, 30), new Timing(4, 1))))
        .contains(new Timing(4, 2));
    assertThat(Timing.median(List.of(new Timing(1, 8), new Timing(2, 4))))
        .contains(new Timing(1.5, 6));
    assertThat(Timing.median(List.of())).isEmpty();
  }

  @Test
  void averagesRatiosGeometrically() {
    Timing mean =
        Timing.geometricMean(List.of(new Timing(1, 8), new Timing(100, 50))).orElseThrow();
    assertThat(mean.subjectMillis()).isCloseTo(10, within(1e-9));
    assertThat(mean.ratio()).isCloseTo(2, within(1e-9));
  }
}
