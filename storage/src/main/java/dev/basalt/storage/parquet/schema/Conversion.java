package dev.basalt.storage.parquet.schema;

import dev.basalt.core.vector.Vector;

/** Turns stored values into those of a column's type, and refuses any that the type cannot hold. */
public interface Conversion {
  Conversion NONE = (stored, spare) -> stored;

  /**
   * Returns either vector, overwritten.
   *
   * @param stored longs for booleans and integers, doubles for both floating types, or else bytes
   *     that eight more follow; none is NULL
   * @param spare a vector of the column's type
   */
  Vector apply(Vector stored, Vector spare);
}
