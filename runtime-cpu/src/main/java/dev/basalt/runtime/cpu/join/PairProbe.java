package dev.basalt.runtime.cpu.join;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins that return pairs: streams each probe batch's matches, and then its unmatched rows if
 * wanted.
 */
final class PairProbe implements Cursor {
  /** The input whose rows may have one match at most. */
  enum AtMostOne {
    NEITHER,
    PROBE,
    BUILD
  }

  /**
   * What all threads' cursors share.
   *
   * @param buildMatches where to record matches, if the build's unmatched rows are wanted
   */
  record Spec(
      Search search,
      List<Column> probeLayout,
      List<Column> outputs,
      boolean keepUnmatched,
      @Nullable MatchFlags buildMatches,
      AtMostOne atMostOne,
      Carry carry) {}

  private final Cursor input;
  private final Spec spec;
  private final Pairs pairs;
  private final int[] outputPositions;
  private final boolean[] matched;
  private final Selection unmatched = new Selection();
  private final Vector[] nulls;
  private @Nullable Batch probe;
  private int nextRow;

  PairProbe(Cursor input, Spec spec, Tuning tuning) {
    this.input = input;
    this.spec = spec;
    pairs = new Pairs(spec.search(), spec.probeLayout(), tuning);
    outputPositions =
        Flow.empty(Flow.concat(spec.probeLayout(), spec.search().build().layout()))
            .positions(spec.outputs());
    matched = new boolean[spec.keepUnmatched() ? tuning.batchRows() : 0];
    nulls = Vector.of(Exprs.types(spec.outputs()));
  }

  @Override
  public @Nullable Batch next() {
    if (probe == null) {
      Batch batch = input.next();
      if (batch == null || batch.size() == 0) {
        return batch;
      }
      probe = batch;
      nextRow = 0;
      pairs.start(batch);
      recallMatches(batch);
    }
    Batch batch = probe;
    if (nextRow == batch.size()) {
      probe = null;
      return spec.carry().isLast() ? unmatchedRows(batch) : passMatchesOn(batch);
    }
    int[] nextRows = pairs.nextRows;
    pairs.check(nextRows == null ? pairUnique(batch.size()) : pairChains(batch.size(), nextRows));
    recordMatches();
    if (nextRow == batch.size() && !spec.keepUnmatched()) {
      probe = null;
    }
    return pairs.size() == 0
        ? NO_ROWS
        : new Batch(Flow.columns(pairs, outputPositions), pairs.size(), batch.sequence());
  }

  private void recallMatches(Batch batch) {
    if (spec.carry().isPresent()) {
      long[] earlier = spec.carry().outcomes(batch);
      for (int row = 0; row < batch.size(); row++) {
        matched[row] = earlier[row] != 0;
      }
    } else {
      Arrays.fill(matched, false);
    }
  }

  private Batch passMatchesOn(Batch batch) {
    long[] later = spec.carry().outcomes(batch);
    for (int row = 0; row < batch.size(); row++) {
      later[row] = matched[row] ? 1 : 0;
    }
    return NO_ROWS;
  }

  private int pairUnique(int size) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      int candidate = pairs.candidates[row];
      pairs.probeRows[count] = row;
      pairs.buildRows[count] = candidate;
      count += ~candidate >>> 31;
    }
    nextRow = size;
    return count;
  }

  private int pairChains(int size, int[] nextRows) {
    int count = 0;
    for (int row = nextRow; row < size; row++) {
      for (int candidate = pairs.candidates[row]; candidate >= 0; candidate = nextRows[candidate]) {
        if (count == pairs.probeRows.length) {
          pairs.candidates[row] = candidate;
          nextRow = row;
          return count;
        }
        pairs.probeRows[count] = row;
        pairs.buildRows[count++] = candidate;
      }
    }
    nextRow = size;
    return count;
  }

  private void recordMatches() {
    if (spec.keepUnmatched()) {
      for (int i = 0; i < pairs.size(); i++) {
        refuseIf(spec.atMostOne() == AtMostOne.PROBE && matched[pairs.probeRows[i]]);
        matched[pairs.probeRows[i]] = true;
      }
    }
    MatchFlags buildMatches = spec.buildMatches();
    for (int i = 0; buildMatches != null && i < pairs.size(); i++) {
      if (spec.atMostOne() == AtMostOne.BUILD) {
        refuseIf(buildMatches.getAndSet(pairs.buildRows[i]));
      } else {
        buildMatches.set(pairs.buildRows[i]);
      }
    }
  }

  private static void refuseIf(boolean secondMatch) {
    if (secondMatch) {
      throw ErrorCode.CARDINALITY_VIOLATION.exception(
          "A subquery used as a value returned more than one row; aggregate it or add LIMIT 1");
    }
  }

  private Batch unmatchedRows(Batch batch) {
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      pairs.probeRows[count] = row;
      count += matched[row] ? 0 : 1;
    }
    if (count == 0) {
      return NO_ROWS;
    }
    unmatched.of(batch, pairs.probeRows, count);
    Vector[] columns = nulls.clone();
    for (int i = 0; i < columns.length; i++) {
      if (outputPositions[i] < spec.probeLayout().size()) {
        columns[i] = unmatched.column(outputPositions[i]);
      } else {
        columns[i].fillWithNulls(count);
      }
    }
    return new Batch(columns, count, batch.sequence());
  }
}
