package dev.basalt.shell;

import java.io.IOException;
import java.io.Writer;
import java.sql.SQLException;

/** Writes results in one format. */
interface ResultPrinter {
  void print(ResultText result, Writer out) throws SQLException, IOException;

  /** Writes the result of EXPLAIN, which is one value of many lines. */
  default void printPlan(ResultText result, Writer out) throws SQLException, IOException {
    print(result, out);
  }
}
