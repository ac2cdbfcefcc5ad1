package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jline.reader.Candidate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionsTest {
  private static Connection connection;

  @BeforeAll
  static void createTables() throws SQLException {
    connection = DriverManager.getConnection("jdbc:basalt:");
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE zoo (zebra INT, \"Zip Code\" INT, \"z\u001B[2J\" INT)");
      statement.execute("CREATE TABLE zones (zenith INT, \"order\" INT)");
    }
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  /** The cursor is at the ^. */
  private static List<String> complete(String input) {
    TypedWord typed = TypedWord.at(input.replace("^", ""), input.indexOf('^'));
    return Completions.of(typed, new Names(connection)).stream().map(Candidate::value).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELE^                                  | SELECT
          SELECT 1; ins^                         | insert
          SELECT * FROM zo^                      | zones,zoo
          SELECT * FROM gen^                     | generate_series(
          SELECT ze^                             | zebra,zenith
          SELECT ze^ FROM zoo                    | zebra
          FROM zones; SELECT ze^ FROM zoo; zones | zebra
          SELECT ^ FROM zoo                      | "Zip Code",zebra
          SELECT "zip c^                         | "Zip Code"
          SELECT b.^ FROM zoo a, zones AS b      | "order",zenith
          SELECT a.ze^ FROM zoo a, zones b       | zebra
          SELECT * FROM main.zon^                | zones
          SELECT uppe^                           | upper(
          SET threa^                             | threads
          .sch^                                  | .schema
          .mode m^                               | markdown
          SELECT 1 -- ze^                        | ``
          SELECT 1 /* ze^                        | ``
          """)
  void offersWhatFitsThePlace(String input, String expected) {
    assertThat(String.join(",", complete(input))).isEqualTo(expected);
  }

  @Test
  void offersFilesInStringsAndAfterRead(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve("data"));
    Files.createFile(folder.resolve("dan's.csv"));
    assertThat(complete("FROM '" + folder + "/da^")).containsExactly("dan''s.csv", "data/");
    assertThat(complete(".read " + folder + "/dan^")).containsExactly("dan's.csv");
    assertThat(complete(".read " + folder + "/absent/^")).isEmpty();
  }
}
