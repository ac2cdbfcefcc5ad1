package dev.basalt.runtime.cpu.step;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.vector.Batch;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.List;

/** A filter and then a projection, which one loop can do together. */
public record Step(List<Column> layout, Expr predicate, List<Expr> values) {
  /** Adds the step to a flow whose layout is the step's, naming each value. */
  public static Flow apply(
      Flow input, Expr predicate, List<Expr> values, List<Column> names, Tuning tuning) {
    if (predicate.equals(Literal.TRUE) && values.stream().allMatch(Column.class::isInstance)) {
      return input.select(values.stream().map(Column.class::cast).toList(), names);
    }
    Step step = new Step(input.layout(), predicate, values);
    return input
        .then(
            names,
            cursor -> {
              StepRunner runner = new StepRunner(step, tuning);
              return () -> {
                Batch batch = cursor.next();
                return batch == null || batch.size() == 0 ? batch : runner.apply(batch);
              };
            })
        .withFacts(input.facts().project(names, values));
  }
}
