package dev.basalt.tests.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With file_access off, no SQL reaches the file system, or learns what is in it. */
class FileAccessTest extends JdbcTestBase {
  private static final List<String> FORMATS = List.of("csv", "json", "parquet", "arrow");

  // Any setting that is not here is taken to name a path.
  private static final Set<String> NOT_PATHS =
      Set.of(
          "engine",
          "fallback",
          "threads",
          "memory_limit",
          "device",
          "gpu_memory_limit",
          "gpu_allocator",
          "spark_master",
          "spark_engine",
          "time_zone",
          "schema",
          "read_only",
          "file_access",
          "disabled_optimizers",
          "trace_metrics");

  @TempDir Path folder;

  /** Each way to a file, in which @ stands for its path and # for its format. */
  private static List<String> ways() {
    List<String> ways =
        new ArrayList<>(
            List.of(
                "COPY t FROM '@'",
                "COPY t FROM '@' (FORMAT #)",
                "COPY t TO '@'",
                "COPY (SELECT 1 AS n) TO '@' (FORMAT #)"));
    for (String source : List.of("'@'", "read_#('@')", "read_#(['@'])", "read_#('@*')")) {
      ways.add("SELECT * FROM " + source);
      ways.add("DESCRIBE SELECT * FROM " + source);
      ways.add("EXPLAIN SELECT * FROM " + source);
    }
    ways.addAll(
        List.of(
            "DESCRIBE '@'",
            "SELECT 1 FROM '@' WHERE false LIMIT 0",
            "WITH w AS (FROM '@') SELECT (SELECT count(*) FROM w)",
            "INSERT INTO t FROM '@'",
            "UPDATE t SET n = 1 WHERE n IN (FROM '@')",
            "DELETE FROM t WHERE NOT EXISTS (FROM '@')",
            "MERGE INTO t USING (FROM '@') s ON t.n = s.n WHEN NOT MATCHED THEN INSERT VALUES (s.n)",
            "CREATE OR REPLACE TEMPORARY TABLE copied AS FROM '@'",
            "CREATE OR REPLACE VIEW fresh AS FROM '@'"));
    return ways;
  }

  private String spell(String way, String name, String format) {
    return way.replace("#", format).replace("@", folder.resolve(name + "." + format).toString());
  }

  private Map<Path, Object> contents() throws IOException {
    Map<Path, Object> contents = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.getLastModifiedTime(file));
      }
    }
    return contents;
  }

  private void assertRefused(String sql) {
    assertFails("42501", () -> statement.execute(sql)).hasMessageContaining("file_access");
    assertFails("42501", () -> connection.prepareStatement(sql).execute());
  }

  @Test
  void everyWayToAFileIsClosedEvenAfterItWasPlanned() throws SQLException, IOException {
    statement.execute("CREATE TABLE t AS SELECT 1 AS n");
    List<String> worked = new ArrayList<>();
    List<PreparedStatement> prepared = new ArrayList<>();
    for (String format : FORMATS) {
      statement.execute(spell("COPY t TO '@'; CREATE VIEW over_# AS FROM '@'", "data", format));
      ways().forEach(way -> worked.add(spell(way, "data", format)));
      worked.add("SELECT * FROM over_" + format);
      worked.add("EXPLAIN SELECT * FROM over_" + format);
    }
    // That each runs now shows that it is a real way, and leaves its plan in the cache.
    for (String sql : worked) {
      PreparedStatement early = connection.prepareStatement(sql);
      early.execute();
      prepared.add(early);
    }
    PreparedStatement byParameter = connection.prepareStatement("FROM read_csv(?)");
    byParameter.setString(1, spell("@", "data", "csv"));
    assertThat(rows(byParameter.executeQuery())).isNotEmpty();
    prepared.add(byParameter);
    Map<Path, Object> before = contents();

    statement.execute("SET file_access = false");

    prepared.forEach(early -> assertFails("42501", early::execute));
    worked.forEach(this::assertRefused);
    ways().forEach(way -> assertRefused(spell(way, "missing", "csv")));
    assertRefused("BACKUP TO '" + folder.resolve("backup") + "'");
    assertThat(contents()).isEqualTo(before);
  }

  @Test
  void anotherConnectionsPlansAndViewsOpenNothing() throws SQLException {
    String url = "jdbc:basalt:" + folder.resolve("database");
    String query = spell("FROM '@'", "data", "csv");
    try (Connection host = DriverManager.getConnection(url);
        Connection guest = DriverManager.getConnection(url + "?file_access=false")) {
      host.createStatement()
          .execute(spell("COPY (SELECT 7 AS n) TO '@'; CREATE VIEW v AS FROM '@'", "data", "csv"));
      for (String sql : List.of(query, "FROM v")) {
        assertThat(rows(host, sql)).containsExactly("7");
        assertFails("42501", () -> rows(guest, sql));
        assertFails("42501", () -> guest.prepareStatement(sql).getMetaData());
      }
      guest.createStatement().execute("CREATE TABLE own AS SELECT 1 AS n; CHECKPOINT");
      assertThat(rows(guest, "FROM own")).containsExactly("1");
    }
  }

  @Test
  void noSettingThatNamesAPathCanChange() throws SQLException {
    statement.execute("SET file_access = false");
    List<String> names = rows(statement.executeQuery("SHOW SETTINGS"), "name");
    assertThat(names).containsAll(NOT_PATHS).contains("temp_directory");
    for (String name : names) {
      if (!NOT_PATHS.contains(name)) {
        assertRefused("SET %s = '%s'".formatted(name, folder));
        assertRefused("SET %s = '%s'".formatted(name, folder.resolve("missing")));
        assertRefused("RESET " + name);
      }
    }
  }

  @Test
  void itCannotBeTurnedBackOn() throws SQLException {
    statement.execute("BEGIN; SET file_access = false; ROLLBACK");
    assertRefused("SET file_access = true");
    assertRefused("SET file_access TO DEFAULT");
    assertRefused("RESET file_access");
  }
}
