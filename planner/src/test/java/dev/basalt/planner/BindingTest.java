package dev.basalt.planner;

import static dev.basalt.core.type.DataType.BIGINT;
import static dev.basalt.core.type.DataType.BOOLEAN;
import static dev.basalt.core.type.DataType.DATE;
import static dev.basalt.core.type.DataType.DOUBLE;
import static dev.basalt.core.type.DataType.INTEGER;
import static dev.basalt.core.type.DataType.VARCHAR;
import static dev.basalt.core.type.DataType.decimal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.With;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What SQL files cannot see: types, names, nullability, parameters and the shape of the plan. */
class BindingTest {
  private final FakeCatalog catalog =
      new FakeCatalog()
          .define("CREATE TABLE t (Id INT NOT NULL, price DECIMAL(7,2), note TEXT, day DATE)");

  private static <T extends PlanNode> List<T> nodes(PlanNode root, Class<T> kind) {
    List<T> found = new ArrayList<>(kind.isInstance(root) ? List.of(kind.cast(root)) : List.of());
    root.inputs().forEach(input -> found.addAll(nodes(input, kind)));
    return found;
  }

  private List<Boolean> nullable(String sql) {
    return catalog.query(sql).outputs().stream().map(Plan.Output::nullable).toList();
  }

  @Test
  void literalsTakeTheSmallestTypeThatHoldsThem() {
    assertThat(
            catalog
                .query(
                    "SELECT -2147483648, 2147483648, 9223372036854775808, 1.5, 0.05, 1e0, 'a', NULL")
                .outputs())
        .extracting(output -> output.column().type())
        .containsExactly(
            INTEGER,
            BIGINT,
            decimal(19, 0),
            decimal(2, 1),
            decimal(3, 2),
            DOUBLE,
            VARCHAR,
            DataType.NULL);
  }

  @Test
  void aResultColumnIsNamedByItsAliasItsColumnOrItsText() {
    assertThat(
            catalog
                .query("SELECT ID, t.id AS \"K:1\", id, Count(*), id  +\n1 FROM t GROUP BY 1")
                .outputs())
        .extracting(Plan.Output::name)
        .containsExactly("Id", "K:1", "Id", "Count(*)", "id + 1");
  }

  @Test
  void onlyWhatCannotBeNullSaysSo() {
    assertThat(
            nullable(
                "SELECT id, note, 1, NULL, coalesce(price, 0), nullif(id, 1), try_cast(id AS TINYINT) FROM t"))
        .containsExactly(false, true, false, true, false, true, true);
    assertThat(
            nullable(
                "SELECT a.id, b.id, one FROM t a LEFT JOIN (SELECT id, 1 AS one FROM t) b ON a.id < b.id"))
        .containsExactly(false, true, true);
    assertThat(nullable("SELECT a.id, b.id FROM t a RIGHT JOIN t b ON a.id < b.id"))
        .containsExactly(true, false);
    assertThat(nullable("SELECT a.id, b.id FROM t a FULL JOIN t b ON a.id = b.id"))
        .containsExactly(true, true);
    assertThat(
            nullable(
                "SELECT count(*), min(id), (SELECT id FROM t), 1 IN (SELECT price FROM t) FROM t"))
        .containsExactly(false, true, true, true);
    assertThat(nullable("SELECT id, id FROM t UNION SELECT 1, NULL")).containsExactly(false, true);
  }

  @Test
  void aParameterTakesTheTypeOfItsPlace() {
    assertThat(
            catalog
                .plan(
                    "SELECT ?, upper(?), ?::DATE, ? IS NULL FROM t WHERE price > ? AND ? AND day IN (?, ?) LIMIT ?")
                .parameters())
        .containsExactly(
            VARCHAR, VARCHAR, DATE, VARCHAR, decimal(7, 2), BOOLEAN, DATE, DATE, BIGINT);
    assertThat(
            catalog
                .plan("SELECT 1 FROM t WHERE ? IN (SELECT day FROM t WHERE id BETWEEN ? AND ? + 1)")
                .parameters())
        .containsExactly(DATE, INTEGER, INTEGER);
    assertThat(catalog.plan("VALUES (?, 1.5), (2, ?)").parameters())
        .containsExactly(INTEGER, decimal(2, 1));
    assertThat(catalog.plan("INSERT INTO t (day, id) VALUES (?, ?)").parameters())
        .containsExactly(DATE, INTEGER);
    assertThat(catalog.plan("INSERT INTO t (day, id) SELECT ?, id FROM t").parameters())
        .containsExactly(DATE);
  }

  @Test
  void aBoundValueKeepsItsTypeUnlessItIsText() {
    PlanOptions options = new PlanOptions(Set.of(), new Cancellation(), List.of(DOUBLE, VARCHAR));
    assertThat(
            new Planner()
                .plan("SELECT 1 FROM t WHERE id > ? AND day = ? AND id = ?", catalog, options)
                .parameters())
        .containsExactly(DOUBLE, DATE, INTEGER);
  }

  @Test
  void aWithQueryIsSharedOnlyIfItIsUsedTwice() {
    PlanNode root =
        catalog
            .bind(
                "WITH once AS (SELECT id FROM t), twice AS (SELECT id FROM once) SELECT * FROM twice a, twice b")
            .root();
    assertThat(nodes(root, With.class)).extracting(With::name).containsExactly("twice");
    assertThat(nodes(root, SharedScan.class)).hasSize(2);
    assertThat(nodes(root, Scan.class)).hasSize(1);
  }

  @Test
  void anAverageSharesTheSumAndCountThatAreAskedFor() {
    PlanNode root = catalog.bind("SELECT avg(price), sum(price), count(price) FROM t").root();
    assertThat(nodes(root, Aggregate.class).get(0).measures())
        .extracting(Aggregate.Measure::function)
        .containsExactly("sum", "count");
  }

  @Test
  void aSubqueryThatAnOperatorReadsTwiceIsJoinedOnce() {
    assertThat(
            nodes(
                catalog.bind("SELECT (SELECT max(id) FROM t) BETWEEN 1 AND 2").root(), Join.class))
        .hasSize(1);
  }

  @Test
  void calcitePushesOnlyAFilterThatCannotFailIntoAJoin() {
    String join = "SELECT 1 FROM t a, t b WHERE a.id = b.id AND ";
    assertThat(nodes(catalog.bind(join + "a.id > 1").root(), Filter.class).get(0).input())
        .isInstanceOf(Scan.class);
    assertThat(nodes(catalog.bind(join + "9 / a.id > 1").root(), Filter.class).get(0).input())
        .isInstanceOf(Join.class);
  }

  @Test
  void nestedUnionsBecomeOne() {
    PlanNode root =
        catalog.bind("(SELECT 1 UNION ALL SELECT 2) UNION (SELECT 3 UNION SELECT 4)").root();
    assertThat(nodes(root, UnionAll.class))
        .singleElement()
        .satisfies(union -> assertThat(union.inputs()).hasSize(4));
  }

  @Test
  void longListsOfConstantsStayLists() {
    List<String> numbers = IntStream.range(-25_000, 25_000).mapToObj(String::valueOf).toList();
    PlanNode in =
        catalog.bind("SELECT 1 FROM t WHERE price IN (" + String.join(",", numbers) + ")").root();
    assertThat(((Expr.InList) nodes(in, Filter.class).get(0).predicate()).values()).hasSize(50_000);
    PlanNode values = catalog.bind("VALUES (" + String.join("),(", numbers) + ")").root();
    assertThat(nodes(values, Constants.class).get(0).rows()).hasSize(50_000);
  }
}
