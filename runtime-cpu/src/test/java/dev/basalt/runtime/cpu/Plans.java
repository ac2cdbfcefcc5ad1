package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.aggregate.Aggregates;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Series;
import dev.basalt.core.memory.MemoryAccount;
import dev.basalt.core.memory.MemoryBudget;
import dev.basalt.core.runtime.BatchStream;
import dev.basalt.core.runtime.Cancellation;
import dev.basalt.core.runtime.QueryContext;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.runtime.WorkerPool;
import dev.basalt.core.table.CatalogSnapshot;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.Relation;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds small plans and runs them. */
final class Plans {
  static final List<Tuning> TUNINGS =
      List.of(
          Tuning.DEFAULT,
          new Tuning(3, Tuning.CodeGeneration.NEVER, false),
          new Tuning(16, Tuning.CodeGeneration.NEVER, false, Tuning.Spilling.TWICE),
          new Tuning(5, Tuning.CodeGeneration.NEVER, false, Tuning.Spilling.ALWAYS),
          new Tuning(2, Tuning.CodeGeneration.ALWAYS, true));

  private static final WorkerPool WORKERS = new WorkerPool(3);
  private static final CatalogSnapshot NO_TABLES =
      new CatalogSnapshot() {
        @Override
        public long schemaVersion() {
          return 0;
        }

        @Override
        public Optional<Relation> find(QualifiedName name) {
          return Optional.empty();
        }

        @Override
        public List<Relation> relations() {
          return List.of();
        }
      };

  final IdSource ids = new IdSource();

  Constants table(List<List<Object>> rows, DataType... types) {
    List<Column> columns = Arrays.stream(types).map(type -> ids.column("c", type)).toList();
    List<List<Expr>> literals = new ArrayList<>();
    for (List<Object> row : rows) {
      literals.add(
          IntStream.range(0, types.length)
              .<Expr>mapToObj(i -> new Literal(types[i], row.get(i)))
              .toList());
    }
    return new Constants(ids.nextId(), columns, literals);
  }

  Series series(long first, long last) {
    return new Series(
        ids.nextId(),
        Literal.bigint(first),
        Literal.bigint(last),
        Literal.bigint(1),
        ids.column("n", DataType.BIGINT));
  }

  Project project(PlanNode input, Expr... values) {
    return new Project(
        ids.nextId(),
        input,
        Arrays.stream(values).map(value -> ids.column("v", value.type())).toList(),
        List.of(values));
  }

  Aggregate.Measure measure(String function, boolean distinct, Expr... arguments) {
    DataType type = Aggregates.bind(function, List.of(arguments)).type();
    return new Aggregate.Measure(
        ids.column(function, type), function, List.of(arguments), distinct, Literal.TRUE);
  }

  static BatchStream start(
      PlanNode root, MemoryAccount memory, Cancellation cancellation, Tuning tuning) {
    List<Plan.Output> outputs =
        root.outputs().stream()
            .map(column -> new Plan.Output(column.name(), column, true))
            .toList();
    return new CpuRuntime()
        .execute(
            new Plan(root, outputs, List.of()),
            new QueryContext(NO_TABLES, List.of(), memory, WORKERS, cancellation, tuning));
  }

  static List<List<Object>> run(PlanNode root, Tuning tuning) {
    List<List<Object>> rows = new ArrayList<>();
    List<Column> columns = root.outputs();
    try (MemoryAccount memory = new MemoryBudget(Long.MAX_VALUE).openAccount();
        BatchStream stream = start(root, memory, new Cancellation(), tuning)) {
      for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
        assertThat(batch.size()).isBetween(1, tuning.batchRows());
        for (int row = 0; row < batch.size(); row++) {
          List<Object> values = new ArrayList<>();
          for (int i = 0; i < columns.size(); i++) {
            values.add(Values.get(columns.get(i).type(), batch.column(i), row));
          }
          rows.add(values);
        }
      }
    }
    return rows;
  }

  /** The rows as a multiset. */
  static Map<List<Object>, Long> counted(List<List<Object>> rows) {
    return rows.stream().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
  }

  /** Rows of a few values of each type, so that they repeat, with NULLs and extremes. */
  static List<List<Object>> randomRows(Random random, int count, DataType... types) {
    int variety = 1 + random.nextInt(8);
    boolean nulls = random.nextBoolean();
    boolean extremes = random.nextBoolean();
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      List<Object> values = new ArrayList<>();
      for (DataType type : types) {
        values.add(
            nulls && random.nextInt(5) == 0
                ? null
                : value(type, random.nextInt(variety), extremes));
      }
      rows.add(values);
    }
    return rows;
  }

  private static Object value(DataType type, int choice, boolean extremes) {
    boolean extreme = extremes && choice % 4 == 1;
    return switch (type.kind()) {
      case BIGINT -> extreme ? (choice == 1 ? Long.MIN_VALUE : Long.MAX_VALUE) : choice - 3L;
      case DECIMAL ->
          BigDecimal.valueOf(choice - 3L)
              .scaleByPowerOfTen(extreme ? 30 : 0)
              .setScale(type.scale());
      case DOUBLE -> extreme ? (choice == 1 ? Double.NaN : Double.NEGATIVE_INFINITY) : choice - 2.5;
      case VARCHAR -> extreme ? "a long common prefix é" + choice : "a\0".repeat(choice);
      default -> throw new IllegalArgumentException(type.toString());
    };
  }

  /** SQL's order, for the values that {@link #randomRows} makes. */
  static int compare(Object left, Object right) {
    if (left instanceof Long number) {
      return number.compareTo((Long) right);
    }
    if (left instanceof Double number) {
      return number.compareTo((Double) right);
    }
    return left instanceof String text
        ? text.compareTo((String) right)
        : ((BigDecimal) left).compareTo((BigDecimal) right);
  }
}
