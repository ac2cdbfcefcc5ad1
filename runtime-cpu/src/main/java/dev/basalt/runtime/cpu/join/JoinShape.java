package dev.basalt.runtime.cpu.join;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a join computes, whichever of its rows it is given.
 *
 * @param residual what is left of the condition besides its keys
 * @param test a mark join's test, and otherwise TRUE
 * @param deciding the right input's column whose {@link Extremes} settle a semi, anti or mark join
 */
record JoinShape(
    Join.Kind kind,
    boolean buildsLeft,
    List<Column> outputs,
    List<KeyColumns> keys,
    Expr residual,
    Expr test,
    List<KeyColumns> testKeys,
    Expr testResidual,
    @Nullable Column deciding) {
  /** The most that an index takes for a row while it is made, with the row's match flag. */
  private static final int INDEX_BYTES = 54;

  private static final int KEYLESS_INDEX_BYTES = 6;

  /** Whether a probe row without a match can reach the output. */
  boolean keepsProbe() {
    return kind == Join.Kind.FULL || (!buildsLeft && keepsLeft());
  }

  /** Whether a build row without a match can reach the output. */
  boolean keepsBuild() {
    return kind == Join.Kind.FULL || (buildsLeft && keepsLeft());
  }

  private boolean keepsLeft() {
    return kind != Join.Kind.INNER && kind != Join.Kind.SEMI;
  }

  /** Whether what becomes of a probe row depends on all the build rows together. */
  boolean judgesProbeRows() {
    return kind == Join.Kind.FULL || (!buildsLeft && kind != Join.Kind.INNER);
  }

  /** Whether what becomes of a build row depends on all the probe rows together. */
  boolean judgesBuildRows() {
    return kind == Join.Kind.FULL || (buildsLeft && kind != Join.Kind.INNER);
  }

  /** Whether this is a plain IN on one value, where a NULL makes every pair unknown alike. */
  boolean isPlainIn() {
    return keys.isEmpty()
        && testKeys.size() == 1
        && residual.equals(Literal.TRUE)
        && testResidual.equals(Literal.TRUE);
  }

  List<KeyColumns> allKeys() {
    return Flow.concat(keys, testKeys);
  }

  Expr andResidual(Expr predicate) {
    return Exprs.and(Flow.concat(Exprs.conjuncts(residual), Exprs.conjuncts(predicate)));
  }

  /** The most memory that a build side of this size takes, from its batches to its index. */
  long peakBytes(long rows, long bytes) {
    return bytes + Math.max(bytes, searchBytes(rows, bytes));
  }

  /** The most that it takes to search a build side of this size, besides the rows themselves. */
  long searchBytes(long rows, long bytes) {
    return indexBytes(rows, !keys.isEmpty() || !testKeys.isEmpty())
        + lateIndexBytes(rows)
        + (testKeys.isEmpty() ? 0 : bytes);
  }

  /** For the indexes that a mark join makes only once it has to look for unknown pairs. */
  long lateIndexBytes(long rows) {
    return test.equals(Literal.TRUE) ? 0 : 2 * indexBytes(rows, !keys.isEmpty());
  }

  private static long indexBytes(long rows, boolean keyed) {
    return rows * (keyed ? INDEX_BYTES : KEYLESS_INDEX_BYTES);
  }
}
