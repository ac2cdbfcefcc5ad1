package dev.basalt.runtime.cpu.codegen;

import dev.basalt.core.vector.Vector;

/**
 * A generated loop. It has no state, and everything particular to a query is an argument, so one
 * class serves every query of the same shape.
 *
 * <p>A loop is a speculation: that 64 bits suffice and that no row raises an error. When it fails,
 * the per-batch path takes over and gives the exact result, or the exact error.
 */
public interface Loop {
  /**
   * Processes {@code count} rows.
   *
   * @param helpers the kernels to call, and the vectors or accumulators to write
   * @param rows receives the rows that pass the predicate, or gives each row's group
   * @return the number of rows passed, or the complement of the first row that it failed at
   */
  int run(Vector[] inputs, long[] constants, Object[] helpers, int[] rows, int count);
}
