package dev.basalt.runtime.cpu.aggregate;

import dev.basalt.core.aggregate.Accumulator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.runtime.cpu.codegen.Fusion;
import java.util.List;
import java.util.Map;

/**
 * How rows change an aggregation: where their keys come from, and which measures they feed.
 *
 * @param predicate the rows to take; TRUE unless there are no keys and one loop can feed every
 *     measure
 * @param arguments for the number of each measure that is fed, its arguments
 */
record Update(
    List<Column> layout, Expr predicate, List<Expr> keys, Map<Integer, List<Expr>> arguments) {
  /** What a loop passes to the accumulator. A measure with no arguments ignores it. */
  static Expr loopValue(List<Expr> arguments) {
    return arguments.isEmpty() ? Literal.TRUE : arguments.get(0);
  }

  static boolean loopCanFeed(Accumulator accumulator, List<Expr> arguments) {
    DataType type = loopValue(arguments).type();
    return arguments.size() <= 1
        && Fusion.isPrimitive(type)
        && (type.isFloating()
            ? accumulator instanceof Accumulator.OfDoubles
            : accumulator instanceof Accumulator.OfLongs);
  }
}
