package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.runtime.cpu.codegen.LoopCompiler;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Generated loops must give exactly what the per-batch path gives, errors included. */
class GeneratedLoopTest {
  private static final Tuning PER_BATCH = new Tuning(16, Tuning.CodeGeneration.NEVER, false);
  private static final Tuning GENERATED = new Tuning(16, Tuning.CodeGeneration.ALWAYS, false);
  private static final List<Comparison> COMPARISONS = List.of(Comparison.values());
  private static final DataType[] TYPES = {
    DataType.BIGINT, DataType.DOUBLE, DataType.decimal(38, 2)
  };

  @Test
  void agreeWithThePerBatchPath() {
    long classesBefore = LoopCompiler.compiledClasses();
    int answered = 0;
    for (int seed = 0; seed < 250; seed++) {
      Random random = new Random(seed);
      Plans plans = new Plans();
      Constants input = plans.table(Plans.randomRows(random, 14, TYPES), TYPES);
      Column column = input.outputs().get(random.nextInt(TYPES.length));
      Generator generator = new Generator(random, input.outputs());
      PlanNode rows =
          random.nextBoolean()
              ? input
              : new Filter(plans.ids.nextId(), input, generator.condition(2));
      Project plan = plans.project(rows, generator.value(column, 2), generator.condition(2));
      Object expected = outcome(plan, PER_BATCH);
      answered += expected instanceof List<?> list && !list.isEmpty() ? 1 : 0;
      assertThat(outcome(plan, GENERATED))
          .as("seed %d: %s", seed, plan.expressions())
          .isEqualTo(expected);
    }
    assertThat(answered).isGreaterThan(120);
    assertThat(LoopCompiler.compiledClasses() - classesBefore).isGreaterThan(100);
  }

  private static Object outcome(PlanNode plan, Tuning tuning) {
    try {
      return Plans.run(plan, tuning);
    } catch (BasaltException e) {
      assertThat(e.isDataError()).as(e.getMessage()).isTrue();
      return e.code();
    }
  }

  private record Generator(Random random, List<Column> columns) {
    /** An expression of the column's type. */
    Expr value(Column column, int depth) {
      return switch (random.nextInt(depth == 0 ? 3 : 8)) {
        case 0, 1 -> column;
        case 2 -> literal(column);
        case 3 ->
            new Expr.Case(
                List.of(condition(depth - 1), condition(0)),
                List.of(value(column, depth - 1), value(column, 0)),
                value(column, depth - 1));
        case 4 -> new Expr.Coalesce(List.of(value(column, depth - 1), value(column, depth - 1)));
        default ->
            Casts.explicit(
                Functions.call(
                    List.of("+", "-", "*", "+", "/").get(random.nextInt(5)),
                    List.of(value(column, depth - 1), value(column, depth - 1))),
                column.type(),
                false);
      };
    }

    Literal literal(Column column) {
      return new Literal(column.type(), Plans.randomRows(random, 1, column.type()).get(0).get(0));
    }

    Expr condition(int depth) {
      Column column = columns.get(random.nextInt(columns.size()));
      return switch (random.nextInt(depth == 0 ? 4 : 8)) {
        case 0 -> new Expr.IsNull(value(column, depth));
        case 1 -> new Expr.InList(value(column, 0), List.of(literal(column), literal(column)));
        case 4, 5 -> new Expr.And(List.of(condition(depth - 1), condition(depth - 1)));
        case 6 -> new Expr.Or(List.of(condition(depth - 1), condition(depth - 1)));
        case 7 -> new Expr.Not(condition(depth - 1));
        default ->
            new Expr.Compare(
                COMPARISONS.get(random.nextInt(COMPARISONS.size())),
                value(column, depth),
                value(column, 0));
      };
    }
  }
}
