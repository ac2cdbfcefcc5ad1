package dev.basalt.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.json.PlanJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a statement sees of files that change, and which files it opens. */
class FileQueryTest extends FileTestBase {
  @Test
  void aPreparedQuerySeesAChangeThatKeepsTheSizeAndTheTime() throws Exception {
    Path file = write("f.csv", "a,b\n1,2\n");
    FileTime written = Files.getLastModifiedTime(file);
    try (PreparedStatement query = connection.prepareStatement(sql("SELECT a FROM '@/f.csv'"))) {
      assertThat(rows(query.executeQuery())).containsExactly("1");
      Files.setLastModifiedTime(write("f.csv", "b,a\n3,4\n"), written);
      assertThat(rows(query.executeQuery())).containsExactly("4");
      Files.setLastModifiedTime(write("f.csv", "b,a\n3,x\n"), written);
      assertThat(rows(query.executeQuery())).containsExactly("x");
      write("f.csv", "b,c\n3,4\n");
      assertFails("42703", query::executeQuery);
      Files.delete(file);
      assertFails("58P01", query::executeQuery);
    }
  }

  @Test
  void copyDropsEmptyRowsWhenToldTo() throws Exception {
    write("f.csv", "a,b\n1,x\n,\n2,y\n");
    run("CREATE TABLE t (a INTEGER, b VARCHAR)");
    run("COPY t FROM '@/f.csv' (HEADER, KEEP_EMPTY_ROWS false)");
    assertThat(rows("FROM t")).containsExactly("1|x", "2|y");
  }

  @Test
  void aGlobIsListedForEachExecution() throws Exception {
    write("1.csv", "a\n1\n");
    assertThat(rows("FROM '@/*.csv'")).containsExactly("1");
    write("2.csv", "b,a\n5,2\n");
    write(".hidden.csv", "a\n9\n");
    assertThat(rows("FROM '@/*.csv'")).containsExactly("1|null", "2|5");
  }

  @Test
  void pathsAndOptionsMayBeParameters() throws Exception {
    Path first = write("1.csv", "a;b\n1;2\n");
    Path second = write("2.csv", "c|a\nx|7\n");
    try (PreparedStatement query =
        connection.prepareStatement("SELECT a + ? FROM read_csv(?, delim = ?)")) {
      query.setInt(1, 10);
      query.setString(2, first.toString());
      query.setString(3, ";");
      assertThat(rows(query.executeQuery())).containsExactly("11");
      query.setString(2, second.toString());
      query.setString(3, "|");
      assertThat(rows(query.executeQuery())).containsExactly("17");
    }
    run("CREATE TABLE t (a INTEGER)");
    try (PreparedStatement out =
            connection.prepareStatement("COPY (SELECT ?::INTEGER AS a) TO ? (FORMAT parquet)");
        PreparedStatement in = connection.prepareStatement("COPY t FROM ? (FORMAT parquet)")) {
      out.setInt(1, 42);
      out.setString(2, first.toString());
      assertThat(out.executeUpdate()).isEqualTo(1);
      in.setString(1, first.toString());
      assertThat(in.executeUpdate()).isEqualTo(1);
    }
    assertThat(rows("FROM t")).containsExactly("42");
  }

  @Test
  void eachStatementOfABatchSeesWhatTheLastWrote() throws Exception {
    run("CREATE TABLE t (a INTEGER)");
    try (Statement batch = connection.createStatement()) {
      for (int value = 1; value <= 2; value++) {
        batch.addBatch(sql("COPY (SELECT " + value + " AS a) TO '@/a.csv'"));
        batch.addBatch(sql("INSERT INTO t FROM '@/a.csv'"));
      }
      batch.executeBatch();
    }
    assertThat(rows("FROM t")).containsExactly("1", "2");
  }

  @Test
  void warningsComeWithEveryExecution() throws Exception {
    write("a.csv", "due\n03/04/2024\n05/06/2024\n");
    try (PreparedStatement query = connection.prepareStatement(sql("FROM '@/a.csv'"))) {
      for (int execution = 0; execution < 3; execution++) {
        query.clearWarnings();
        assertThat(rows(query.executeQuery())).hasSize(2);
        assertThat((Throwable) query.getWarnings()).hasMessageContaining("due");
      }
    }
  }

