package dev.basalt.planner.optimizer;

import static dev.basalt.planner.optimizer.Plans.and;
import static dev.basalt.planner.optimizer.Plans.call;
import static dev.basalt.planner.optimizer.Plans.column;
import static dev.basalt.planner.optimizer.Plans.compare;
import static dev.basalt.planner.optimizer.Plans.equal;
import static dev.basalt.planner.optimizer.Plans.find;
import static dev.basalt.planner.optimizer.Plans.integer;
import static dev.basalt.planner.optimizer.Plans.or;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Join.Kind;
import dev.basalt.core.ir.JoinKeys;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.ir.print.ExprPrinter;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** That the rewrites fire. {@link EquivalenceTest} checks that they are right. */
class RewriteShapesTest {
  private final Plans plans =
      new Plans(
          new Tables()
              .add("r", List.of("a!", "b"), 10, row -> List.of((long) row, 1L))
              .add("s", List.of("c!", "d"), 100, row -> List.of((long) row, 1L)));
  private final Scan r = plans.scan("r");
  private final Scan s = plans.scan("s");
  private final Column a = column(r, "a");
  private final Column b = column(r, "b");
  private final Column c = column(s, "c");
  private final Column d = column(s, "d");

  private List<Kind> kinds(PlanNode root) {
    return find(plans.optimize(root), Join.class).stream().map(Join::kind).toList();
  }

  private List<String> scanFilters(PlanNode root, String... disabled) {
    return find(plans.optimize(root, disabled), Filter.class).stream()
        .filter(filter -> filter.input() instanceof Scan)
        .map(filter -> new ExprPrinter(Column::name).print(filter.predicate()))
        .toList();
  }

  private PlanNode notIn(Column value, PlanNode rows, Column member) {
    Join join = plans.mark(r, rows, Literal.TRUE, equal(value, member));
    return plans.filter(join, new Expr.Not(join.mark().column()));
  }

  private Limit limit(PlanNode input) {
    return new Limit(plans.ids.nextId(), input, Literal.bigint(2), Literal.nullOf(DataType.BIGINT));
  }

  @Test
  void notInIsAnAntiJoinOnlyWhenNullIsRuledOutWhateverTheDataHolds() {
    assertThat(kinds(notIn(a, s, c))).containsExactly(Kind.ANTI);
    assertThat(kinds(notIn(a, s, d))).containsExactly(Kind.MARK);
    assertThat(kinds(notIn(b, s, c))).containsExactly(Kind.MARK);
    assertThat(kinds(notIn(a, plans.filter(s, equal(d, integer(1))), d)))
        .containsExactly(Kind.ANTI);
  }

  @Test
  void aFilterOnACorrelatedAggregateMakesAnInnerJoinWithNoDomain() {
    Aggregate least =
        plans.aggregate(plans.filter(s, equal(c, a)), List.of(), plans.measure("min", d));
    PlanNode root = plans.filter(plans.join(Kind.SINGLE, r, least), equal(b, column(least, "min")));
    assertThat(kinds(root)).containsExactly(Kind.INNER);
    assertThat(find(plans.optimize(root), With.class)).isEmpty();
  }

  @Test
  void anAggregateThatCanFailSeesOnlyTheOuterKeys() {
    Aggregate.Measure sum = plans.measure("sum", call("/", d, c));
    PlanNode subquery = plans.aggregate(plans.filter(s, equal(c, b)), List.of(), sum);
    Plan plan = plans.optimize(plans.join(Kind.SINGLE, r, subquery));
    assertThat(Interpreter.run(plan, plans.tables, true)).hasSize(10).contains(List.of(0L, 1L, 1L));
  }

  @Test
  void aCorrelatedLimitIsDroppedUnderExistsAndOtherwiseNumbersRows() {
    Limit subquery = limit(plans.filter(s, equal(c, a)));
    assertThat(find(plans.optimize(plans.join(Kind.SEMI, r, subquery)), Window.class)).isEmpty();
    assertThat(find(plans.optimize(plans.join(Kind.INNER, r, subquery)), Window.class)).hasSize(1);
  }

