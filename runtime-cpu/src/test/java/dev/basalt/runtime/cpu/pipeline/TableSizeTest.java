package dev.basalt.runtime.cpu.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TableSizeTest {
  private static final int ROWS = 100;
  private static final long VALUE_BYTES = 100_000;

  private static BytesVector dictionary() {
    BytesVector dictionary = new BytesVector();
    dictionary.append("x".repeat((int) VALUE_BYTES));
    dictionary.freeze();
    return dictionary;
  }

  private static Batch codedBy(BytesVector dictionary) {
    BytesVector text = new BytesVector();
    text.reset(ROWS);
    Arrays.fill(text.editCodes(dictionary), 0);
    return new Batch(new Vector[] {text}, ROWS, 0);
  }

  @Test
  void aDictionaryCountsOnceUntilAnotherMakesAllRowsPlain() {
    BytesVector shared = dictionary();
    TableSize size = new TableSize();
    for (int batch = 0; batch < 9; batch++) {
      assertThat(size.add(codedBy(shared))).isBetween(VALUE_BYTES, 2 * VALUE_BYTES);
    }
    assertThat(size.add(codedBy(dictionary()))).isGreaterThan(10 * ROWS * VALUE_BYTES);
  }

  @Test
  void aColumnThatWillBeCopiedCountsAsPlain() {
    assertThat(new TableSize(0).add(codedBy(dictionary()))).isGreaterThan(ROWS * VALUE_BYTES);
  }
}
