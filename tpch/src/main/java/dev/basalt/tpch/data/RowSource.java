package dev.basalt.tpch.data;

import java.io.IOException;
import java.io.OutputStream;

/** Produces the text of a table's file. */
public interface RowSource {
  /** Writes one line for each row and returns how many there were. */
  long write(Table table, OutputStream out) throws IOException;
}
