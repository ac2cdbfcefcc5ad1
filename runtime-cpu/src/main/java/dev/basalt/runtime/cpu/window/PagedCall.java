package dev.basalt.runtime.cpu.window;

import dev.basalt.core.vector.Vector;

/** A call that is ready to run on a stored partition. */
interface PagedCall {
  static PagedCall of(WindowCall call, StoredPartition partition) {
    return call instanceof AggregateCall aggregate
        ? PagedAggregates.of(aggregate, partition)
        : (page, result) -> page.evaluate(call.prepare(page), result);
  }

  /** Replaces the vector's contents with the values for a page's rows. */
  void compute(PageRows page, Vector result);

  /** Whether it holds rows from page to page, so that one thread must give it them all. */
  default boolean holdsRows() {
    return false;
  }

  /** Frees the rows that it holds. */
  default void release() {}
}
