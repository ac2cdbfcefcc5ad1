package dev.basalt.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.sql.Answer;
import dev.basalt.tests.sql.Mode;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs sequences of changes on Basalt and DuckDB. {@code -Dchanges.sequences=N} runs more. */
class RandomChangesTest {
  private static final int STATEMENTS = 40;

  @Test
  void countsFailuresAndRowsAreDuckDbs() throws SQLException {
    List<Mode> modes = List.of(Mode.values());
    int sequences = Integer.getInteger("changes.sequences", modes.size());
    int effective = 0;
    for (int seed = 0; seed < sequences; seed++) {
      try (Engines engines = new Engines(modes.get(seed % modes.size()))) {
        effective += run(seed, engines);
      }
    }
    assertThat(effective)
        .as("statements that changed rows")
        .isGreaterThan(sequences * STATEMENTS / 2);
  }

  private static int run(int seed, Engines engines) {
    List<String> script = new ArrayList<>(RandomChanges.SETUP);
    RandomChanges changes = new RandomChanges(seed);
    Stream.generate(changes::next).limit(STATEMENTS).forEach(script::add);
    int effective = 0;
    for (int step = 0; step < script.size(); step++) {
      String sql = script.get(step);
      String place = "Seed %s, step %s, %s: %s".formatted(seed, step, engines.mode(), sql);
      String ours = shown(Answer.of(engines.basalt(), sql));
      String theirs = shown(Answer.of(engines.duckDb(), sql));
      if (step < RandomChanges.SETUP.size()) {
        continue;
      }
      if (theirs.contains("INTERNAL Error")) {
        // DuckDB fails so on some subqueries in MERGE, and then refuses all statements.
        assertThat(ours).as("%s", place).matches("[0-9]+|a broken constraint");
        break;
      }
      assertThat(ours).as("%s", place).isEqualTo(theirs);
      effective += ours.matches("[1-9][0-9]*") ? 1 : 0;
      for (String table : RandomChanges.TABLES) {
        String query = "SELECT * FROM " + table + " ORDER BY id, a, b, s";
        assertThat(shown(Answer.of(engines.basalt(), query)))
            .as("%s; %s", place, query)
            .isEqualTo(shown(Answer.of(engines.duckDb(), query)));
      }
    }
    return effective;
  }

  /** A broken constraint reads the same from both engines, and any other error from neither. */
  private static String shown(Answer answer) {
    SQLException error = answer.error();
    if (error != null) {
      boolean isConstraint =
          String.valueOf(error.getSQLState()).startsWith("23")
              || String.valueOf(error.getMessage()).contains("Constraint Error");
      return isConstraint ? "a broken constraint" : error.toString();
    }
    return answer.rows().stream()
        .map(row -> row.stream().map(Answer.Cell::text).collect(Collectors.joining("|")))
        .collect(Collectors.joining("; "));
  }
}