  @Test
  void partitionsThatAFilterRulesOutAreNotOpened() throws Exception {
    run(
        "COPY (SELECT n AS v, n % 4 AS k FROM range(8) t(n)) TO '@/p' (FORMAT parquet, PARTITION_BY k)");
    write("p/k=0/data_0.parquet", "not Parquet");
    write("p/k=3/data_0.parquet", "not Parquet");

    assertThat(rows("SELECT v FROM '@/p/*/*.parquet' WHERE k BETWEEN 1 AND 2"))
        .containsExactly("1", "5", "2", "6");
    try (PreparedStatement query =
        connection.prepareStatement(sql("SELECT v FROM '@/p/*/*.parquet' WHERE k = ?"))) {
      query.setInt(1, 2);
      assertThat(rows(query.executeQuery())).containsExactly("2", "6");
      query.setInt(1, 3);
      assertFails("22", query::executeQuery).hasMessageContaining("k=3");
    }
    assertFails("22", () -> rows("SELECT v FROM '@/p/*/*.parquet'")).hasMessageContaining("k=0");
    assertFails("42703", () -> rows("SELECT w FROM '@/p/*/*.parquet' WHERE k = 1"));
  }

  @Test
  void aFileThatIsReplacedDuringAQueryIsReadAsItWas() throws Exception {
    run("COPY (FROM range(300000) t(n)) TO '@/a.parquet' (ROW_GROUP_SIZE 10000)");
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery(sql("FROM '@/a.parquet'"));
      run("COPY (SELECT 1 AS n) TO '@/a.parquet'");
      assertThat(rows(result)).hasSize(300_000).endsWith("299999");
    }
  }

  @Test
  void aFileThatIsWrittenToDuringAQueryIsAnError() throws Exception {
    run("COPY (FROM range(300000) t(n)) TO '@/a.csv'");
    Path file = folder.resolve("a.csv");
    FileTime later = FileTime.from(Files.getLastModifiedTime(file).toInstant().plusSeconds(1));
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.executeQuery(sql("FROM '@/a.csv'"));
      Files.setLastModifiedTime(write("a.csv", Files.readString(file).replace('1', '2')), later);
      assertFails("58030", () -> rows(result)).hasMessageContaining("a.csv changed");
    }
  }

  @Test
  void aUrlIsRefused() throws Exception {
    write("a.csv", "a\n1\n");
    run("CREATE TABLE t (a INTEGER)");
    // The scheme is one that nothing serves, so that even a broken guard would reach nothing.
    String url = "'nothing://" + folder + "/a.csv'";
    for (String statement : List.of("FROM %s", "COPY t FROM %s", "COPY t TO %s")) {
      assertFails("HYC00", () -> run(statement.replace("%s", url))).hasMessageContaining("network");
    }
  }

  @Test
  void aDatabasesOwnFilesAreOutOfBounds() throws Exception {
    try (Connection owner = DriverManager.getConnection("jdbc:basalt:" + folder.resolve("db"))) {
      assertFails("42809", () -> run("FROM read_csv('@/db/*.lock')"));
      assertFails("42501", () -> run("COPY (SELECT 1) TO '@/db/basalt.manifest'"));
      assertThat(owner.isValid(0)).isTrue();
    }
  }

  @Test
  void explainShowsTheCallTheColumnsReadAndTheRows() throws Exception {
    run("COPY (SELECT n AS a, n AS b FROM range(1234) t(n)) TO '@/a.parquet'");
    String query = "SELECT b FROM read_parquet('@/a.parquet', filename = true)";
    assertThat(String.join("\n", rows("EXPLAIN " + query)))
        .containsPattern(
            "FileScan read_parquet\\('.*a.parquet', filename = (?i:true)\\) \\[b[^,]*\\].*1,?234");
    String json = String.join("\n", rows("EXPLAIN (FORMAT json) " + query));
    assertThat(PlanJson.write(PlanJson.read(json))).isEqualTo(json).contains("\"FileScan\"");
  }
}
