package dev.basalt.runtime.cpu.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReorderBufferTest {
  @Test
  void morselsWithoutRowsRunOnlySoFarAheadOfTheReader() {
    ReorderBuffer buffer = new ReorderBuffer(100_000, 2);
    int morsel = 0;
    while (morsel < 100_000 && buffer.hasRoomFor(morsel)) {
      buffer.finish(morsel++);
    }
    assertThat(morsel).isLessThan(100_000);
    assertThat(buffer.isReady()).isTrue();
    assertThat(buffer.poll()).isNull();
    assertThat(buffer.hasRoomFor(morsel)).isTrue();
  }
}
