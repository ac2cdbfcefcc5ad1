package dev.basalt.core.aggregate;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;
import dev.basalt.core.aggregate.FrequencyAccumulator.Result;
import dev.basalt.core.type.DataType;

/** Quantiles and frequencies. */
final class DistributionAggregates {
  private DistributionAggregates() {}

  static void declare(Registry.Declarer declarer) {
    declareQuantiles(declarer);
    declareFrequencies(declarer);
  }

  private static void declareQuantiles(Registry.Declarer declarer) {
    if (declarer.named("median")) {
      declarer
          .function()
          .describe(
              "The middle value: quantile_cont at 0.5 for numbers and times, and quantile_disc for other types.")
          .example("median(x)", "(1), (2), (3), (10)", "2.5")
          .is(Trait.HOLDS_ROWS, Trait.SORTS_VALUES, Trait.CAN_FAIL)
          .returnsSame(Parameter.FRACTIONAL)
          .returnsSame(Parameter.DOUBLE)
          .returnsSame(Parameter.TEMPORAL)
          .returnsSame(Parameter.ANY)
          .accumulates(QuantileAccumulator::new);
    }
    if (declarer.named("quantile_cont")) {
      quantile(declarer, Parameter.FRACTIONAL, Parameter.DOUBLE, Parameter.TEMPORAL)
          .describe(
              "The value at each fraction of the way from least to greatest, interpolated; a decimal is cut to its own scale. Also written percentile_cont(fraction) WITHIN GROUP (ORDER BY value).")
          .example("quantile_cont(x, 0.25)", "(1), (2), (3), (4)", "1.75")
          .accumulates(QuantileAccumulator::new);
    }
    if (declarer.named("quantile_disc", "quantile")) {
      quantile(declarer, Parameter.ANY)
          .describe(
              "The least value that at least this fraction of the values do not exceed. Also written percentile_disc(fraction) WITHIN GROUP (ORDER BY value).")
          .example("quantile_disc(x, 0.5)", "(1), (2), (3), (4)", "2")
          .accumulates(QuantileAccumulator::new);
    }
    if (declarer.named("approx_quantile")) {
      quantile(declarer, Parameter.ANY)
          .describe(
              "As quantile_disc, to within about 0.5% in rank, in little memory for numbers of up to 18 digits and times.")
          .example("approx_quantile(x, 0.5)", "(1), (2), (3)", "2")
          .accumulates(QuantileSketchAccumulator::of);
    }
  }

  private static AnalyticFunction quantile(Registry.Declarer declarer, Parameter... values) {
    AnalyticFunction function =
        declarer.function().is(Trait.HOLDS_ROWS, Trait.SORTS_VALUES, Trait.CAN_FAIL);
    for (Parameter value : values) {
      function
          .returnsSame(value, Parameter.DOUBLE)
          .returns("list of " + value.label(), DataType::list, value, Parameter.DOUBLES);
    }
    return function;
  }

  private static void declareFrequencies(Registry.Declarer declarer) {
    if (declarer.named("mode")) {
      declarer
          .function()
          .describe(
              "The most frequent value. Of several it is the least, or the greatest in mode() WITHIN GROUP (ORDER BY value DESC).")
          .example("mode(x)", "(1), (5), (5)", "5")
          .is(Trait.HOLDS_ROWS, Trait.SORTS_VALUES)
          .returnsSame(Parameter.ANY)
          .accumulates(
              (call, order) ->
                  new FrequencyAccumulator(
                      call.type(),
                      Quantiles.isDescending(order) ? Result.GREATEST_MODE : Result.LEAST_MODE));
    }
    if (declarer.named("histogram")) {
      declarer
          .function()
          .describe("A map from each value, in order, to how often it occurs.")
          .example("histogram(x)", "(5), (1), (5)", "{1=1, 5=2}")
          .is(Trait.HOLDS_ROWS)
          .returns("MAP(T, BIGINT)", type -> DataType.map(type, DataType.BIGINT), Parameter.ANY)
          .accumulates(
              (call, order) -> new FrequencyAccumulator(call.type().keyType(), Result.HISTOGRAM));
    }
    if (declarer.named("approx_count_distinct")) {
      declarer
          .function()
          .describe("The number of distinct values, to within about 2%, in 16 KB at most.")
          .example("approx_count_distinct(x)", "(5), (1), (5)", "2")
          .is(Trait.COUNTS, Trait.IGNORES_DUPLICATES)
          .returns(DataType.BIGINT, Parameter.KEY)
          .accumulates((call, order) -> new DistinctCountAccumulator());
    }
  }
}
