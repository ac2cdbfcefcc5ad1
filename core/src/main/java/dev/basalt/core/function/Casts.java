package dev.basalt.core.function;

import dev.basalt.core.type.DataType;

/** Conversions between types. */
public final class Casts {
  private Casts() {}

  /** The kernel that converts; it throws a data error for a value that does not convert. */
  public static Kernel kernel(DataType from, DataType to) {
    throw new UnsupportedOperationException();
  }
}
