package dev.basalt.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.vector.Hashing;
import dev.basalt.driver.session.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Aggregations whose state is several times the memory limit. */
class SpilledGroupingTest {
  /** The numbers below 300,000, in an order of which the runtime knows nothing. */
  private static final String NUMBERS =
      "(SELECT i * 7 % 300000 AS n FROM generate_series(0, 299999) s(i)) t";

  private Path folder;
  private Connection connection;

  @BeforeEach
  void connect(@TempDir Path temporary) throws SQLException {
    folder = temporary;
    Properties settings = new Properties();
    settings.setProperty("temp_directory", folder.toString());
    connection = DriverManager.getConnection("jdbc:basalt:?threads=2&memory_limit=6MB", settings);
  }

  @AfterEach
  void leavesNothing() throws SQLException, IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(usedMemory()).isZero();
      assertThat(files.filter(Files::isRegularFile).map(file -> file.toFile().length()))
          .allMatch(length -> length == 0);
    } finally {
      connection.close();
    }
  }

  private long usedMemory() throws SQLException {
    return connection.unwrap(Session.class).database().memory().used();
  }

  private static List<String> rows(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      List<String> rows = new ArrayList<>();
      while (result.next()) {
        List<String> values = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          values.add(result.getString(i));
        }
        rows.add(String.join("|", values));
      }
      return rows;
    }
  }

  private void check(String sql, String... expected) throws SQLException {
    assertThat(rows(connection, sql)).as(sql).containsExactly(expected);
  }

  @Test
  void manyGroups() throws SQLException {
    check(
        "SELECT count(*), min(c), max(c), sum(s) FROM (SELECT count(*) c, sum(n) s FROM "
            + NUMBERS
            + " GROUP BY 'a rather long key ' || n % 150000)",
        "150000|2|2|44999850000");
    check(
        "SELECT count(*), sum(c) FROM (SELECT count(*) c FROM "
            + NUMBERS
            + " GROUP BY ROLLUP (n % 10, n))",
        "300011|900000");
  }

  @Test
  void setOperations() throws SQLException {
    String sql =
        "SELECT count(*) FROM (SELECT n FROM " + NUMBERS + " @ SELECT n * 2 FROM " + NUMBERS + ")";
    check(sql.replace("@", "UNION"), "450000");
    check(sql.replace("@", "INTERSECT"), "150000");
    check(sql.replace("@", "EXCEPT ALL"), "150000");
  }

  @Test
  void distinctValuesOfOneGroup() throws SQLException {
    String measures = "count(DISTINCT 'value ' || n), sum(DISTINCT n // 2), count(*)";
    check("SELECT " + measures + " FROM " + NUMBERS, "300000|11249925000|300000");
    check(
        "SELECT " + measures + " FROM " + NUMBERS + " GROUP BY n < 0", "300000|11249925000|300000");
  }

  @Test
  void quantilesAndModeOfAGroupLargerThanMemory() throws SQLException {
    check(
        "SELECT median(n), quantile_disc(n, [0.1, 1]), mode(least(n, 299998)), count(*),"
            + " median(n) FILTER (WHERE n < 0) FROM "
            + NUMBERS,
        "149999.5|[29999, 299999]|299998|300000|null");
  }

  @Test
  void oneHeavyKeyAmongManyLightOnes() throws SQLException {
    check(
        "SELECT count(*), sum(m) FILTER (WHERE k IS NULL), count(*) FILTER (WHERE k = m) FROM"
            + " (SELECT CASE WHEN n >= 250001 THEN n END k, quantile_disc(n, 0.5) m FROM "
            + NUMBERS
            + " GROUP BY 1)",
        "50000|125000|49999");
  }

  @Test
  void anOrderedAggregateNeedsRoomOnlyForItsResult() throws SQLException {
    check(
        "SELECT string_agg(CASE WHEN n % 100000 = 1 THEN 'x' || n ELSE '' END, '' ORDER BY n DESC),"
            + " string_agg(CASE WHEN n IN (1, 7, 299999) THEN n || ';' ELSE '' END, '') FROM "
            + NUMBERS,
        "x200001x100001x1|7;299999;1;");
  }

  @Test
  void aSortedKeyWithMoreGroupsInAMorselThanFit() throws SQLException {
    check(
        "SELECT count(*), min(c), max(c) FROM (SELECT count(*) c FROM generate_series(1, 400) a(i),"
            + " generate_series(0, 399) b(j) GROUP BY i, 'a rather long key ' || j % 200)",
        "80000|2|2");
  }

  @Test
  void keysWhoseHashesAreAllEqual() throws SQLException {
    try (Connection spilling = Mode.ALWAYS_SPILLED.connect();
        Statement statement = spilling.createStatement()) {
      statement.execute("CREATE TABLE t (a BIGINT, b BIGINT)");
      try (PreparedStatement insert = spilling.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
        for (long row = 0; row < 80; row++) {
          insert.setLong(1, row % 40);
          insert.setLong(2, -Hashing.mix(0, row % 40));
          insert.addBatch();
        }
        insert.executeBatch();
      }
      // Together the states are far larger than the table that is always allowed.
      assertThat(
              rows(
                  spilling,
                  "SELECT count(*), sum(length(s)) FROM (SELECT"
                      + " string_agg(repeat('x', 20000) || a % 10, '') s FROM t GROUP BY a, b)"))
          .containsExactly("40|1600080");
    }
  }

  @Test
  void everyFunctionsStateSurvivesTheDisk() throws SQLException {
    String rows =
        " FROM (SELECT i % 2 k, nullif(i * i % 31, 4) x, i * 7 % 31 y FROM generate_series(1, 14)"
            + " s(i)) GROUP BY k ORDER BY k";
    List<String> shapes = List.of("x", "x, y", "x > 9", "'t' || x", "[x, y]", "'t' || x, y");
    try (Connection plain = Mode.DEFAULT.connect();
        Connection spilling = Mode.ALWAYS_SPILLED.connect()) {
      for (String name : Aggregates.names()) {
        if (!Aggregates.declaration(name).name().equals(name)) {
          continue;
        }
        List<String> calls = new ArrayList<>();
        for (String arguments : shapes) {
          String fitted =
              name.contains("quantile") ? arguments.replaceAll(", y$", ", 0.3") : arguments;
          String call = name + "(" + fitted + (name.equals("any_value") ? " ORDER BY y)" : ")");
          try (PreparedStatement probe = plain.prepareStatement("SELECT " + call + rows)) {
            boolean rounds = probe.getMetaData().getColumnTypeName(1).equals("DOUBLE");
            calls.add(rounds ? "round(" + call + " / 1000, 8) + 0" : call);
          } catch (SQLException unfit) {
            assertThat(unfit.getSQLState()).startsWith("42");
          }
        }
        assertThat(calls).as(name).isNotEmpty();
        String sql = "SELECT " + String.join(", ", calls) + rows;
        assertThat(rows(spilling, sql)).as(sql).isEqualTo(rows(plain, sql));
      }
    }
  }

  @Test
  void aResultLargerThanMemoryFails() throws SQLException {
    assertThatThrownBy(() -> check("SELECT string_agg(repeat('x', 30) || n) FROM " + NUMBERS))
        .hasFieldOrPropertyWithValue("SQLState", "53200")
        .hasMessageContainingAll("an aggregation needs", "memory_limit");
    check("SELECT 1", "1");
  }

  @Test
  void aFailureAfterSpilling() {
    assertThatThrownBy(
            () -> check("SELECT sum(10 // (n - 299993)) FROM " + NUMBERS + " GROUP BY 'key ' || n"))
        .hasFieldOrPropertyWithValue("SQLState", "22012");
    assertThatThrownBy(() -> check("SELECT quantile_disc(n, n % 2) FROM " + NUMBERS))
        .hasMessageContaining("fraction differs");
  }

  @Test
  void aCancelWhilePartitionsWait() throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result =
            statement.executeQuery("SELECT DISTINCT 'a rather long key ' || n FROM " + NUMBERS)) {
      assertThat(result.next()).isTrue();
      assertThat(usedMemory()).isPositive();
      statement.cancel();
      assertThatThrownBy(
              () -> {
                while (result.next()) {
                  assertThat(result.getString(1)).isNotNull();
                }
              })
          .hasFieldOrPropertyWithValue("SQLState", "57014");
    }
  }
}