  @Test
  void anInequalityWithAnyReadsOnlyTheGreatestValue() {
    Plan plan =
        plans.optimize(plans.mark(r, s, Literal.TRUE, Plans.compare(b, Comparison.LESS, d)));
    assertThat(find(plan, Aggregate.class).get(0).measures())
        .map(Aggregate.Measure::function)
        .containsExactly("max");
  }

  @Test
  void alternativeEqualitiesAreHashed() {
    Join join =
        find(
                plans.optimize(plans.join(Kind.SEMI, r, s, Plans.or(equal(a, c), equal(a, d)))),
                Join.class)
            .get(0);
    assertThat(
            JoinKeys.split(join.condition(), join.left().outputs(), join.right().outputs()).keys())
        .hasSize(1);
  }

  @Test
  void anOrAboveAnAggregateFiltersItsInputByItsKeys() {
    Aggregate groups = plans.aggregate(s, List.of(c), plans.measure("max", d));
    Expr either =
        Plans.or(
            Plans.and(equal(c, integer(1)), equal(column(groups, "max"), integer(5))),
            equal(c, integer(2)));
    assertThat(
            ((Filter)
                    find(plans.optimize(plans.filter(groups, either)), Aggregate.class)
                        .get(0)
                        .input())
                .predicate())
        .isEqualTo(new Expr.InList(c, List.of(integer(1), integer(2))));
  }

  @Test
  void aLateralUnnestNeedsNoJoin() {
    PlanNode oneRow = new Constants(plans.ids.nextId(), List.of(), List.of(List.of()));
    Unnest elements = unnest(oneRow, call("list_value", a, b));
    assertThat(kinds(plans.join(Kind.INNER, r, elements))).isEmpty();
    assertThat(kinds(plans.join(Kind.LEFT, r, elements))).isEmpty();
  }

  @Test
  void onlyASafePredicateOnInputColumnsPassesAnUnnest() {
    Expr safe = equal(a, integer(1));
    Expr failing = equal(call("/", integer(1), b), integer(1));
    Plan plan = plans.optimize(plans.filter(unnest(r, call("list_value", a, b)), safe, failing));
    assertThat(((Filter) find(plan, Unnest.class).get(0).input()).predicate()).isEqualTo(safe);
  }

  private Unnest unnest(PlanNode input, Expr list) {
    Column element = plans.ids.column("element", list.type().elementType());
    return new Unnest(plans.ids.nextId(), input, List.of(list), List.of(element), null);
  }

  @Test
  void onlyAPredicateOnPartitionKeysPassesAWindowAndAnUnreadWindowGoes() {
    Window.Call count = new Window.Call(plans.measure("count"), false, Frame.DEFAULT);
    Window window = new Window(plans.ids.nextId(), r, List.of(a), List.of(), List.of(count));
    Plan plan = plans.optimize(plans.filter(window, equal(b, integer(2)), equal(a, integer(1))));
    assertThat(((Filter) find(plan, Window.class).get(0).input()).predicate())
        .isEqualTo(equal(a, integer(1)));
    assertThat(plans.optimize(Plans.plan(window, List.of(a)), Set.of()).root())
        .isInstanceOf(Scan.class);
  }

  @Test
  void aMarkThatCanBeNullBuildsItsRightInput() {
    PlanNode few = plans.filter(r, equal(a, integer(1)));
    assertThat(
            find(plans.optimize(plans.mark(few, s, Literal.TRUE, equal(b, d))), Join.class)
                .get(0)
                .build())
        .isEqualTo(Join.Side.RIGHT);
    assertThat(
            find(plans.optimize(plans.mark(few, s, equal(b, d), Literal.TRUE)), Join.class)
                .get(0)
                .build())
        .isEqualTo(Join.Side.LEFT);
  }

  @Test
  void outerJoinsNarrowOnlyUnderAPredicateThatRejectsNull() {
    Join full = plans.join(Kind.FULL, r, s, equal(a, c));
    assertThat(kinds(plans.filter(full, equal(b, d)))).containsExactly(Kind.INNER);
    assertThat(kinds(plans.filter(full, equal(d, integer(1))))).containsExactly(Kind.LEFT);
    assertThat(kinds(plans.filter(full, new Expr.IsNull(d)))).containsExactly(Kind.FULL);
  }

