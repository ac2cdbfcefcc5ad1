package dev.basalt.tpch.logic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.tpch.logic.Finding.Kind;
import dev.basalt.tpch.validate.DuckDb;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScriptRunTest {
  private static final String TABLE =
      """
      statement ok
      CREATE TABLE t(a INTEGER UNIQUE, b VARCHAR)

      statement ok
      CREATE UNIQUE INDEX i ON t(a)

      statement ok
      INSERT INTO t VALUES (10, 'x'), (9, ''), (NULL, 'é')

      """;

  private static List<Step> read(String script) throws IOException {
    return ScriptReader.read("s.test", new BufferedReader(new StringReader(script)));
  }

  private static Tally run(String script, String... settings) throws IOException, SQLException {
    try (Connection connection = DuckDb.inMemory();
        Statement statement = connection.createStatement();
        Witness witness = new Witness(DuckDb::inMemory)) {
      for (String setting : settings) {
        statement.execute(setting);
      }
      return new ScriptRun("s.test", connection, witness).run(read(script));
    }
  }

  @Test
  void spellsSortsAndHashesValues() throws Exception {
    Tally tally =
        run(
            TABLE
                + """
                query IT rowsort
                SELECT a, b FROM t
                ----
                10
                x
                9
                (empty)
                NULL
                @

                query IRI valuesort
                SELECT -2.7, 1 / 8e0, true
                ----
                -2
                0.125
                1

                query I nosort
                SELECT * FROM (VALUES (1), (2), (3))
                ----
                3 values hashing to c0710d6b4f15dfa88f600b0e6b624077
                """);
    assertThat(tally.findings).isEmpty();
    assertThat(List.of(tally.passed(), tally.statements)).containsExactly(3L, 3L);
  }

  @Test
  void readsOnlyWhatIsForPostgreSql() throws IOException {
    String script =
        """
        onlyif mysql # a comment
        halt

        skipif postgresql
        skipif mysql
        statement ok
        A

        skipif mysql
        statement error
        B

        onlyif postgresql
        halt

        statement ok
        C
        """;
    assertThat(read(script)).containsExactly(new Step.Command(10, "B", false));
    assertThatThrownBy(() -> read("\nquery I shuffled\nSELECT 1")).hasMessageContaining("s.test:2");
  }

  @Test
  void aWrongResultFailsTheRunUnlessTheWitnessSharesIt() throws Exception {
    String script =
        TABLE
            + "query I\nSELECT 1\n----\n1\n\n".repeat(400)
            + "query R\nSELECT min(a) / 2 FROM t\n----\n1 values hashing to 00\n";
    Tally shared = run(script);
    assertThat(shared.findings).extracting(Finding::kind).containsExactly(Kind.SHARED);
    assertThat(shared.passed()).isEqualTo(400);
    assertThat(new Outcome(Map.of("s.test", shared)).isAcceptable()).isTrue();

    Tally wrong = run(script, "SET integer_division = false");
    assertThat(wrong.findings).extracting(Finding::kind).containsExactly(Kind.WRONG);
    assertThat(new Outcome(Map.of("s.test", wrong)).isAcceptable()).isFalse();
  }

  @Test
  void aQueryAfterAFailedChangeFailsEvenWithTheRightResult() throws Exception {
    Tally tally =
        run(
            TABLE
                + """
                statement ok
                DELETE FROM t WHERE unknown

                statement ok
                CREATE TABLE u AS SELECT * FROM t

                statement ok
                DROP TABLE t

                """
                + TABLE
                + "query I\nSELECT count(*) FROM u\n----\n3\n\n"
                + "query I\nSELECT count(*) FROM t\n----\n3\n");
    assertThat(tally.findings(Kind.ERROR))
        .extracting(Finding::cause)
        .containsExactly("follows a failed DELETE");
    assertThat(tally.passed()).isEqualTo(1);
  }

  @Test
  void aSampleIsSeededAndKeepsJustTheStatementsThatItNeeds() throws Exception {
    StringBuilder script = new StringBuilder(TABLE);
    for (int round = 0; round < 200; round++) {
      script
          .append("statement ok\nCREATE TABLE u AS SELECT a + " + round + " AS a FROM t\n\n")
          .append("statement ok\nCREATE INDEX j ON u(a)\n\n")
          .append("statement ok\nDELETE FROM u WHERE a > 9 + " + round + "\n\n")
          .append("query I\nSELECT max(a) FROM u\n----\n" + (9 + round) + "\n\n")
          .append("statement ok\nDROP TABLE u\n\n");
    }
    List<Step> all = read(script.toString());
    List<Step> sample = new Sample(0.1, 1).of("s.test", all);
    assertThat(sample)
        .isEqualTo(new Sample(0.1, 1).of("s.test", all))
        .isNotEqualTo(new Sample(0.1, 2).of("s.test", all));
    try (Connection connection = DuckDb.inMemory();
        Witness witness = new Witness(DuckDb::inMemory)) {
      Tally tally = new ScriptRun("s.test", connection, witness).run(sample);
      assertThat(tally.findings).isEmpty();
      assertThat(tally.queries).isBetween(8L, 35L);
      assertThat(tally.statements).isEqualTo(3 + 4 * tally.queries - 1);
    }
  }
}
