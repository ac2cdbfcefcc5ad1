package dev.basalt.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The runner must reject what is wrong, or the corpus proves nothing. */
class SqlFileRunnerTest {
  @TempDir Path folder;

  private List<String> run(String text) throws IOException, SQLException {
    Path file = Files.writeString(folder.resolve("cases.sql"), text);
    return SqlFileRunner.onBasalt(SqlFile.read(file), Mode.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      SELECT 1 # 2
      SELECT 1 # 1; 1
      SELECT 1 # 1|1
      SELECT 1 # ""
      SELECT 1 # NULL
      SELECT 1 # error
      SELECT 1, 2 # 1; 2
      SELECT 1 WHERE false # 1
      SELECT '1.0' # 1
      SELECT 'ab' # a
      SELECT 'a' # ab
      SELECT CAST(NULL AS INTEGER) # 0
      SELECT 1.00000000000000000001 # 1
      SELECT CAST(1.000001 AS DOUBLE) # 1
      SELECT CAST(1 AS DOUBLE) # Infinity
      SELECT * FROM (VALUES (1), (2)) t(n) # 2; 1
      SELECT nope # 1
      SELECT nope # error 22
      SELECT nope # error 42703 other words
      """)
  void rejects(String sql, String expected) throws IOException, SQLException {
    assertThat(run(sql + "\n=> " + expected)).hasSize(1);
  }

  @Test
  void reportsEveryFailureWithItsLine() throws IOException, SQLException {
    assertThat(
            run(
                "-- comment\nSELECT 1\n=> 2\n\nSELECT 1.50, 'a|b; c'\n=> 1.5|a|b; c\nSELECT nope\n"))
        .satisfiesExactly(
            first ->
                assertThat(first).contains("cases.sql:2: SELECT 1", "expected: 2", "actual:   1"),
            second -> assertThat(second).contains("cases.sql:7:", "42703"));
  }

  @Test
  void refusesAResultWithoutAStatement() {
    assertThatThrownBy(() -> run("SELECT 1\n\n=> 2")).hasMessageContaining("cases.sql:3");
  }
}
