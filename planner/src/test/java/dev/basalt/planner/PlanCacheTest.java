package dev.basalt.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanCacheTest {
  private static final String SQL = "SELECT x FROM v WHERE x > ?";

  private final Planner planner = new Planner();
  private final FakeCatalog catalog =
      new FakeCatalog()
          .define("CREATE TABLE t (x INT)")
          .define("CREATE TABLE other (x INT)")
          .define("CREATE VIEW v AS SELECT x FROM t");

  private Command plan(String sql) {
    return planner.plan(sql, catalog, PlanOptions.defaults());
  }

  @Test
  void aPlanOutlivesSmallChangesToItsTablesAndAnyToOthers() {
    Command first = plan(SQL);
    catalog.setRowCount("t", 1_100);
    catalog.setRowCount("other", 0);
    assertThat(plan(SQL)).isSameAs(first);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 500, 2_000})
  void aLargeChangeToATableBehindAViewMakesANewPlan(long rows) {
    Command first = plan(SQL);
    catalog.setRowCount("t", rows);
    assertThat(plan(SQL)).isNotSameAs(first).isSameAs(plan(SQL));
  }

  @Test
  void ddlMakesANewPlan() {
    plan(SQL);
    catalog.define("CREATE OR REPLACE TABLE t (x DATE)");
    assertThat(plan(SQL).parameters()).containsExactly(DataType.DATE);
  }

  @Test
  void optionsArePartOfTheKey() {
    Command first = plan(SQL);
    assertThat(planner.plan(SQL, catalog, new PlanOptions(Set.of("all"), new Cancellation())))
        .isNotSameAs(first);
    assertThat(
            planner
                .plan(
                    SQL,
                    catalog,
                    new PlanOptions(Set.of(), new Cancellation(), List.of(DataType.DOUBLE)))
                .parameters())
        .containsExactly(DataType.DOUBLE);
    assertThat(plan(SQL)).isSameAs(first);
  }

  @Test
  void theLeastRecentlyUsedPlansGoWhenThereAreTooManyOrTheyAreTooLarge() {
    Command command = plan(SQL);
    for (String padding : List.of("", " ".repeat(1_000_000))) {
      PlanCache cache = new PlanCache();
      IntFunction<PlanCache.Key> key =
          i -> new PlanCache.Key(i + padding, Set.of(), List.of(), "main");
      for (int i = 0; i < (padding.isEmpty() ? 1_001 : 20); i++) {
        cache.offer(
            key.apply(i), command, catalog, new FileDependencies.Learnt(Map.of(), Map.of()));
        assertThat(cache.get(key.apply(0), catalog)).isSameAs(command);
      }
      assertThat(cache.get(key.apply(1), catalog)).isNull();
    }
  }
}
