package dev.basalt.runtime.cpu.join;

import dev.basalt.core.function.Finder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Offers every build row to every probe row: a nested-loop join. */
final class KeylessIndex implements JoinIndex {
  private final int[] nextRows;

  KeylessIndex(int rowCount, JoinMemory memory) {
    memory.use(4L * rowCount);
    nextRows = new int[rowCount];
    Arrays.setAll(nextRows, row -> row + 1 < rowCount ? row + 1 : NO_ROW);
  }

  @Override
  public Finder newFinder() {
    return (keys, count, firstRows) ->
        Arrays.fill(firstRows, 0, count, nextRows.length == 0 ? NO_ROW : 0);
  }

  @Override
  public int @Nullable [] nextRows() {
    return nextRows.length > 1 ? nextRows : null;
  }
}
