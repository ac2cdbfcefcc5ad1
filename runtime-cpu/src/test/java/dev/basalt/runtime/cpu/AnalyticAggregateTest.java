package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyticAggregateTest {
  private final Plans plans = new Plans();

  @Test
  void everyFunctionMatchesItsDefinition() {
    for (int seed = 0; seed < 12 * NaiveAggregates.SAMPLES.size(); seed++) {
      check(seed, NaiveAggregates.SAMPLES.get(seed % NaiveAggregates.SAMPLES.size()));
    }
  }

  /** The columns are a group key, a sort key, a value to filter on, and the arguments. */
  private void check(int seed, NaiveAggregates.Sample sample) {
    Random random = new Random(31L * seed);
    List<DataType> types =
        new ArrayList<>(List.of(DataType.BIGINT, DataType.VARCHAR, DataType.BIGINT));
    types.addAll(sample.types());
    DataType[] typeArray = types.toArray(DataType[]::new);
    List<List<Object>> rows = Plans.randomRows(random, random.nextInt(90), typeArray);
    Constants table = plans.table(rows, typeArray);
    List<Column> columns = table.outputs();
    List<Expr> arguments = new ArrayList<>(columns.subList(3, columns.size()));
    arguments.addAll(sample.constants());
    boolean grouped = random.nextBoolean();
    boolean filtered = random.nextBoolean();
    boolean distinct = !arguments.isEmpty() && random.nextInt(3) == 0;
    Sort.Key key = new Sort.Key(columns.get(1), random.nextBoolean(), random.nextBoolean());
    boolean ordered =
        !distinct
            && !Aggregates.declaration(sample.function()).sortsValues()
            && random.nextBoolean();
    Aggregate.Measure measure =
        new Aggregate.Measure(
            plans.ids.column("result", Aggregates.bind(sample.function(), arguments).type()),
            sample.function(),
            arguments,
            distinct,
            filtered
                ? new Expr.Compare(Comparison.LESS, columns.get(2), Literal.bigint(-1))
                : Literal.TRUE,
            ordered ? List.of(key) : List.of());
    Aggregate aggregate =
        new Aggregate(
            plans.ids.nextId(), table, columns.subList(0, grouped ? 1 : 0), List.of(measure));
    for (Tuning tuning : Plans.TUNINGS) {
      List<List<Object>> results = Plans.run(aggregate, tuning);
      assertThat(results)
          .hasSize(grouped ? (int) rows.stream().map(row -> row.get(0)).distinct().count() : 1);
      for (List<Object> result : results) {
        List<List<Object>> group =
            rows.stream()
                .filter(row -> !grouped || Objects.equals(row.get(0), result.get(0)))
                .filter(row -> !filtered || (row.get(2) instanceof Long value && value < -1))
                .sorted(ordered ? NaiveAggregates.by(1, key) : NaiveAggregates.ALL_TIE)
                .map(row -> row.subList(3, row.size()))
                .toList();
        NaiveAggregates.assertSame(
            result.get(result.size() - 1),
            NaiveAggregates.of(sample.function(), distinct, group),
            "seed " + seed + ", " + measure);
      }
    }
  }

  @Test
  void listsFollowTheInputThroughPartitionedGroups() {
    Series series = plans.series(0, 2999);
    Expr key = Functions.call("%", List.of(series.output(), Literal.bigint(1000)));
    Project rows = plans.project(series, key, series.output());
    Aggregate lists =
        new Aggregate(
            plans.ids.nextId(),
            rows,
            rows.outputs().subList(0, 1),
            List.of(
                plans.measure("array_agg", false, rows.outputs().get(1)),
                plans.measure("last", false, rows.outputs().get(1))));
    for (Tuning tuning : Plans.TUNINGS) {
      assertThat(Plans.counted(Plans.run(lists, tuning)).keySet())
          .isEqualTo(
              LongStream.range(0, 1000)
                  .mapToObj(n -> List.<Object>of(n, List.of(n, n + 1000, n + 2000), n + 2000))
                  .collect(Collectors.toSet()));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {2_000, 3_000, 40_000, 500_000})
  void sketchesStayWithinTheirBounds(long count) {
    Series series = plans.series(1, count);
    Aggregate sketches =
        new Aggregate(
            plans.ids.nextId(),
            series,
            List.of(),
            List.of(
                plans.measure("approx_count_distinct", false, series.output()),
                plans.measure(
                    "approx_quantile", false, series.output(), new Literal(DataType.DOUBLE, 0.9))));
    List<Object> result = Plans.run(sketches, Tuning.DEFAULT).get(0);
    assertThat((Long) result.get(0) / (double) count).isBetween(0.98, 1.02);
    assertThat((Long) result.get(1) / (double) count).isBetween(0.895, 0.905);
  }
}
