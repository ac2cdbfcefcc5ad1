package dev.basalt.core.ir;

import dev.basalt.core.type.DataType;

/** Hands out the ids of one plan's nodes and columns. */
public final class IdSource {
  private int next;

  public int nextId() {
    return next++;
  }

  public Column column(String name, DataType type) {
    return new Column(nextId(), name, type);
  }
}
