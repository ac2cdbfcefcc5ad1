package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Series;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StreamingTest {
  private final Plans plans = new Plans();

  /** Far more rows than any test could wait for, all from a few morsels' fan-out. */
  private Join endless() {
    Join wide =
        new Join(
            plans.ids.nextId(),
            Join.Kind.INNER,
            plans.series(1, 1_000_000),
            plans.series(1, 100_000),
            Literal.TRUE);
    return new Join(
        plans.ids.nextId(), Join.Kind.INNER, wide, plans.series(1, 100_000), Literal.TRUE);
  }

  @Test
  void rowsKeepTheirOrderAcrossThreads() {
    Series numbers = plans.series(1, 5000);
    Expr odd =
        new Expr.Compare(
            Comparison.EQUAL,
            Functions.call("%", List.of(numbers.output(), Literal.bigint(2))),
            Literal.bigint(1));
    List<List<Object>> expected =
        LongStream.range(0, 2500).mapToObj(i -> List.<Object>of(2 * i + 1)).toList();
    for (Tuning tuning : Plans.TUNINGS) {
      assertThat(Plans.run(new Filter(plans.ids.nextId(), numbers, odd), tuning))
          .isEqualTo(expected);
    }
  }

  @Test
  void aLimitStopsItsInput() {
    Limit limit = new Limit(plans.ids.nextId(), endless(), Literal.bigint(2), Literal.bigint(1));
    assertThat(Plans.run(limit, Tuning.DEFAULT))
        .containsExactly(List.of(1L, 1L, 2L), List.of(1L, 1L, 3L));
  }

  @Test
  void idleResultsPauseMidJoinWithinASmallBudgetAndHoldNoThread() {
    MemoryBudget budget = new MemoryBudget(60_000_000);
    List<BatchStream> idle = new ArrayList<>();
    try (MemoryAccount memory = budget.openAccount()) {
      for (int i = 0; i < 5; i++) {
        idle.add(Plans.start(endless(), memory, new Cancellation(), Tuning.DEFAULT));
        assertThat(idle.get(i).next()).isNotNull();
      }
      assertThat(Plans.run(plans.series(1, 50_000), Tuning.DEFAULT)).hasSize(50_000);
      for (BatchStream stream : idle) {
        assertThat(stream.next()).isNotNull();
        stream.close();
      }
      assertThat(budget.used()).isZero();
    }
  }

  @Test
  void cancellingStopsAnAggregationInTheMiddleOfAMorsel() {
    Cancellation cancellation = new Cancellation();
    Aggregate count =
        new Aggregate(
            plans.ids.nextId(), endless(), List.of(), List.of(plans.measure("count", false)));
    CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
        .execute(() -> cancellation.cancel("Stop"));
    try (MemoryAccount memory = new MemoryBudget(Long.MAX_VALUE).openAccount()) {
      assertThatThrownBy(() -> Plans.start(count, memory, cancellation, Tuning.DEFAULT))
          .hasMessage("Stop");
    }
  }

  @Test
  void anOperatorThatOutgrowsTheBudgetIsNamed() {
    Series numbers = plans.series(1, 400_000);
    PlanNode list =
        new Aggregate(
            plans.ids.nextId(),
            numbers,
            List.of(),
            List.of(plans.measure("array_agg", false, numbers.output())));
    MemoryBudget budget = new MemoryBudget(3_000_000);
    try (MemoryAccount memory = budget.openAccount();
        BatchStream rows = Plans.start(list, memory, new Cancellation(), Tuning.DEFAULT)) {
      assertThatThrownBy(rows::next).hasMessageContainingAll("an aggregation", "memory_limit");
    }
    assertThat(budget.used()).isZero();
  }
}
