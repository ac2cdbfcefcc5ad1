package dev.basalt.core.aggregate;

import dev.basalt.core.vector.Vector;

/**
 * One aggregate function's state for many groups, numbered from 0. Rows are added to it; its
 * partial state can be written out as an ordinary vector and merged into another accumulator; and
 * it gives the final values. Rows with a NULL argument are ignored, unless the function is declared
 * to keep them. Once it no longer changes, several threads may finish its groups at once.
 */
public interface Accumulator {
  /** Makes room for the groups below this number. A new group has seen no rows. */
  void grow(int groups);

  /** Forgets every group. */
  void clear();

  /** Adds each row to the group at the same index. */
  void add(int[] groups, Vector[] arguments, int count);

  /** The state of the groups {@code groups[from]} onwards, in a new vector that borrows nothing. */
  Vector partial(int[] groups, int from, int count);

  /** Adds each row of partial state to the group at the same index. */
  void merge(int[] groups, Vector partial, int count);

  /** Replaces the vector's contents with the listed groups' results. */
  void finish(int[] groups, int count, Vector result);

  long bytes();

  /** What doubling its arrays takes, while the old ones are still there. */
  default long growthBytes() {
    return 2 * bytes();
  }

  /** An accumulator that a generated loop can feed with longs. Adding one never fails. */
  interface OfLongs extends Accumulator {
    void add(int group, long value);
  }

  /** An accumulator that a generated loop can feed with doubles. Adding one never fails. */
  interface OfDoubles extends Accumulator {
    void add(int group, double value);
  }
}
