package dev.basalt.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.driver.script.Watchable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  @Test
  void fillsInProportionAndNeverWraps() {
    assertThat(ProgressBar.render(OptionalDouble.of(0.25), 1500, 24))
        .isEqualTo("██░░░░░░ 25% 1.5 s");
    assertThat(ProgressBar.render(OptionalDouble.of(0.25), 1500, 10)).hasSize(9);
  }

  @Test
  void claimsNoFigureWhereThereIsNone() {
    assertThat(ProgressBar.render(OptionalDouble.empty(), 0, 24)).isEqualTo("████░░░░ 0.0 s");
    assertThat(ProgressBar.render(OptionalDouble.of(1), 200, 24)).isEqualTo("░░████░░ 0.2 s");
  }

  @Test
  void theFigureIsTheShareOfAllInputRowsThatWereRead() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:basalt:?threads=1");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t AS FROM generate_series(1, 1000000) g(n)");
      ResultSet rows =
          statement.executeQuery("FROM t WHERE n > 0 UNION ALL FROM generate_series(1, 3000000)");
      Watchable watched = statement.unwrap(Watchable.class);
      for (int quarter = 1; quarter <= 4; quarter++) {
        for (int row = 0; row < 1_000_000; row++) {
          rows.next();
        }
        // Work runs a little ahead of the reader, and is counted a morsel at a time.
        assertThat(watched.progress().orElseThrow())
            .isBetween(quarter / 4.0 - 0.05, quarter / 4.0 + 0.05);
      }
      assertThat(rows.next()).isFalse();
      assertThat(watched.progress()).hasValue(1);
    }
  }
}
