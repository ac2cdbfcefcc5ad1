package dev.basalt.core.aggregate;

import dev.basalt.core.function.Casts;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.Set;

/** The aggregate functions. */
public final class Aggregates {
  /** Binds like any other, but is in no plan: the planner writes it with {@link #average}. */
  public static final String AVERAGE = "avg";

  private static final Registry REGISTRY = new Registry("aggregate", Aggregates::declare);

  private Aggregates() {}

  private static void declare(Registry.Declarer declarer) {
    BasicAggregates.declare(declarer);
    StatisticalAggregates.declare(declarer);
    OrderedAggregates.declare(declarer);
    DistributionAggregates.declare(declarer);
  }

  /** Every name and alias, in lower case and in order. */
  public static Set<String> names() {
    return REGISTRY.names();
  }

  public static boolean exists(String name) {
    return REGISTRY.has(name);
  }

  /** The function with this name or alias, in any case. Fails with 42883 if there is none. */
  public static AnalyticFunction declaration(String name) {
    return REGISTRY.get(name);
  }

  /**
   * Resolves a call; {@code count(*)} is count with no arguments. Fails with 42883 if nothing fits.
   */
  public static BoundCall bind(String name, List<Expr> arguments) {
    return declaration(name).bind(arguments);
  }

  /** AVG, from the sum and the count of its bound argument. */
  public static Expr average(Expr sum, Expr count) {
    Expr total =
        sum.type().equals(DataType.INTERVAL) ? sum : Casts.explicit(sum, DataType.DOUBLE, false);
    return Functions.call("/", List.of(total, Casts.explicit(count, DataType.DOUBLE, false)));
  }

  /** The function's value over no rows. */
  public static Literal overNoRows(String name, DataType result) {
    return declaration(name).isNeverNull() ? Literal.bigint(0) : Literal.nullOf(result);
  }

  /**
   * A new accumulator for a bound call. It is given the arguments and then, unless the function
   * sorts its values, the order's columns. A function that both follows its input's order and holds
   * its rows must be given them sorted.
   */
  public static Accumulator accumulator(String name, List<Expr> arguments, List<Sort.Key> order) {
    return declaration(name).accumulator(arguments, order);
  }
}
