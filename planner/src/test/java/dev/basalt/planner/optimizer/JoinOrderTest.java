package dev.basalt.planner.optimizer;

import static dev.basalt.planner.optimizer.Plans.call;
import static dev.basalt.planner.optimizer.Plans.column;
import static dev.basalt.planner.optimizer.Plans.compare;
import static dev.basalt.planner.optimizer.Plans.equal;
import static dev.basalt.planner.optimizer.Plans.find;
import static dev.basalt.planner.optimizer.Plans.integer;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Join.Kind;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.estimate.Estimator;
import dev.basalt.planner.optimizer.estimate.TableEstimates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinOrderTest {
  private static final Tables TABLES =
      new Tables()
          .add("small", List.of("id!", "next"), 10, row -> List.of((long) row, (row + 3L) % 10))
          .add("pairs", List.of("x", "y"), 400, row -> List.of(row / 2L, row % 100L))
          .add(
              "facts",
              List.of("id!", "x", "y"),
              20_000,
              row -> List.of((long) row, row % 400 / 2L, row % 100L));

  private final Plans plans = new Plans(TABLES);
  private final Scan facts = plans.scan("facts");
  private final Scan pairs = plans.scan("pairs");

  private double estimate(PlanNode root) {
    Context context = new Context(plans.ids, TABLES, new Cancellation());
    return new Estimator(root, new TableEstimates(context)).of(root).rows();
  }

  private static boolean hasKeys(Join join) {
    return !JoinKeys.split(join.condition(), join.left().outputs(), join.right().outputs())
        .keys()
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 12, 13, 64, 70})
  void joinsAShuffledChainWithoutCrossProducts(int count) {
    List<Scan> scans = new ArrayList<>();
    List<Expr> links = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      scans.add(plans.scan("small"));
      if (i > 0) {
        links.add(equal(column(scans.get(i - 1), "next"), column(scans.get(i), "id")));
      }
    }
    Collections.shuffle(scans, new Random(count));
    Plan plan = plans.optimize(plans.filter(plans.product(scans), Exprs.and(links)));
    assertThat(find(plan, Join.class)).hasSize(count - 1).allMatch(JoinOrderTest::hasKeys);
    assertThat(Interpreter.run(plan, TABLES, true)).hasSize(10);
  }

  @Test
  void comparesWithAScalarSubqueryBeforeJoining() {
    Scan small = plans.scan("small");
    Join inner =
        plans.join(Kind.INNER, facts, pairs, equal(column(facts, "x"), column(pairs, "x")));
    Plan plan =
        plans.optimize(
            plans.filter(
                plans.join(Kind.SINGLE, inner, small),
                equal(column(pairs, "y"), column(small, "id"))));
    assertThat(find(plan, Join.class)).map(Join::kind).containsExactly(Kind.INNER, Kind.SINGLE);
  }

  @Test
  void makesOnlyTheCrossProductsThatItMust() {
    PlanNode from = plans.product(List.of(facts, plans.scan("small"), pairs));
    Plan plan = plans.optimize(plans.filter(from, equal(column(facts, "id"), column(pairs, "x"))));
    assertThat(find(plan, Join.class)).map(JoinOrderTest::hasKeys).containsExactly(false, true);
  }

  @Test
  void doesNotCountOnALaterJoinToShrinkNestedLoops() {
    Scan link = plans.scan("facts");
    Scan others = plans.scan("facts");
    PlanNode root =
        plans.filter(
            plans.product(List.of(facts, link, others)),
            equal(column(facts, "id"), column(link, "id")),
            equal(column(link, "x"), column(others, "id")),
            compare(column(facts, "y"), Comparison.NOT_EQUAL, column(others, "y")));
    assertThat(find(plans.optimize(root), Join.class)).hasSize(2).allMatch(JoinOrderTest::hasKeys);
  }

  @Test
  void placesASemiJoinEarlyWhenItIsSelectiveAndLateWhenItIsCostly() {
    Join inner =
        plans.join(Kind.INNER, facts, pairs, equal(column(facts, "x"), column(pairs, "x")));
    Scan small = plans.scan("small");
    Join selective =
        plans.join(Kind.SEMI, inner, small, equal(column(facts, "id"), column(small, "id")));
    assertThat(find(plans.optimize(selective), Join.class))
        .map(Join::kind)
        .containsExactly(Kind.INNER, Kind.SEMI);

    Scan others = plans.scan("facts");
    Join costly =
        plans.join(Kind.SEMI, facts, others, equal(column(facts, "id"), column(others, "id")));
    Join root =
        plans.join(Kind.INNER, costly, small, equal(column(facts, "x"), column(small, "id")));
    List<Join> joins = find(plans.optimize(root), Join.class);
    assertThat(joins).map(Join::kind).containsExactly(Kind.SEMI, Kind.INNER);
    assertThat(joins.get(0).build()).isEqualTo(Join.Side.LEFT);
  }

  @ParameterizedTest
  @EnumSource(names = {"LEFT", "FULL", "SINGLE", "SEMI", "ANTI"})
  void buildsTheSmallerSide(Kind kind) {
    Expr key = equal(column(facts, "x"), column(pairs, "x"));
    assertThat(find(plans.optimize(plans.join(kind, pairs, facts, key)), Join.class).get(0).build())
        .isEqualTo(Join.Side.LEFT);
    assertThat(find(plans.optimize(plans.join(kind, facts, pairs, key)), Join.class).get(0).build())
        .isEqualTo(Join.Side.RIGHT);
  }

  @Test
  void aKeyOfTwoColumnsIsNotTwoIndependentKeys() {
    Join join =
        plans.join(
            Kind.INNER,
            facts,
            pairs,
            equal(column(facts, "x"), column(pairs, "x")),
            equal(column(facts, "y"), column(pairs, "y")));
    assertThat(estimate(join)).isCloseTo(20_000, Percentage.withPercentage(1));
  }

  @Test
  void aSampleMeasuresWhatStatisticsCannotAndIsNotFooledByAPeriod() {
    Expr everyTenth = equal(call("%", column(facts, "id"), integer(10)), integer(0));
    assertThat(estimate(plans.filter(facts, everyTenth)))
        .isCloseTo(2000, Percentage.withPercentage(25));
  }

  @Test
  void statisticsStandInWhenASampleFailsOrFindsNothing() {
    Column x = column(facts, "x");
    Expr failing = compare(call("/", integer(1), x), Comparison.LESS, integer(5));
    assertThat(estimate(plans.filter(facts, failing))).isBetween(2000.0, 20_000.0);
    assertThat(estimate(plans.filter(facts, equal(x, new Expr.Parameter(0, DataType.INTEGER)))))
        .isCloseTo(100, Percentage.withPercentage(1));
    assertThat(estimate(plans.filter(facts, equal(x, integer(-1))))).isLessThan(10);
  }
}
