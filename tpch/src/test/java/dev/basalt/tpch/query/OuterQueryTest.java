package dev.basalt.tpch.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.tpch.engine.Engine;
import dev.basalt.tpch.validate.Result;
import dev.basalt.tpch.validate.TypeFamily;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OuterQueryTest {
  private static final String FROM =
      " FROM (VALUES ('a', 3), ('b', 1), ('c', 2), ('d', 2), ('e', NULL)) t(name, n) ";
  private static Engine duckDb;

  @BeforeAll
  static void open() throws IOException, SQLException {
    duckDb = Engine.duckDb(1);
  }

  @AfterAll
  static void close() throws IOException, SQLException {
    duckDb.close();
  }

  @ParameterizedTest
  @CsvSource({
    "ORDER BY n LIMIT 2, b c, true",
    "ORDER BY n LIMIT 2, b d, true",
    "ORDER BY n LIMIT 2, b a, false",
    "ORDER BY n LIMIT 2, b x, false",
    "ORDER BY n LIMIT 2, c b, false",
    "ORDER BY n LIMIT 2, c d, false",
    "ORDER BY n LIMIT 2, b, false",
    "ORDER BY n LIMIT 2, b c x, false",
    "ORDER BY n LIMIT 3, b c c, false",
    "'ORDER BY n, 1 DESC LIMIT 2', b c, false",
    "'ORDER BY n, 1 DESC LIMIT 2', b d, true",
    "ORDER BY t.n DESC, e a d c b, true",
    "ORDER BY t.n DESC NULLS LAST, e a d c b, false",
    "'ORDER BY coalesce(n, 0) ASC LIMIT 1', e, true",
    "LIMIT 2, e a, true",
    "LIMIT 2, e x, false"
  })
  void acceptsExactlyWhatTheTextAllows(String ending, String names, boolean right)
      throws SQLException {
    Result.Builder actual = Result.withColumns(TypeFamily.TEXT);
    Arrays.stream(names.split(" ", -1)).forEach(actual::row);
    Answer answer = OuterQuery.answer("Q", duckDb, "SELECT name" + FROM + ending);
    assertThat(answer.check(actual.build()).isEmpty()).isEqualTo(right);
  }

  @Test
  void addsOnlyTheKeysThatAreNotReturned() {
    String start =
        "WITH w AS (SELECT 1 ORDER BY 1 LIMIT 1) SELECT t.a, sum(b) AS \"S\", avg(c) m, 'order by'";
    String end = " FROM t -- LIMIT 3\nORDER BY t.a, s, AVG( c ) DESC, 4, f(d, e)";
    assertThat(new OuterQuery(start + end + " LIMIT 5;", List.of("a", "S", "m", "x")).rankingSql())
        .isEqualTo(start + ", f(d, e)" + end);
  }

  @Test
  void refusesWhatItCannotJudge() {
    assertThatThrownBy(() -> new OuterQuery("SELECT a FROM t LIMIT 1 OFFSET 1", List.of("a")))
        .hasMessageContaining("plain LIMIT");
    assertThatThrownBy(
            () -> new OuterQuery("SELECT DISTINCT a FROM t ORDER BY b", List.of("a")).rankingSql())
        .hasMessageContaining("cannot be added");
  }

  @Test
  void readsAndRespellsSparksTexts(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("q10a.sql"), "SELECT d + interval 30 days `30 days ` FROM t\n");
    Files.writeString(folder.resolve("q9.sql"), "SELECT 1");
    List<Task> tasks = TpcdsQueries.read(folder);
    assertThat(tasks).extracting(Task::name).containsExactly("Q9", "Q10a");
    assertThat(tasks.get(1).sql()).isEqualTo("SELECT d + INTERVAL '30' DAY \"30 days \" FROM t");
  }
}
