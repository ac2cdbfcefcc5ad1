package dev.basalt.runtime.cpu.join;

import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * Semi, anti and mark joins whose left input is in memory: flags its rows, and returns none itself.
 */
final class FlaggingProbe implements Cursor {
  private final Cursor input;
  private final Pairs pairs;
  private final MatchFlags matches;
  private final int decidingPosition;
  private final Extremes extremes = new Extremes();
  private int size;
  private int nextRow;

  /**
   * Unless the position is negative, only the {@link Extremes} of the column there need be tried.
   */
  FlaggingProbe(Cursor input, Pairs pairs, MatchFlags matches, int decidingPosition) {
    this.decidingPosition = decidingPosition;
    this.input = input;
    this.pairs = pairs;
    this.matches = matches;
  }

  @Override
  public @Nullable Batch next() {
    if (nextRow == size) {
      Batch batch = input.next();
      if (batch == null || batch.size() == 0) {
        return batch;
      }
      size = batch.size();
      nextRow = 0;
      pairs.start(batch);
      if (decidingPosition >= 0) {
        extremes.dropRedundant(pairs.candidates, size, batch.column(decidingPosition));
      }
    }
    if (pairs.hasResidual()) {
      pairs.check(pairUnflagged());
      for (int i = 0; i < pairs.size(); i++) {
        matches.set(pairs.buildRows[i]);
      }
    } else {
      flagChains();
    }
    return NO_ROWS;
  }

  /** Whoever flags a key's first row flags them all, so each chain is walked about once. */
  private void flagChains() {
    for (int row = 0; row < size; row++) {
      int first = pairs.candidates[row];
      if (first >= 0 && !matches.isSet(first)) {
        for (int candidate = first; candidate >= 0; candidate = pairs.after(candidate)) {
          matches.set(candidate);
        }
      }
    }
    nextRow = size;
  }

  private int pairUnflagged() {
    int count = 0;
    int visited = 0;
    for (int row = nextRow; row < size; row++) {
      for (int candidate = pairs.candidates[row];
          candidate >= 0;
          candidate = nextUnflagged(candidate)) {
        if (visited++ == pairs.probeRows.length) {
          pairs.candidates[row] = candidate;
          nextRow = row;
          return count;
        }
        pairs.probeRows[count] = row;
        pairs.buildRows[count] = candidate;
        count += matches.isSet(candidate) ? 0 : 1;
      }
    }
    nextRow = size;
    return count;
  }

  /**
   * Cuts flagged rows out of the chain on its way, so that no later row walks past them again.
   * Threads may race here: a flag is never cleared, so every link that any of them writes is right.
   */
  private int nextUnflagged(int candidate) {
    int[] nextRows = pairs.nextRows;
    if (nextRows == null) {
      return JoinIndex.NO_ROW;
    }
    int next = nextRows[candidate];
    while (next >= 0 && matches.isSet(next)) {
      next = nextRows[next];
      nextRows[candidate] = next;
    }
    return next;
  }
}
