package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Series;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregateTest {
  private static final DataType WIDE = DataType.decimal(38, 2);
  private static final List<DataType> TYPES =
      List.of(DataType.BIGINT, DataType.BIGINT, DataType.VARCHAR, DataType.DOUBLE, WIDE);

  @Test
  void agreesWithGroupingInJava() {
    for (int seed = 0; seed < 120; seed++) {
      Random random = new Random(seed);
      int keyCount = random.nextInt(4);
      DataType[] types =
          random.ints(5, 0, TYPES.size()).mapToObj(TYPES::get).toArray(DataType[]::new);
      types[4] = random.nextBoolean() ? DataType.BIGINT : WIDE;
      List<List<Object>> rows =
          Plans.randomRows(random, random.nextInt(seed % 5 == 0 ? 3 : 1500), types);

      Map<List<Object>, List<List<Object>>> groups = new HashMap<>();
      if (keyCount == 0) {
        groups.put(List.of(), new ArrayList<>());
      }
      rows.forEach(
          row ->
              groups.computeIfAbsent(row.subList(0, keyCount), key -> new ArrayList<>()).add(row));
      List<List<Object>> expected = new ArrayList<>();
      groups.forEach(
          (key, members) -> {
            List<Object> any =
                members.stream().map(row -> row.get(3)).filter(Objects::nonNull).toList();
            List<Object> numbers =
                members.stream().map(row -> row.get(4)).filter(Objects::nonNull).toList();
            expected.add(
                Flow.concat(
                    key,
                    Arrays.asList(
                        (long) members.size(),
                        (long) any.size(),
                        any.stream().distinct().count(),
                        any.stream().min(Plans::compare).orElse(null),
                        any.stream().max(Plans::compare).orElse(null),
                        sum(numbers.stream()),
                        sum(numbers.stream().distinct()))));
          });

      Plans plans = new Plans();
      Constants input = plans.table(rows, types);
      Column any = input.outputs().get(3);
      Column number = input.outputs().get(4);
      Aggregate aggregate =
          new Aggregate(
              plans.ids.nextId(),
              input,
              input.outputs().subList(0, keyCount),
              List.of(
                  plans.measure("count", false),
                  plans.measure("count", false, any),
                  plans.measure("count", true, any),
                  plans.measure("min", false, any),
                  plans.measure("max", false, any),
                  plans.measure("sum", false, number),
                  plans.measure("sum", true, number)));
      for (Tuning tuning : Plans.TUNINGS) {
        assertThat(Plans.counted(Plans.run(aggregate, tuning)))
            .as("seed %d, %s", seed, tuning)
            .isEqualTo(Plans.counted(expected));
      }
    }
  }

  private static BigDecimal sum(Stream<Object> numbers) {
    return numbers
        .map(number -> new BigDecimal(number.toString()))
        .reduce(BigDecimal::add)
        .orElse(null);
  }

  @Test
  void aRunOfOneKeyThatSpansMorselsIsOneGroup() {
    Plans plans = new Plans();
    Series numbers = plans.series(1, 40);
    Series copies = plans.series(1, 7);
    Join pairs = new Join(plans.ids.nextId(), Join.Kind.INNER, numbers, copies, Literal.TRUE);
    Aggregate totals =
        new Aggregate(
            plans.ids.nextId(),
            pairs,
            numbers.outputs(),
            List.of(plans.measure("sum", false, copies.output())));
    List<List<Object>> expected =
        LongStream.rangeClosed(1, 40)
            .mapToObj(number -> List.<Object>of(number, new BigDecimal(28)))
            .toList();
    for (Tuning tuning : Plans.TUNINGS) {
      assertThat(Plans.run(totals, tuning)).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void aLoopThatOverflowsMidBatchCountsEachRowOnce() {
    Plans plans = new Plans();
    DataType narrow = DataType.decimal(18, 0);
    List<BigDecimal> values =
        Stream.of(2L, 3L, 4_000_000_000L, 5L).map(BigDecimal::valueOf).toList();
    Constants input = plans.table(values.stream().map(List::<Object>of).toList(), narrow);
    Column value = input.outputs().get(0);
    Aggregate totals =
        new Aggregate(
            plans.ids.nextId(),
            input,
            List.of(),
            List.of(
                plans.measure("count", false),
                plans.measure("sum", false, Functions.call("*", List.of(value, value)))));
    assertThat(Plans.run(totals, new Tuning(100, Tuning.CodeGeneration.ALWAYS, false)))
        .containsExactly(List.of(4L, new BigDecimal("16000000000000000038")));
  }

  @Test
  void aSumPast38DigitsIsAnError() {
    Plans plans = new Plans();
    for (String half : List.of("5e37", "-5e37", "9.9e37")) {
      Constants input =
          plans.table(
              Collections.nCopies(2, List.of(new BigDecimal(half).setScale(0))),
              DataType.decimal(38, 0));
      Aggregate total =
          new Aggregate(
              plans.ids.nextId(),
              input,
              List.of(),
              List.of(plans.measure("sum", false, input.outputs().get(0))));
      assertThatThrownBy(() -> Plans.run(total, Tuning.DEFAULT))
          .hasMessageContaining("SUM is out of range");
    }
  }
}
