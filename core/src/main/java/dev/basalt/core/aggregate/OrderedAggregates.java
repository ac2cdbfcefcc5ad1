package dev.basalt.core.aggregate;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import java.util.ArrayList;
import java.util.List;

/** Functions that pick or list rows in an order. */
final class OrderedAggregates {
  private OrderedAggregates() {}

  static void declare(Registry.Declarer declarer) {
    if (declarer.named("first", "arbitrary")) {
      end(declarer, false)
          .describe("The first value, NULL or not, by ORDER BY and then in the input's order.")
          .example("first(x ORDER BY y)", "(1, 9), (2, 8)", "2");
    }
    if (declarer.named("last")) {
      end(declarer, true)
          .describe("The last value, NULL or not, by ORDER BY and then in the input's order.")
          .example("last(x)", "(3), (1), (2)", "2");
    }
    if (declarer.named("arg_min", "argmin", "min_by")) {
      argument(declarer, false)
          .describe("The first argument where the second is least. Rows with a NULL are left out.")
          .example("arg_min(x, y)", "('a', 9), ('b', 8)", "b");
    }
    if (declarer.named("arg_max", "argmax", "max_by")) {
      argument(declarer, true)
          .describe(
              "The first argument where the second is greatest. Rows with a NULL are left out.")
          .example("arg_max(x, y)", "('a', 9), ('b', 8)", "a");
    }
    if (declarer.named("string_agg", "listagg", "group_concat")) {
      declarer
          .function()
          .describe(
              "The values joined by a separator, or by commas, by ORDER BY and then in the input's order.")
          .example("string_agg(x, '-' ORDER BY x)", "('b'), (NULL), ('a')", "a-b")
          .is(Trait.FOLLOWS_ORDER, Trait.HOLDS_ROWS)
          .returns(DataType.VARCHAR, Parameter.PRINTED)
          .returns(DataType.VARCHAR, Parameter.PRINTED, Parameter.VARCHAR)
          .accumulates((call, order) -> StringAccumulator.of(call.arguments()));
    }
    if (declarer.named("array_agg", "list")) {
      declarer
          .function()
          .describe("The values, NULLs included, by ORDER BY and then in the input's order.")
          .example("array_agg(x)", "(2), (NULL), (1)", "[2, NULL, 1]")
          .is(Trait.FOLLOWS_ORDER, Trait.HOLDS_ROWS, Trait.KEEPS_NULLS)
          .returns("T[]", DataType::list, Parameter.ANY)
          .accumulates((call, order) -> new ListAccumulator(call.type().elementType()));
    }
  }

  private static AnalyticFunction end(Registry.Declarer declarer, boolean last) {
    return declarer
        .function()
        .is(Trait.FOLLOWS_ORDER, Trait.KEEPS_NULLS)
        .returnsSame(Parameter.ANY)
        .accumulates((call, order) -> new BestRowAccumulator(call.type(), order, 0, last));
  }

  private static AnalyticFunction argument(Registry.Declarer declarer, boolean greatest) {
    return declarer
        .function()
        .is(Trait.IGNORES_DUPLICATES, Trait.BREAKS_TIES)
        .returnsSame(Parameter.ANY, Parameter.KEY)
        .accumulates(
            (call, order) -> {
              List<Sort.Key> keys = new ArrayList<>(order);
              Column key = new Column(0, "key", call.arguments().get(1).type());
              keys.add(0, new Sort.Key(key, greatest, false));
              return new BestRowAccumulator(call.type(), keys, 2, false);
            });
  }
}
