package dev.basalt.core.aggregate;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.TypeKind;
import java.util.List;
import java.util.function.LongBinaryOperator;

/** Counts, sums, extremes and bits. */
final class BasicAggregates {
  private BasicAggregates() {}

  static void declare(Registry.Declarer declarer) {
    declareTotals(declarer);
    declareExtremes(declarer);
    declareBits(declarer);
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
          .accumulates((call, order) -> new CountAccumulator());
    }
    if (declarer.named("sum")) {
      declarer
          .function()
          .describe(
              "The total: BIGINT for smaller integers, DECIMAL(38) for BIGINT and decimals, and DOUBLE for floating-point numbers.")
          .example("sum(x)", "(1), (NULL), (3)", "4")
          .is(Trait.CAN_FAIL)
          .returns("number", BasicAggregates::sumType, Parameter.NUMBER)
          .returnsSame(Parameter.INTERVAL)
          .accumulates((call, order) -> sum(call.type()));
    }
    if (declarer.named(Aggregates.AVERAGE, "mean")) {
      declarer
          .function()
          .describe("The arithmetic mean.")
          .example("avg(x)", "(1), (2)", "1.5")
          .is(Trait.CAN_FAIL)
          .returns(DataType.DOUBLE, Parameter.NUMBER)
          .returnsSame(Parameter.INTERVAL);
    }
    if (declarer.named("count_if", "countif")) {
      declarer
          .function()
          .describe("The number of true values; NULL if none is true or false.")
          .example("count_if(x > 1)", "(1), (2), (3)", "2")
          .returns(DataType.BIGINT, Parameter.BOOLEAN)
          .accumulates((call, order) -> sum(call.type()));
    }
    if (declarer.named("product")) {
      declarer
          .function()
          .describe("The values multiplied together.")
          .example("product(x)", "(1.5), (3)", "4.5")
          .is(Trait.CAN_FAIL)
          .returns(DataType.DOUBLE, Parameter.DOUBLE)
          .accumulates((call, order) -> new ProductAccumulator());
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
          .describe("One of the values that are not NULL: the first, if there is an ORDER BY.")
          .example("any_value(x)", "(NULL), (7)", "7")
          .is(Trait.BREAKS_TIES);
    }
    if (declarer.named("bool_and", "every")) {
      extreme(declarer, -1, Parameter.BOOLEAN)
          .describe("Whether every value is true.")
          .example("bool_and(x > 1)", "(1), (2)", "false");
    }
    if (declarer.named("bool_or")) {
      extreme(declarer, 1, Parameter.BOOLEAN)
          .describe("Whether any value is true.")
          .example("bool_or(x > 1)", "(1), (2)", "true");
    }
  }

  private static AnalyticFunction extreme(
      Registry.Declarer declarer, int direction, Parameter parameter) {
    return declarer
        .function()
        .is(Trait.IGNORES_DUPLICATES)
        .returnsSame(parameter)
        .accumulates((call, order) -> extreme(call.type(), direction, order));
  }

  private static Accumulator extreme(DataType type, int direction, List<Sort.Key> order) {
    if (direction == 0 && !order.isEmpty()) {
      return new BestRowAccumulator(type, order, 1, false);
    }
    return type.layout() == TypeKind.Layout.LONG && !type.mayBeWide()
        ? new LongExtremeAccumulator(direction > 0)
        : new ExtremeAccumulator(type, direction);
  }

  private static void declareBits(Registry.Declarer declarer) {
    if (declarer.named("bit_and")) {
      bits(declarer, (left, right) -> left & right)
          .describe("The bits that are set in every value.")
          .example("bit_and(x)", "(6), (3)", "2")
          .is(Trait.IGNORES_DUPLICATES);
    }
    if (declarer.named("bit_or")) {
      bits(declarer, (left, right) -> left | right)
          .describe("The bits that are set in any value.")
          .example("bit_or(x)", "(6), (3)", "7")
          .is(Trait.IGNORES_DUPLICATES);
    }
    if (declarer.named("bit_xor")) {
      bits(declarer, (left, right) -> left ^ right)
          .describe("The bits that are set in an odd number of values.")
          .example("bit_xor(x)", "(6), (3)", "5");
    }
  }

  private static AnalyticFunction bits(Registry.Declarer declarer, LongBinaryOperator operator) {
    return declarer
        .function()
        .returnsSame(Parameter.INTEGER)
        .accumulates((call, order) -> new BitAccumulator(operator));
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
    if (result.equals(DataType.INTERVAL)) {
      return new IntervalSumAccumulator();
    }
    return result.isFloating() ? new DoubleSumAccumulator() : new ExactSumAccumulator(result);
  }
}
