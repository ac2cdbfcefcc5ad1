package dev.basalt.runtime.cpu.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ReorderBufferTest {
  @Test
  void onceItsBytesAreUsedUpOnlyTheHeadMayAddOneBatch() {
    LongVector numbers = new LongVector();
    numbers.reset(100);
    Batch batch = new Batch(new Vector[] {numbers}, 100, 0);
    ReorderBuffer buffer = new ReorderBuffer(3, 2, batch.bytes());
    buffer.add(1, batch);
    assertThat(buffer.hasRoomFor(1)).isFalse();
    assertThat(buffer.hasRoomFor(0)).isTrue();
    buffer.add(0, batch);
    assertThat(buffer.hasRoomFor(0)).isFalse();
    buffer.finish(0);
    assertThat(Arrays.asList(buffer.poll(), buffer.poll())).containsOnly(batch);
    assertThat(buffer.hasRoomFor(2)).isTrue();
  }

  @Test
  void morselsWithoutRowsRunOnlySoFarAheadOfTheReader() {
    ReorderBuffer buffer = new ReorderBuffer(100_000, 2, Long.MAX_VALUE);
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
