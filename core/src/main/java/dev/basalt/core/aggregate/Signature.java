package dev.basalt.core.aggregate;

import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One way to call a function.
 *
 * @param result the result's type, given the first argument's
 */
record Signature(List<Parameter> parameters, String resultLabel, UnaryOperator<DataType> result) {
  /** The call with its implicit casts, or null if the arguments do not fit. */
  @Nullable BoundCall bind(String name, List<Expr> arguments) {
    if (arguments.size() != parameters.size()) {
      return null;
    }
    List<DataType> targets = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      DataType target = parameters.get(i).target(arguments.get(i));
      if (target == null) {
        return null;
      }
      targets.add(target);
    }
    List<Expr> converted = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Expr argument = arguments.get(i);
      if (parameters.get(i) == Parameter.LIKE_FIRST) {
        List<Expr> both = Coercion.unify(List.of(converted.get(0), argument));
        converted.set(0, both.get(0));
        converted.add(both.get(1));
      } else {
        DataType target = targets.get(i);
        converted.add(
            argument.type().equals(target) ? argument : Casts.explicit(argument, target, false));
      }
    }
    DataType first = converted.isEmpty() ? DataType.NULL : converted.get(0).type();
    return new BoundCall(name, List.copyOf(converted), result.apply(first));
  }

  String text(String name) {
    return parameters.stream()
        .map(Parameter::label)
        .collect(Collectors.joining(", ", name + "(", ") -> " + resultLabel));
  }
}
