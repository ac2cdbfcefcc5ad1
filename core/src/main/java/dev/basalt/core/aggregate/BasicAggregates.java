package dev.basalt.core.aggregate;

import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;

/** Counts, sums and extremes. */
final class BasicAggregates {
  private BasicAggregates() {}

  static void declare(Registry.Declarer declarer) {
    declareTotals(declarer);
    declareExtremes(declarer);
  }

  private static void declareTotals(Registry.Declarer declarer) {
    if (declarer.named("count")) {
      declarer
          .function()
          .describe("The number of values that are not NULL; count(*) is the number of rows.")
          .example("count(x)", "(1), (NULL), (3)", "2")
          .is(Trait.COUNTS)
          .returns(DataType.BIGINT)
          .returns(DataType.BIGINT, Parameter.KEY)
          .accumulates((call, descending) -> new CountAccumulator());
    }
    if (declarer.named("sum")) {
      declarer
          .function()
          .describe(
              "The total: BIGINT for smaller integers, DECIMAL(38) for BIGINT and decimals, and DOUBLE for floating-point numbers.")
          .example("sum(x)", "(1), (NULL), (3)", "4")
          .is(Trait.CAN_FAIL)
          .returns("number", BasicAggregates::sumType, Parameter.NUMBER)
          .accumulates((call, descending) -> sum(call.type()));
    }
    if (declarer.named(Aggregates.AVERAGE, "mean")) {
      declarer
          .function()
          .describe("The arithmetic mean.")
          .example("avg(x)", "(1), (2)", "1.5")
          .is(Trait.CAN_FAIL)
          .returns(DataType.DOUBLE, Parameter.NUMBER);
    }
  }

  private static void declareExtremes(Registry.Declarer declarer) {
    if (declarer.named("min")) {
      extreme(declarer, -1, Parameter.ANY)
          .describe("The least value.")
          .example("min(x)", "(2), (1), (3)", "1");
    }
    if (declarer.named("max")) {
      extreme(declarer, 1, Parameter.ANY)
          .describe("The greatest value.")
          .example("max(x)", "(2), (1), (3)", "3");
    }
    if (declarer.named("any_value")) {
      extreme(declarer, 0, Parameter.ANY)
          .describe("One of the values that are not NULL.")
          .example("any_value(x)", "(NULL), (7)", "7");
    }
  }

  private static AnalyticFunction extreme(
      Registry.Declarer declarer, int direction, Parameter parameter) {
    AnalyticFunction function = declarer.function();
    function
        .is(Trait.IGNORES_DUPLICATES)
        .returnsSame(parameter)
        .accumulates(
            (call, descending) ->
                call.type().layout() == TypeKind.Layout.LONG && !call.type().mayBeWide()
                    ? new LongExtremeAccumulator(direction > 0)
                    : new ExtremeAccumulator(call.type(), direction));
    return function;
  }

  private static DataType sumType(DataType type) {
    if (type.isFloating()) {
      return DataType.DOUBLE;
    }
    return type.isDecimal() || type.equals(DataType.BIGINT)
        ? DataType.decimal(DataType.MAX_PRECISION, type.scale())
        : DataType.BIGINT;
  }

  private static Accumulator sum(DataType result) {
    return result.isFloating() ? new DoubleSumAccumulator() : new ExactSumAccumulator(result);
  }
}
