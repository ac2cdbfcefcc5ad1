package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A result that is larger than the heap, in a JVM that must then end by itself. */
class StreamingTest {
  // About 31 bytes each, so even the default does not fit.
  private static final long ROWS = Long.getLong("streaming.rows", 10_000_000);
  private static final boolean STORED = Boolean.getBoolean("streaming.stored");

  @Test
  void rowsStreamThroughASmallHeap(@TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                // As on a locked-down host, there is nowhere to unpack a native library or park the
                // rows.
                "-Djava.io.tmpdir=" + (STORED ? folder : folder.resolve("missing")),
                "-cp",
                System.getProperty("java.class.path"),
                Client.class.getName(),
                String.valueOf(ROWS),
                STORED ? folder.resolve("database").toString() : "")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(20, TimeUnit.MINUTES)).as("the JVM ends by itself").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(output)).endsWith(ROWS + " rows in order");
    assertThat(process.exitValue()).isZero();
  }

  /** Reads the rows from a series or, given a folder, from a table that it first stores there. */
  static final class Client {
    private Client() {}

    public static void main(String[] arguments) throws SQLException {
      // Left open, and with a timeout, so that every kind of thread is there at the end.
      Statement statement =
          DriverManager.getConnection("jdbc:basalt:" + arguments[1] + "?threads=4")
              .createStatement();
      statement.setQueryTimeout(3600);
      String query =
          "SELECT n, -n AS negative, 'row ' || n AS label FROM generate_series(1, %s) g(n)"
              .formatted(arguments[0]);
      if (!arguments[1].isEmpty()) {
        statement.execute("CREATE TABLE t AS " + query);
        query = "SELECT * FROM t";
      }
      ResultSet rows = statement.executeQuery(query);
      long count = 0;
      while (rows.next()) {
        count++;
        if (rows.getLong(1) != count
            || rows.getLong(2) != -count
            || (count % 1000 == 0 && !rows.getString(3).equals("row " + count))) {
          throw new IllegalStateException("Row " + count + " is wrong");
        }
      }
      System.out.print(count + " rows in order");
    }
  }
}
