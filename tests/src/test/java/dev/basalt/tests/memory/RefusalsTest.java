package dev.basalt.tests.memory;

import static dev.basalt.tests.disk.Databases.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.driver.session.Session;
import dev.basalt.tests.disk.Databases;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What cannot be held fails, and leaves the connection and the host as they were. */
class RefusalsTest extends SmallLimitTestBase {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT max(md5(repeat(n::VARCHAR, 500000))) FROM range(1000, 3000) t(n)",
        "SELECT repeat(n::VARCHAR, 500000) FROM range(1000, 3000) t(n)",
        "SELECT len(range(n * 500)) FROM range(1000, 3000) t(n)"
      })
  void largeValuesAreRefusedBeforeTheyAreMade(String sql) throws SQLException {
    assertFails("53200", () -> query(sql))
        .hasMessageContainingAll("an expression needs", "memory_limit");
    assertThat(budget().used()).isZero();
    assertThat(query("SELECT 1")).isEqualTo("1");
  }

  @Test
  void oneValueLargerThanTheLimitNamesItsOperator() throws SQLException {
    assertFails(
            "53200",
            () ->
                query(
                    "SELECT len(string_agg(lpad(n::VARCHAR, 200, 'x'), '')) FROM range(50000) t(n)"))
        .hasMessageContainingAll("aggregat", "needs", "memory_limit");
    assertThat(budget().used()).isZero();
  }

  @Test
  void aResultOfLongValuesRunsOnlyALittleAhead() throws SQLException {
    run("SET threads = 64");
    try (Statement statement = connection.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT lpad(n::VARCHAR, 400, 'x') FROM range(50000) t(n)")) {
      int count = 0;
      while (rows.next()) {
        count++;
      }
      assertThat(count).isEqualTo(50_000);
    }
  }

  @Test
  void aHeapThatTheHostHasFilledGives53200AndThenRecovers() throws Exception {
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                GreedyHost.class.getName())
            .redirectErrorStream(true)
            .start();
    assertThat(host.inputReader().lines())
        .containsExactly("400000", "53200 OutOfMemoryError", "held 0", "400000");
    assertThat(host.waitFor()).isZero();
  }

  /** Takes nearly all of the heap for itself, which the budget cannot know. */
  static final class GreedyHost {
    private static final String QUERY =
        "SELECT count(*) FROM (SELECT DISTINCT n * 1000003 FROM range(400000) t(n))";

    public static void main(String[] arguments) throws SQLException {
      try (Connection connection = DriverManager.getConnection("jdbc:basalt:?threads=4")) {
        System.out.println(Databases.query(connection, QUERY));
        List<byte[]> ballast = new ArrayList<>(4096);
        try {
          while (true) {
            ballast.add(new byte[64 << 10]);
          }
        } catch (OutOfMemoryError full) {
          for (int i = 0; i < 64; i++) {
            ballast.remove(ballast.size() - 1);
          }
        }
        try {
          System.out.println(Databases.query(connection, QUERY));
        } catch (SQLException e) {
          ballast.clear();
          Throwable cause = e;
          while (cause.getCause() != null) {
            cause = cause.getCause();
          }
          System.out.println(e.getSQLState() + " " + cause.getClass().getSimpleName());
        }
        System.out.println("held " + connection.unwrap(Session.class).database().memory().used());
        System.out.println(Databases.query(connection, QUERY));
      }
    }
  }
}