  @Test
  void constantsCrossEqualitiesUnlessTheRewriteIsDisabled() {
    PlanNode root = plans.filter(plans.product(List.of(r, s)), equal(a, c), equal(a, integer(3)));
    assertThat(scanFilters(root)).containsExactlyInAnyOrder("a = 3", "c = 3");
    assertThat(scanFilters(root, "transitive_filters")).containsExactly("a = 3");
    assertThat(scanFilters(root, "all")).isEmpty();
  }

  @Test
  void anOrAcrossTablesFiltersEach() {
    Expr either =
        or(
            and(equal(a, c), equal(b, integer(1)), equal(d, integer(2))),
            and(equal(a, c), equal(b, integer(3)), equal(d, integer(4))));
    assertThat(scanFilters(plans.filter(plans.product(List.of(r, s)), either)))
        .containsExactlyInAnyOrder("b IN (1, 3)", "d IN (2, 4)");
  }

  @Test
  void aDivisionWaitsForAJoinThatMayGuardIt() {
    Join join = plans.join(Kind.INNER, r, s, equal(a, c));
    assertThat(scanFilters(plans.filter(join, equal(call("/", b, a), integer(1))))).isEmpty();
    assertThat(scanFilters(plans.filter(join, equal(call("+", b, a), integer(1))))).hasSize(1);
  }

  @Test
  void evenASumStaysOutOfASubqueryWithJoins() {
    Join join = plans.join(Kind.INNER, r, s, equal(a, c));
    PlanNode subquery = new Project(plans.ids.nextId(), join, List.of(a, b), List.of(a, b));
    assertThat(scanFilters(plans.filter(subquery, equal(call("+", b, a), integer(1))))).isEmpty();
  }

  @Test
  void aSharedDefinitionKeepsWhatAnyReaderWants() {
    int withId = plans.ids.nextId();
    List<PlanNode> readers = new ArrayList<>();
    for (int value = 1; value <= 2; value++) {
      Column copy = plans.ids.column("copy", DataType.INTEGER);
      PlanNode scan = new SharedScan(plans.ids.nextId(), withId, List.of(a), List.of(copy));
      readers.add(plans.filter(scan, equal(copy, integer(value))));
    }
    assertThat(scanFilters(new With(withId, "w", r, plans.product(readers))))
        .containsExactly("a IN (1, 2)");
    assertThat(find(plans.optimize(new With(withId, "w", r, readers.get(0))), With.class))
        .isEmpty();
    readers.set(1, readers.get(1).inputs().get(0));
    assertThat(scanFilters(new With(withId, "w", r, plans.product(readers)))).isEmpty();
  }

  @Test
  void unusedColumnsAndRepeatedMeasuresGo() {
    Aggregate counts =
        plans.aggregate(r, List.of(), plans.measure("count"), plans.measure("count", a));
    Plan plan = plans.optimize(counts);
    assertThat(find(plan, Aggregate.class).get(0).measures()).hasSize(1);
    assertThat(find(plan, Scan.class).get(0).outputs()).isEmpty();
  }

  @Test
  void aContradictionEmptiesThePlan() {
    Expr never = compare(integer(1), Comparison.GREATER, integer(2));
    assertThat(plans.optimize(plans.filter(plans.product(List.of(r, s)), never)).root())
        .isInstanceOf(Constants.class);
  }

  @Test
  void aLimitSitsOnItsSort() {
    Sort sort = new Sort(plans.ids.nextId(), r, List.of(new Sort.Key(a, false, false)));
    Column sum = plans.ids.column("sum", DataType.INTEGER);
    Project project = new Project(plans.ids.nextId(), sort, List.of(sum), List.of(call("+", a, b)));
    assertThat(find(plans.optimize(limit(project)), Limit.class).get(0).input())
        .isInstanceOf(Sort.class);
  }

  @Test
  void cancellationStopsIt() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel("Stopped");
    Plan plan = Plans.plan(r, List.of(a));
    assertThatThrownBy(
            () -> Optimizer.optimize(plan, plans.ids, plans.tables, Set.of(), cancellation))
        .hasMessage("Stopped");
  }
}
