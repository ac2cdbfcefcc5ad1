package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.With;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins, WITH queries and recursions whose rows are several times the memory limit. */
class SpillingJoinTest {
  private static final long LIMIT = 400_000;
  private static final int ROWS = 12_000;
  private static final long HEAVY_KEY = -1;
  private static final Tuning TUNING = new Tuning(64, Tuning.CodeGeneration.NEVER, false);

  private final Plans plans = new Plans();
  private final MemoryBudget budget = new MemoryBudget(LIMIT);
  private final Cancellation cancellation = new Cancellation();
  @TempDir Path folder;

  @BeforeEach
  void spillToTheFolder() {
    budget.setSpillDirectory(folder);
  }

  @AfterEach
  void nothingIsLeft() throws IOException {
    assertThat(budget.used()).isZero();
    assertThat(folder).isEmptyDirectory();
    // Spill files have no name where the system allows that, so look for open ones too.
    Path descriptors = Path.of("/proc/self/fd");
    if (Files.isDirectory(descriptors)) {
      try (Stream<Path> open = Files.list(descriptors)) {
        assertThat(open.map(SpillingJoinTest::target)).noneMatch(path -> path.startsWith(folder));
      }
    }
  }

  private static Path target(Path link) {
    try {
      return Files.readSymbolicLink(link);
    } catch (IOException closedMeanwhile) {
      return link;
    }
  }

  /** Rows of a key and their own number. */
  private static List<List<Object>> rows(int count, LongFunction<Long> key) {
    return LongStream.range(0, count)
        .mapToObj(n -> Arrays.<Object>asList(key.apply(n), n))
        .toList();
  }

  private Constants table(List<List<Object>> rows) {
    return plans.table(rows, DataType.BIGINT, DataType.BIGINT);
  }

  private static Expr compare(Comparison comparison, PlanNode left, PlanNode right, int column) {
    return new Expr.Compare(comparison, left.outputs().get(column), right.outputs().get(column));
  }

  private Join join(Join.Kind kind, PlanNode left, PlanNode right) {
    return new Join(
        plans.ids.nextId(), kind, left, right, compare(Comparison.EQUAL, left, right, 0));
  }

