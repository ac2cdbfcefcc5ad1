package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.aggregate.BoundCall;
import dev.basalt.core.aggregate.WindowFunctions;
import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Compares the window operator with the definitions, on rows of (id, partition, key, offset,
 * arguments).
 */
class WindowTest {
  private static final int PARTITION = 1;
  private static final int KEY = 2;
  private static final int OFFSET = 3;
  private static final int VALUE = 4;
  private static final List<NaiveAggregates.Sample> SAMPLES =
      new ArrayList<>(NaiveAggregates.SAMPLES);

  static {
    for (String name : List.of("row_number", "rank", "dense_rank", "percent_rank", "cume_dist")) {
      SAMPLES.add(new NaiveAggregates.Sample(name, List.of(), List.of()));
    }
    SAMPLES.add(new NaiveAggregates.Sample("ntile", List.of(), List.of(Literal.bigint(7))));
    for (DataType type : List.of(DataType.BIGINT, DataType.VARCHAR)) {
      List<Expr> two = List.of(Literal.bigint(2));
      SAMPLES.add(new NaiveAggregates.Sample("first_value", List.of(type), List.of()));
      SAMPLES.add(new NaiveAggregates.Sample("last_value", List.of(type), List.of()));
      SAMPLES.add(new NaiveAggregates.Sample("nth_value", List.of(type), two));
      SAMPLES.add(new NaiveAggregates.Sample("lag", List.of(type), two));
      SAMPLES.add(new NaiveAggregates.Sample("lead", List.of(type), two));
    }
  }

  private final Plans plans = new Plans();

  @Test
  void everyCallAndFrameMatchesItsDefinition() {
    for (int seed = 0; seed < 20 * SAMPLES.size(); seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      NaiveAggregates.Sample sample = SAMPLES.get(seed % SAMPLES.size());
      List<DataType> keyTypes = List.of(DataType.BIGINT, NaiveAggregates.DECIMAL, DataType.DOUBLE);
      List<DataType> types =
          new ArrayList<>(
              List.of(
                  DataType.BIGINT,
                  DataType.VARCHAR,
                  keyTypes.get(random.nextInt(3)),
                  DataType.BIGINT));
      types.addAll(sample.types());
      DataType[] typeArray = types.toArray(DataType[]::new);
      List<List<Object>> rows =
          Plans.randomRows(random, random.nextInt(random.nextInt(4) == 0 ? 150 : 30), typeArray);
      for (int row = 0; row < rows.size(); row++) {
        rows.get(row).set(0, (long) row);
        rows.get(row).set(OFFSET, (long) random.nextInt(5));
      }
      Window window = randomWindow(random, sample, plans.table(rows, typeArray));
      List<Object> expected =
          rows.stream().map(row -> new Definition(window, rows, row).value()).toList();
      for (Tuning tuning : Plans.TUNINGS) {
        List<List<Object>> results = Plans.run(window, tuning);
        assertThat(
                Plans.counted(results.stream().map(row -> row.subList(0, types.size())).toList()))
            .isEqualTo(Plans.counted(rows));
        String description = "seed " + seed + ", " + window.calls();
        for (List<Object> result : results) {
          NaiveAggregates.assertSame(
              result.get(types.size()),
              expected.get(((Long) result.get(0)).intValue()),
              description);
        }
      }
    }
  }

  private Window randomWindow(Random random, NaiveAggregates.Sample sample, Constants table) {
    List<Column> columns = table.outputs();
    List<Expr> arguments = new ArrayList<>(columns.subList(VALUE, columns.size()));
    arguments.addAll(sample.constants());
    String name = sample.function();
    boolean aggregates = Aggregates.exists(name);
    BoundCall bound =
        aggregates ? Aggregates.bind(name, arguments) : WindowFunctions.bind(name, arguments);
    Aggregate.Measure measure =
        new Aggregate.Measure(
            plans.ids.column("result", bound.type()),
            name,
            arguments,
            aggregates && !arguments.isEmpty() && random.nextInt(3) == 0,
            aggregates && random.nextInt(3) == 0
                ? new Expr.Compare(Comparison.LESS, columns.get(OFFSET), Literal.bigint(3))
                : Literal.TRUE);
    boolean ordered = random.nextInt(8) > 0;
    Frame.Unit unit = List.of(Frame.Unit.values()).get(random.nextInt(3));
    Frame frame =
        new Frame(
            unit,
            randomBound(random, 0, ordered || unit == Frame.Unit.ROWS, columns),
            randomBound(random, 1, ordered || unit == Frame.Unit.ROWS, columns),
            List.of(Frame.Exclusion.values()).get(random.nextBoolean() ? 0 : random.nextInt(4)));
    return new Window(
        plans.ids.nextId(),
        table,
        random.nextBoolean() ? List.of(columns.get(PARTITION)) : List.of(),
        ordered
            ? List.of(new Sort.Key(columns.get(KEY), random.nextBoolean(), random.nextBoolean()))
            : List.of(),
        List.of(new Window.Call(measure, !aggregates && random.nextBoolean(), frame)));
  }

  private static Frame.Bound randomBound(
      Random random, int lowest, boolean offsets, List<Column> columns) {
    Frame.Edge edge = List.of(Frame.Edge.values()).get(lowest + random.nextInt(4));
    if (edge != Frame.Edge.PRECEDING && edge != Frame.Edge.FOLLOWING) {
      return new Frame.Bound(edge, null);
    }
    List<Expr> choices =
        List.of(
            columns.get(OFFSET),
            Literal.bigint(random.nextInt(3)),
            Literal.bigint(random.nextInt(40)),
            Literal.bigint(Long.MAX_VALUE));
    return offsets
        ? new Frame.Bound(edge, choices.get(random.nextInt(4)))
        : new Frame.Bound(Frame.Edge.CURRENT_ROW, null);
  }

