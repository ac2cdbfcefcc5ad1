package dev.basalt.core.runtime;

import dev.basalt.core.vector.Batch;

/**
 * Choices that change how a query runs and never what it returns. Tests turn them to their extremes
 * to reach, with small tables, the paths that otherwise need large ones.
 *
 * @param batchRows the most rows in a batch; every other size threshold is a multiple of it
 * @param collidingHashes whether hash tables keep only a few bits of each hash
 */
public record Tuning(
    int batchRows, CodeGeneration codeGeneration, boolean collidingHashes, Spilling spilling) {
  public static final Tuning DEFAULT =
      new Tuning(Batch.TARGET_SIZE, CodeGeneration.WHEN_HOT, false);

  public Tuning(int batchRows, CodeGeneration codeGeneration, boolean collidingHashes) {
    this(batchRows, codeGeneration, collidingHashes, Spilling.WHEN_NEEDED);
  }

  /** When operators spill. If that is forced, every stored batch goes to disk. */
  public enum Spilling {
    WHEN_NEEDED,
    /** Each operator partitions its rows, and then each partition again. */
    TWICE,
    /** Nothing ever fits, so each operator ends in its last resort. */
    ALWAYS
  }

  /** When loops are generated. */
  public enum CodeGeneration {
    NEVER,
    WHEN_HOT,
    ALWAYS
  }
}