  private List<List<Object>> run(PlanNode root) {
    List<List<Object>> rows = new ArrayList<>();
    List<DataType> types = Exprs.types(root.outputs());
    try (MemoryAccount memory = budget.openAccount();
        BatchStream stream = Plans.start(root, memory, cancellation, TUNING)) {
      for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
        for (int row = 0; row < batch.size(); row++) {
          List<Object> values = new ArrayList<>();
          for (int column = 0; column < types.size(); column++) {
            values.add(Values.get(types.get(column), batch.column(column), row));
          }
          rows.add(values);
        }
      }
      assertThat(memory.store().spilledBytes()).isPositive();
      return rows;
    }
  }

  /** A third of the build rows have one key, and a sixth NULL; neither kind fits by itself. */
  @ParameterizedTest
  @EnumSource(Join.Kind.class)
  void oneKeyAndNullsFillPartitions(Join.Kind kind) {
    List<List<Object>> skewed =
        rows(2 * ROWS, n -> n % 6 == 1 ? null : Long.valueOf(n % 3 == 0 ? HEAVY_KEY : n));
    List<List<Object>> even =
        rows(ROWS, n -> n % 7 == 1 ? null : Long.valueOf(n % 3000 == 0 ? HEAVY_KEY : 2 * n));
    for (Join.Side build : Join.Side.values()) {
      List<List<Object>> leftRows = build == Join.Side.LEFT ? skewed : even;
      List<List<Object>> rightRows = build == Join.Side.LEFT ? even : skewed;
      Constants left = table(leftRows);
      Constants right = table(rightRows);
      Comparison residual =
          kind == Join.Kind.SINGLE ? Comparison.EQUAL : Comparison.GREATER_OR_EQUAL;
      // Written so that it cannot be hashed.
      Expr onNumbers =
          Exprs.and(
              List.of(
                  compare(Comparison.GREATER_OR_EQUAL, left, right, 1),
                  compare(
                      residual == Comparison.EQUAL ? Comparison.LESS_OR_EQUAL : residual,
                      left,
                      right,
                      1)));
      Join join =
          new Join(
              plans.ids.nextId(),
              kind,
              left,
              right,
              Exprs.and(
                  Flow.concat(
                      List.of(compare(Comparison.EQUAL, left, right, 0)),
                      Exprs.conjuncts(onNumbers))),
              kind == Join.Kind.MARK
                  ? new Join.Mark(plans.ids.column("mark", DataType.BOOLEAN), Literal.TRUE)
                  : null,
              build);
      assertThat(Plans.counted(run(join)))
          .as("build %s", build)
          .isEqualTo(Plans.counted(expected(kind, leftRows, rightRows, residual)));
    }
  }

  private static List<List<Object>> expected(
      Join.Kind kind, List<List<Object>> lefts, List<List<Object>> rights, Comparison residual) {
    Map<Object, List<List<Object>>> byKey = new HashMap<>();
    rights.forEach(row -> byKey.computeIfAbsent(row.get(0), key -> new ArrayList<>()).add(row));
    byKey.remove(null);
    List<Object> nulls = Collections.nCopies(2, null);
    Set<List<Object>> unmatched = new HashSet<>(rights);
    List<List<Object>> rows = new ArrayList<>();
    for (List<Object> left : lefts) {
      List<List<Object>> matches =
          byKey.getOrDefault(left.get(0), List.of()).stream()
              .filter(right -> residual.holds(Plans.compare(left.get(1), right.get(1))))
              .toList();
      matches.forEach(unmatched::remove);
      if (kind == Join.Kind.MARK) {
        rows.add(Flow.concat(left, List.of(!matches.isEmpty())));
      } else if (kind.returnsRightColumns()) {
        (matches.isEmpty() && kind != Join.Kind.INNER ? List.of(nulls) : matches)
            .forEach(right -> rows.add(Flow.concat(left, right)));
      } else if (matches.isEmpty() == (kind == Join.Kind.ANTI)) {
        rows.add(left);
      }
    }
    if (kind == Join.Kind.FULL) {
      unmatched.forEach(right -> rows.add(Flow.concat(nulls, right)));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneNullInTheListMakesEveryMissUnknown(boolean hasNull) {
    Constants left = table(rows(1000, n -> n % 10 == 0 ? null : Long.valueOf(n)));
    Constants right = table(rows(3 * ROWS, n -> hasNull && n == ROWS ? null : Long.valueOf(2 * n)));
    Join.Mark mark =
        new Join.Mark(
            plans.ids.column("mark", DataType.BOOLEAN), compare(Comparison.EQUAL, left, right, 0));
    List<List<Object>> rows =
        run(
            new Join(
                plans.ids.nextId(),
                Join.Kind.MARK,
                left,
                right,
                Literal.TRUE,
                mark,
                Join.Side.RIGHT));
    assertThat(rows)
        .hasSize(1000)
        .allSatisfy(
            row -> {
              long n = (Long) row.get(1);
              Boolean miss = hasNull ? null : Boolean.FALSE;
              assertThat(row.get(2))
                  .isEqualTo(n % 10 == 0 ? null : n % 2 == 0 ? Boolean.TRUE : miss);
            });
  }

  @Test
  void aJoinWithoutKeysKeepsItsMatchesAcrossBlocks() {
    Series left = plans.series(0, 3);
    Series right = plans.series(2, 100_000);
    Join join =
        new Join(
            plans.ids.nextId(),
            Join.Kind.FULL,
            left,
            right,
            compare(Comparison.GREATER_OR_EQUAL, left, right, 0));
    List<List<Object>> rows = run(join);
    assertThat(rows.stream().filter(row -> row.get(0) != null))
        .containsExactlyInAnyOrder(
            Arrays.asList(0L, null),
            Arrays.asList(1L, null),
            List.of(2L, 2L),
            List.of(3L, 2L),
            List.of(3L, 3L));
    assertThat(
            rows.stream()
                .filter(row -> row.get(0) == null)
                .map(row -> row.get(1))
                .sorted()
                .toList())
        .isEqualTo(LongStream.rangeClosed(4, 100_000).boxed().toList());
  }

  @Test
  void aSecondMatchInAnotherBlockIsAnError() {
    Constants left = table(List.of(List.of(HEAVY_KEY, 1L)));
    Constants right =
        table(
            LongStream.range(0, ROWS)
                .mapToObj(n -> List.<Object>of(HEAVY_KEY, n == 0 || n == ROWS - 1 ? 0L : 1L))
                .toList());
    Expr condition =
        Exprs.and(
            List.of(
                compare(Comparison.EQUAL, left, right, 0),
                compare(Comparison.GREATER, left, right, 1)));
    assertThatThrownBy(
            () -> run(new Join(plans.ids.nextId(), Join.Kind.SINGLE, left, right, condition)))
        .hasMessageContaining("more than one row");
  }

  @Test
  void joinsInOnePipelineShareTheLimit() {
    PlanNode joined = plans.series(1, 40_000);
    for (long last : List.of(1500L, 30_000L, 1400L, 1300L, 30_000L, 1200L, 1100L, 1000L)) {
      joined = join(Join.Kind.INNER, joined, plans.series(1, last));
    }
    assertThat(Plans.counted(run(joined)))
        .isEqualTo(
            Plans.counted(
                LongStream.rangeClosed(1, 1000)
                    .mapToObj(n -> Collections.<Object>nCopies(9, n))
                    .toList()));
  }

  @Test
  void aLimitStopsTheProbeSide() {
    Join join =
        join(Join.Kind.INNER, plans.series(20_000, Long.MAX_VALUE), plans.series(1, 60_000));
    assertThat(run(new Limit(plans.ids.nextId(), join, Literal.bigint(5000), Literal.bigint(0))))
        .hasSize(5000)
        .doesNotHaveDuplicates()
        .allMatch(row -> Objects.equals(row.get(0), row.get(1)));
  }

  @Test
  void aProbeRowFailsOnlyIfTheLimitGetsToIt() {
    for (long count : List.of(10L, 100L)) {
      Series numbers = plans.series(-50, 50);
      Expr quotient = Functions.call("/", List.of(Literal.bigint(100), numbers.output()));
      PlanNode probe = plans.project(plans.series(1, 64), Literal.bigint(1));
      PlanNode failing = plans.project(numbers, quotient);
      Column value = plans.ids.column("v", DataType.BIGINT);
      UnionAll both =
          new UnionAll(
              plans.ids.nextId(),
              List.of(probe, failing),
              List.of(probe.outputs(), failing.outputs()),
              List.of(value));
      Limit limit =
          new Limit(
              plans.ids.nextId(),
              join(Join.Kind.SEMI, both, plans.series(1, 60_000)),
              Literal.bigint(count),
              Literal.bigint(0));
      if (count == 10) {
        assertThat(run(limit)).hasSize(10);
      } else {
        assertThatThrownBy(() -> run(limit)).hasMessageContaining("zero");
      }
    }
  }

  @Test
  void cancellingBetweenPartitionsFreesEverything() {
    Join join = join(Join.Kind.FULL, plans.series(1, 50_000), plans.series(1, 50_000));
    try (MemoryAccount memory = budget.openAccount();
        BatchStream rows = Plans.start(join, memory, cancellation, TUNING)) {
      assertThat(rows.next()).isNotNull();
      assertThat(memory.store().spilledBytes()).isPositive();
      cancellation.cancel("Stopped");
      assertThatThrownBy(rows::next)
          .isInstanceOfSatisfying(
              BasaltException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.CANCELLED));
    }
  }

  @Test
  void aLimitBelowOneBatchFailsAndNamesTheJoin() {
    budget.setLimit(500);
    assertThatThrownBy(
            () -> run(join(Join.Kind.INNER, plans.series(1, 1000), plans.series(1, 1000))))
        .hasMessageContaining("a join")
        .hasMessageContaining("memory_limit");
  }

  @Test
  void aWithQueryIsReadTwiceFromDisk() {
    Series numbers = plans.series(1, 60_000);
    int id = plans.ids.nextId();
    Supplier<PlanNode> scan =
        () ->
            new SharedScan(
                plans.ids.nextId(),
                id,
                numbers.outputs(),
                List.of(plans.ids.column("n", DataType.BIGINT)));
    List<List<Object>> rows =
        run(new With(id, "numbers", numbers, join(Join.Kind.SEMI, scan.get(), scan.get())));
    assertThat(rows.stream().map(row -> row.get(0)).sorted().toList())
        .isEqualTo(LongStream.rangeClosed(1, 60_000).boxed().toList());
  }

  /** Each round moves on by 15,000 round a circle of 70,000, so later rounds meet spilled rows. */
  @Test
  void aRecursiveUnionRemembersRowsThatHaveSpilled() {
    Series anchor = plans.series(0, 19_999);
    int id = plans.ids.nextId();
    Column n = plans.ids.column("n", DataType.BIGINT);
    Expr moved = Functions.call("+", List.of(n, Literal.bigint(15_000)));
    PlanNode step =
        plans.project(
            new PreviousRows(plans.ids.nextId(), id, List.of(n)),
            Functions.call("%", List.of(moved, Literal.bigint(70_000))));
    Recursion circle =
        new Recursion(
            id,
            "circle",
            anchor,
            step,
            anchor.outputs(),
            step.outputs(),
            List.of(plans.ids.column("n", DataType.BIGINT)),
            true);
    assertThat(run(circle).stream().map(row -> row.get(0)).toList())
        .isEqualTo(LongStream.range(0, 70_000).boxed().toList());
  }
}