  /** One row's value, found by testing every other row. */
  private static final class Definition {
    private final Window window;
    private final Window.Call call;
    private final List<Object> row;
    private final List<List<Object>> partition;
    private final int place;
    private final int[] groups;

    Definition(Window window, List<List<Object>> rows, List<Object> row) {
      this.window = window;
      this.call = window.calls().get(0);
      this.row = row;
      Comparator<List<Object>> order =
          window.order().isEmpty()
              ? NaiveAggregates.ALL_TIE
              : NaiveAggregates.by(KEY, window.order().get(0));
      partition =
          rows.stream()
              .filter(
                  other ->
                      window.partitionKeys().isEmpty()
                          || Objects.equals(other.get(PARTITION), row.get(PARTITION)))
              .sorted(order)
              .toList();
      place = partition.indexOf(row);
      groups = new int[partition.size()];
      for (int i = 1; i < groups.length; i++) {
        groups[i] =
            groups[i - 1] + (order.compare(partition.get(i - 1), partition.get(i)) == 0 ? 0 : 1);
      }
    }

    Object value() {
      long earlier = Arrays.stream(groups).filter(group -> group < groups[place]).count();
      long notLater = Arrays.stream(groups).filter(group -> group <= groups[place]).count();
      int size = partition.size();
      Aggregate.Measure measure = call.measure();
      return switch (measure.function()) {
        case "row_number" -> place + 1L;
        case "rank" -> earlier + 1;
        case "dense_rank" -> groups[place] + 1L;
        case "percent_rank" -> size == 1 ? 0.0 : earlier / (size - 1.0);
        case "cume_dist" -> notLater / (double) size;
        case "ntile" -> LongStream.range(0, size).map(i -> i % 7 + 1).sorted().toArray()[place];
        case "lag" -> fromEnd(values(partition.subList(0, place)), 1);
        case "lead" -> nth(values(partition.subList(place + 1, size)), 1);
        case "first_value" -> nth(values(frame()), 0);
        case "nth_value" -> nth(values(frame()), 1);
        case "last_value" -> fromEnd(values(frame()), 0);
        default ->
            NaiveAggregates.of(
                measure.function(),
                measure.distinct(),
                frame().stream()
                    .filter(
                        other ->
                            measure.filter().equals(Literal.TRUE) || (Long) other.get(OFFSET) < 3)
                    .map(other -> other.subList(VALUE, other.size()))
                    .toList());
      };
    }

    private List<Object> values(List<List<Object>> rows) {
      return rows.stream()
          .map(other -> other.get(VALUE))
          .filter(value -> value != null || !call.ignoreNulls())
          .toList();
    }

    private static Object nth(List<Object> values, int index) {
      return index >= 0 && index < values.size() ? values.get(index) : null;
    }

    private static Object fromEnd(List<Object> values, int index) {
      return nth(values, values.size() - 1 - index);
    }

    private List<List<Object>> frame() {
      Frame frame = call.frame();
      return IntStream.range(0, partition.size())
          .filter(other -> side(other, frame.start()) >= 0 && side(other, frame.end()) <= 0)
          .filter(
              other ->
                  switch (frame.exclusion()) {
                    case NO_OTHERS -> true;
                    case CURRENT_ROW -> other != place;
                    case GROUP -> groups[other] != groups[place];
                    case TIES -> other == place || groups[other] != groups[place];
                  })
          .mapToObj(partition::get)
          .toList();
    }

    /** Whether another row is before (negative), on or after the bound. */
    private int side(int other, Frame.Bound bound) {
      if (bound.edge() == Frame.Edge.UNBOUNDED_PRECEDING
          || bound.edge() == Frame.Edge.UNBOUNDED_FOLLOWING) {
        return bound.edge() == Frame.Edge.UNBOUNDED_PRECEDING ? 1 : -1;
      }
      long offset = 0;
      if (bound.offset() != null) {
        offset =
            (Long) (bound.offset() instanceof Literal literal ? literal.value() : row.get(OFFSET));
        offset = bound.edge() == Frame.Edge.PRECEDING ? -offset : offset;
      }
      Frame.Unit unit = call.frame().unit();
      if (unit != Frame.Unit.RANGE || bound.offset() == null) {
        return Long.compare(
            unit == Frame.Unit.ROWS ? other - place : groups[other] - groups[place], offset);
      }
      Object key = row.get(KEY);
      Object otherKey = partition.get(other).get(KEY);
      if (key == null || otherKey == null) {
        return groups[other] - groups[place];
      }
      int direction = window.order().get(0).descending() ? -1 : 1;
      if (key instanceof Double number) {
        return direction
            * Double.compare((Double) otherKey, number + (double) (direction * offset));
      }
      BigDecimal gap = new BigDecimal(otherKey.toString()).subtract(new BigDecimal(key.toString()));
      return direction * gap.compareTo(BigDecimal.valueOf(direction * offset));
    }
  }

  @Test
  void growingListsRunOutOfMemoryCleanly() {
    Series series = plans.series(1, 100_000);
    Window window =
        new Window(
            plans.ids.nextId(),
            series,
            List.of(),
            List.of(),
            List.of(
                new Window.Call(
                    plans.measure("array_agg", false, series.output()), false, Frame.DEFAULT)));
    assertThatThrownBy(
            () -> {
              try (MemoryAccount memory = new MemoryBudget(32 << 20).openAccount();
                  BatchStream stream =
                      Plans.start(window, memory, new Cancellation(), Tuning.DEFAULT)) {
                stream.next();
              }
            })
        .isInstanceOfSatisfying(
            BasaltException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.OUT_OF_MEMORY));
  }
}
