package dev.basalt.core.vector;

/** Columns of one length, which may be produced only when asked for. */
public interface Rows {
  int size();

  Vector column(int index);
}
