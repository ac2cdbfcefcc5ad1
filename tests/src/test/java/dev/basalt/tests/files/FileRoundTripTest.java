package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every type survives COPY TO, whether Basalt or DuckDB reads it back. */
class FileRoundTripTest extends FileTestBase {
  private static final long SEED = Long.getLong("files.seed", 1);
  private static final int ROWS = Integer.getInteger("files.rows", 2500);

  private final String rows = RandomTable.query(new Random(SEED), ROWS);

  private static String differences(String first, String second) {
    return "SELECT count(*) FROM ((FROM %s EXCEPT ALL FROM %s) UNION ALL (FROM %s EXCEPT ALL FROM %s)) d"
        .formatted(first, second, second, first);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a.csv", "a.tsv.gz", "a.json", "a.jsonl.zst", "a.parquet", "a.arrow", "a.arrows"})
  void basaltLoadsWhatItWrote(String name) throws SQLException {
    run("CREATE TABLE t AS " + rows);
    run("CREATE TABLE back " + RandomTable.definition());
    run("COPY t TO '@/" + name + "'");
    String options =
        name.contains("csv") ? "(HEADER)" : name.contains("tsv") ? "(FORMAT tsv, HEADER)" : "";
    run("COPY back FROM '@/" + name + "' " + options);

    assertThat(rows(differences("t", "back"))).containsExactly("0");
    assertThat(rows("SELECT id FROM back")).isEqualTo(rows("SELECT id FROM t")).hasSize(ROWS);
    assertThat(rows("SELECT id FROM '@/" + name + "'")).isEqualTo(rows("SELECT id FROM t"));
    if (name.contains("parquet") || name.contains("arrow")) {
      assertThat(rows("DESCRIBE '@/" + name + "'")).isEqualTo(rows("DESCRIBE t"));
      assertThat(rows(differences("t", "'@/" + name + "'"))).containsExactly("0");
    }
  }

  /** DuckDB's driver has no reader of Arrow files; Arrow's own library is their judge elsewhere. */
  @Test
  void duckDbLoadsWhatBasaltWrote() throws SQLException {
    run("CREATE TABLE t AS " + rows);
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement peer = duckDb.createStatement()) {
      peer.execute("SET integer_division = true");
      peer.execute("CREATE TABLE t AS " + rows);
      for (String name : List.of("a.csv", "a.csv.gz", "a.json", "a.parquet")) {
        // DuckDB takes JSON's numbers through a double, and binary as its text, in its own files
        // too.
        List<String> columns =
            RandomTable.COLUMNS.stream()
                .map(RandomTable.Column::name)
                .filter(
                    column ->
                        !name.endsWith(".json") || !Set.of("d18", "d38", "bytes").contains(column))
                .toList();
        String list = "(id, " + String.join(", ", columns) + ")";
        run("COPY t " + list + " TO '@/" + name + "'");
        peer.execute("CREATE OR REPLACE TABLE back " + RandomTable.definition());
        String options = name.contains("csv") ? "(HEADER, ALLOW_QUOTED_NULLS false)" : "";
        peer.execute(sql("COPY back " + list + " FROM '@/" + name + "' " + options));
        for (String column : columns) {
          String pairs = "(SELECT id, " + column + " FROM ";
          assertThat(rows(peer.executeQuery(differences(pairs + "t)", pairs + "back)"))))
              .as("%s in %s", column, name)
              .containsExactly("0");
        }
      }
    }
  }
}
