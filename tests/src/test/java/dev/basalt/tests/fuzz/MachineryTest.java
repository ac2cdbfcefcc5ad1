package dev.basalt.tests.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.tests.sql.Mode;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Plants differences, by giving the engines different SQL, to show that they are found. */
class MachineryTest {
  private static Case generate(long seed) {
    List<Table> tables = Tables.generate(new Dice(seed), Set.of());
    return new Case(tables, Generator.query(new Dice(seed), tables, Set.of()));
  }

  private static Verdict.Kind judge(Sql query) throws SQLException {
    try (Engines engines = new Engines(Mode.DEFAULT)) {
      return Verdict.on(query, engines).kind();
    }
  }

  @Test
  void seedDecidesTablesAndQuery() {
    assertThat(generate(7).tables())
        .isEqualTo(generate(7).tables())
        .isNotEqualTo(generate(8).tables());
    assertThat(generate(7).query().forBasalt())
        .isEqualTo(generate(7).query().forBasalt())
        .isNotEqualTo(generate(8).query().forBasalt());
  }

  @Test
  void orderCountsOnlyInAnOrderedQuery() throws SQLException {
    String text = "SELECT x FROM (VALUES (1), (2)) t(x) ORDER BY x";
    Sql query = Sql.of(text).inDuckDb(text + " DESC");
    assertThat(judge(query)).isEqualTo(Verdict.Kind.AGREED);
    assertThat(judge(query.with(Sql.Trait.ORDERED))).isEqualTo(Verdict.Kind.WRONG_ANSWER);
  }

  @Test
  void dataErrorIsAllowedOnlyWhereDeclared() throws SQLException {
    Sql query = Sql.of("SELECT 2147483647 + 1").inDuckDb("SELECT 1");
    assertThat(judge(query)).isEqualTo(Verdict.Kind.WRONG_ERROR);
    assertThat(judge(query.raising("22012"))).isEqualTo(Verdict.Kind.WRONG_ERROR);
    assertThat(judge(query.raising("22003"))).isEqualTo(Verdict.Kind.DATA_ERROR);
  }

  @Test
  void shrinksToTheFaultAndTheRowThatShowsIt() throws SQLException {
    Sql id = new Field(Table.KEY, Type.INT).in("t4");
    Sql fault = Sql.of("nullif($1, 11)", id).inDuckDb("$1").typed(Type.INT);
    List<Sql> items =
        List.of(
            new Field("a", Type.INT).definedAs(id.typed(Type.INT)),
            new Field("b", Type.INT).definedAs(Sql.of("abs($1)", fault).typed(Type.INT)));
    Sql query =
        Sql.of("SELECT $1 FROM t4$2", Sql.list(", ", items), Sql.of(" WHERE id > 2").optional());
    try (Engines engines = new Engines(Mode.DEFAULT)) {
      Case small =
          Shrinker.shrink(
              new Case(generate(1).tables(), query),
              smaller -> smaller.judge(engines).kind() == Verdict.Kind.WRONG_ANSWER);
      assertThat(
              small
                  .print(engines)
                  .lines()
                  .filter(line -> !line.startsWith("--"))
                  .map(line -> line.replace(" NOT NULL", "")))
          .containsExactly(
              "CREATE TABLE t4 (id INTEGER)",
              "INSERT INTO t4 VALUES (11)",
              "SELECT nullif(t4.id, 11) AS b FROM t4",
              "=> 11");
    }
  }
}
