package dev.basalt.tpch.data;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** Produces the text of a workload's files. */
public interface RowSource {
  /** Writes one line for each row of each table, and returns how many each had. */
  Map<Table, Long> write(Map<Table, OutputStream> files) throws IOException;
}
