package dev.basalt.runtime.cpu.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A source and the operators that its rows pass through. An operator wraps one thread's cursor. */
public record Pipeline(Source source, List<UnaryOperator<Cursor>> operators) {
  Pipeline then(UnaryOperator<Cursor> operator) {
    List<UnaryOperator<Cursor>> longer = new ArrayList<>(operators);
    longer.add(operator);
    return new Pipeline(source, longer);
  }
}
