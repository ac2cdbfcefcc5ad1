package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import dev.basalt.runtime.cpu.pipeline.Flow;
import dev.basalt.runtime.cpu.step.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's walk through a {@link Search}: the candidates left for each probe row, and the
 * current pairs, as rows of the probe's columns followed by the build's.
 */
final class Pairs implements Rows {
  /** For each probe row, its next candidate, or {@link JoinIndex#NO_ROW}. */
  final int[] candidates;

  final int[] probeRows;
  final int[] buildRows;
  final int @Nullable [] nextRows;

  private final Batch build;
  private final JoinIndex.Finder finder;
  private final int[] keyPositions;
  private final int probeWidth;
  private final @Nullable Selector residual;
  private final int[] picks;
  private final Selection ofProbe = new Selection();
  private final Selection ofBuild = new Selection();
  private Rows probe = Cursor.NO_ROWS;
  private Rows probeColumns = Cursor.NO_ROWS;
  private int size;

  Pairs(Search search, List<Column> probeLayout, Tuning tuning) {
    JoinIndex index = search.index();
    build = search.build().rows();
    finder = index.newFinder();
    nextRows = index.nextRows();
    keyPositions =
        Flow.empty(probeLayout).positions(search.keys().stream().map(KeyColumns::probe).toList());
    probeWidth = probeLayout.size();
    candidates = new int[tuning.batchRows()];
    probeRows = new int[tuning.batchRows()];
    buildRows = new int[tuning.batchRows()];
    residual =
        search.residual().equals(Literal.TRUE)
            ? null
            : new Selector(
                search.residual(), Flow.concat(probeLayout, search.build().layout()), tuning);
    picks = new int[residual == null ? 0 : tuning.batchRows()];
  }

  boolean hasResidual() {
    return residual != null;
  }

  /** The candidate that follows this one. */
  int after(int candidate) {
    return nextRows == null ? JoinIndex.NO_ROW : nextRows[candidate];
  }

  /** Finds each row's first candidate. */
  void start(Rows input) {
    probe = input;
    finder.find(Flow.columns(input, keyPositions), input.size(), candidates);
  }

  /** Takes the pairs just written to the two arrays, and keeps those that pass the residual. */
  void check(int count) {
    point(count);
    if (residual != null && count > 0) {
      int passed = residual.select(this, picks);
      if (passed < count) {
        for (int i = 0; i < passed; i++) {
          probeRows[i] = probeRows[picks[i]];
          buildRows[i] = buildRows[picks[i]];
        }
        point(passed);
      }
    }
  }

  private void point(int count) {
    size = count;
    boolean everyRowOnce = nextRows == null && count == probe.size();
    probeColumns = everyRowOnce ? probe : ofProbe.of(probe, probeRows, count);
    ofBuild.of(build, buildRows, count);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector column(int index) {
    return index < probeWidth ? probeColumns.column(index) : ofBuild.column(index - probeWidth);
  }
}
