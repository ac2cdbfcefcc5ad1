package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Join;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import dev.basalt.runtime.cpu.pipeline.Cursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Semi, anti and mark joins whose left input streams. Each probe row starts as FALSE, and takes the
 * outcome of the first pass that finds it a partner.
 */
final class ExistenceProbe implements Cursor {
  private static final byte FALSE = 0;
  private static final byte TRUE = 1;
  private static final byte UNKNOWN = 2;

  /**
   * One attempt to find partners.
   *
   * @param unknown whether a partner makes the row's mark NULL rather than TRUE
   * @param onlyIfNull if not empty, the pass is for the rows with a NULL in one of these columns
   */
  record Pass(Search search, boolean unknown, List<Column> onlyIfNull) {}

  /** What all threads' cursors share. An output that is not in the probe's layout is the mark. */
  record Spec(
      Join.Kind kind,
      List<Pass> passes,
      List<Column> probeLayout,
      List<Column> outputs,
      Carry carry) {}

  private final Cursor input;
  private final Spec spec;
  private final Tuning tuning;
  private final @Nullable Pairs[] pairsByPass;
  private final byte[] outcomes;
  private final int[] active;
  private final Selection kept = new Selection();
  private final LongVector marks = new LongVector();
  private @Nullable Batch probe;
  private int pass;
  private int activeCount;

  ExistenceProbe(Cursor input, Spec spec, Tuning tuning) {
    this.input = input;
    this.spec = spec;
    this.tuning = tuning;
    pairsByPass = new Pairs[spec.passes().size()];
    outcomes = new byte[tuning.batchRows()];
    active = new int[tuning.batchRows()];
  }

  @Override
  public @Nullable Batch next() {
    if (probe == null) {
      Batch batch = input.next();
      if (batch == null || batch.size() == 0) {
        return batch;
      }
      probe = batch;
      pass = -1;
      recallOutcomes(batch);
    }
    Batch batch = probe;
    if (activeCount > 0) {
      checkCandidates(pairs());
    }
    while (activeCount == 0 && pass + 1 < pairsByPass.length) {
      pass++;
      startPass(batch);
    }
    if (activeCount > 0) {
      return NO_ROWS;
    }
    probe = null;
    return spec.carry().isLast() ? output(batch) : passOutcomesOn(batch);
  }

  private void recallOutcomes(Batch batch) {
    if (spec.carry().isPresent()) {
      long[] earlier = spec.carry().outcomes(batch);
      for (int row = 0; row < batch.size(); row++) {
        outcomes[row] = (byte) earlier[row];
      }
    } else {
      Arrays.fill(outcomes, 0, batch.size(), FALSE);
    }
  }

  private Batch passOutcomesOn(Batch batch) {
    long[] later = spec.carry().outcomes(batch);
    for (int row = 0; row < batch.size(); row++) {
      later[row] = outcomes[row];
    }
    return NO_ROWS;
  }

  private Pairs pairs() {
    Pairs pairs = pairsByPass[pass];
    if (pairs == null) {
      pairs = new Pairs(spec.passes().get(pass).search(), spec.probeLayout(), tuning);
      pairsByPass[pass] = pairs;
    }
    return pairs;
  }

  private byte outcomeOfPass() {
    return spec.passes().get(pass).unknown() ? UNKNOWN : TRUE;
  }

  private void startPass(Batch batch) {
    List<Column> onlyIfNull = spec.passes().get(pass).onlyIfNull();
    List<Vector> nullable = new ArrayList<>();
    for (Column column : onlyIfNull) {
      Vector vector = batch.column(spec.probeLayout().indexOf(column));
      if (vector.mayHaveNulls()) {
        nullable.add(vector);
      }
    }
    if (!onlyIfNull.isEmpty() && nullable.isEmpty()) {
      return;
    }
    Pairs pairs = pairs();
    pairs.start(batch);
    byte outcome = outcomeOfPass();
    // A row that an earlier block left unknown may still become TRUE.
    int settled = TRUE | outcome;
    int count = 0;
    for (int row = 0; row < batch.size(); row++) {
      active[count] = row;
      boolean eligible =
          (outcomes[row] & settled) == 0
              && (nullable.isEmpty() || BuildSide.anyNull(nullable, row));
      count += eligible ? ~pairs.candidates[row] >>> 31 : 0;
    }
    activeCount = pairs.hasResidual() ? count : 0;
    for (int i = activeCount; i < count; i++) {
      outcomes[active[i]] = outcome;
    }
  }

  /** Tries a few candidates of every undecided row, so that an early match ends a long chain. */
  private void checkCandidates(Pairs pairs) {
    int share = pairs.probeRows.length / activeCount;
    int count = 0;
    for (int i = 0; i < activeCount; i++) {
      int row = active[i];
      int candidate = pairs.candidates[row];
      for (int taken = 0;
          taken < share && candidate >= 0;
          taken++, candidate = pairs.after(candidate)) {
        pairs.probeRows[count] = row;
        pairs.buildRows[count++] = candidate;
      }
      pairs.candidates[row] = candidate;
    }
    pairs.check(count);
    byte outcome = outcomeOfPass();
    for (int i = 0; i < pairs.size(); i++) {
      outcomes[pairs.probeRows[i]] = outcome;
      pairs.candidates[pairs.probeRows[i]] = JoinIndex.NO_ROW;
    }
    int remaining = 0;
    for (int i = 0; i < activeCount; i++) {
      active[remaining] = active[i];
      remaining += ~pairs.candidates[active[remaining]] >>> 31;
    }
    activeCount = remaining;
  }

  private Batch output(Batch batch) {
    Rows rows = batch;
    if (spec.kind() == Join.Kind.MARK) {
      marks.reset(batch.size());
      for (int row = 0; row < batch.size(); row++) {
        marks.values()[row] = outcomes[row] & TRUE;
        if (outcomes[row] == UNKNOWN) {
          marks.setNull(row);
        }
      }
    } else {
      int flip = spec.kind() == Join.Kind.ANTI ? 1 : 0;
      int count = 0;
      for (int row = 0; row < batch.size(); row++) {
        active[count] = row;
        count += outcomes[row] ^ flip;
      }
      rows = count == batch.size() ? batch : kept.of(batch, active, count);
    }
    Vector[] columns = new Vector[spec.outputs().size()];
    for (int i = 0; i < columns.length; i++) {
      int position = spec.probeLayout().indexOf(spec.outputs().get(i));
      columns[i] = position < 0 ? marks : rows.column(position);
    }
    return new Batch(columns, rows.size(), batch.sequence());
  }
}
