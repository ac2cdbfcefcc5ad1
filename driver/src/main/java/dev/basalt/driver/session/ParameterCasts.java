package dev.basalt.driver.session;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.eval.ExecutionTime;
import dev.basalt.core.function.Casts;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Casts many bound values, with one evaluator for each pair of types. For one thread. */
final class ParameterCasts {
  private record Route(DataType from, DataType to) {}

  private record Cast(Batch input, Evaluator evaluator) {}

  private final ExecutionTime time;
  private final Map<Route, Cast> casts = new HashMap<>();

  ParameterCasts(ExecutionTime time) {
    this.time = time;
  }

  /** Appends the value as CAST converts it to the parameter's type. */
  void append(Expr.Parameter parameter, Literal value, Vector target) {
    if (value.value() == null || value.type().equals(parameter.type())) {
      Values.append(parameter.type(), value.value(), target);
      return;
    }
    try {
      Cast cast = casts.computeIfAbsent(new Route(value.type(), parameter.type()), this::prepare);
      cast.input().column(0).clear();
      Values.append(value.type(), value.value(), cast.input().column(0));
      target.appendRange(cast.evaluator().evaluate(cast.input()), 0, 1);
    } catch (BasaltException e) {
      throw e.code().exception("Parameter " + (parameter.index() + 1) + ": " + e.getMessage(), e);
    }
  }

  private Cast prepare(Route route) {
    Column value = new Column(0, "?", route.from());
    return new Cast(
        new Batch(Vector.of(List.of(route.from())), 1, 0),
        Evaluator.of(time.bind(Casts.explicit(value, route.to(), false)), List.of(value)));
  }
}
