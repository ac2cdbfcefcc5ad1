package dev.basalt.core.aggregate;

import static dev.basalt.core.aggregate.CovarianceAccumulator.MEAN_X;
import static dev.basalt.core.aggregate.CovarianceAccumulator.MEAN_Y;
import static dev.basalt.core.aggregate.CovarianceAccumulator.XX;
import static dev.basalt.core.aggregate.CovarianceAccumulator.XY;
import static dev.basalt.core.aggregate.CovarianceAccumulator.YY;
import static dev.basalt.core.aggregate.DoubleStates.COUNT;
import static dev.basalt.core.aggregate.MomentAccumulator.CUBES;
import static dev.basalt.core.aggregate.MomentAccumulator.FOURTHS;
import static dev.basalt.core.aggregate.MomentAccumulator.SQUARES;

import dev.basalt.core.aggregate.AnalyticFunction.Trait;
import dev.basalt.core.aggregate.DoubleStates.Condition;
import dev.basalt.core.aggregate.DoubleStates.Formula;
import dev.basalt.core.aggregate.DoubleStates.Statistic;
import dev.basalt.core.type.DataType;

/** Spread, shape, correlation and regression. */
final class StatisticalAggregates {

  private StatisticalAggregates() {}

  static void declare(Registry.Declarer declarer) {
    declareSpread(declarer);
    declareShape(declarer);
    declareCorrelation(declarer);
    declareRegression(declarer);
  }

  private static void declareSpread(Registry.Declarer declarer) {
    if (declarer.named("var_pop")) {
      moments(declarer, SQUARES, 1, (state, at) -> variance(state, at, 0))
          .describe("The variance of a whole population.")
          .example("var_pop(x)", "(1), (2)", "0.25");
    }
    if (declarer.named("var_samp", "variance")) {
      moments(declarer, SQUARES, 2, (state, at) -> variance(state, at, 1))
          .describe("The variance of a sample; NULL for one value.")
          .example("var_samp(x)", "(1), (2)", "0.5");
    }
    if (declarer.named("stddev_pop")) {
      moments(declarer, SQUARES, 1, (state, at) -> Math.sqrt(variance(state, at, 0)))
          .describe("The standard deviation of a whole population.")
          .example("stddev_pop(x)", "(1), (2)", "0.5");
    }
    if (declarer.named("stddev_samp", "stddev")) {
      moments(declarer, SQUARES, 2, (state, at) -> Math.sqrt(variance(state, at, 1)))
          .describe("The standard deviation of a sample; NULL for one value.")
          .example("stddev_samp(x)", "(1), (2.5), (4)", "1.5");
    }
  }

  private static double variance(double[] state, int at, int lostDegrees) {
    return state[at + SQUARES] / (state[at + COUNT] - lostDegrees);
  }

  private static void declareShape(Registry.Declarer declarer) {
    if (declarer.named("skewness")) {
      moments(declarer, CUBES, 3, StatisticalAggregates::skewness)
          .describe("The skewness of a sample; NULL for under three values, or if all are equal.")
          .example("round(skewness(x), 3)", "(1), (2), (6)", "1.458");
    }
    if (declarer.named("kurtosis")) {
      moments(declarer, FOURTHS, 4, StatisticalAggregates::kurtosis)
          .describe(
              "The excess kurtosis of a sample; NULL for under four values, or if all are equal.")
          .example("round(kurtosis(x), 3)", "(1), (2), (3), (4)", "-1.2");
    }
    if (declarer.named("kurtosis_pop")) {
      moments(declarer, FOURTHS, 2, (state, at) -> fourthMoment(state, at) - 3)
          .describe("The excess kurtosis of a whole population; NULL if all values are equal.")
          .example("round(kurtosis_pop(x), 3)", "(1), (2), (3), (4)", "-1.36");
    }
  }

  private static double skewness(double[] state, int at) {
    double count = state[at + COUNT];
    double squares = state[at + SQUARES];
    return state[at + CUBES] / squares * Math.sqrt((count - 1) / squares) * count / (count - 2);
  }

  private static double fourthMoment(double[] state, int at) {
    return state[at + FOURTHS] / state[at + SQUARES] / state[at + SQUARES] * state[at + COUNT];
  }

  private static double kurtosis(double[] state, int at) {
    double count = state[at + COUNT];
    return ((count + 1) * fourthMoment(state, at) - 3 * (count - 1))
        * (count - 1)
        / ((count - 2) * (count - 3));
  }

  private static AnalyticFunction moments(
      Registry.Declarer declarer, int highest, int fewestRows, Formula formula) {
    AnalyticFunction function = declarer.function();
    Statistic statistic =
        new Statistic(
            function.name(),
            (state, at) ->
                state[at + COUNT] >= fewestRows && (highest == SQUARES || state[at + SQUARES] != 0),
            formula);
    return (fewestRows > 1 ? function.is(Trait.MAY_GIVE_NULL) : function)
        .is(Trait.CAN_FAIL)
        .returns(DataType.DOUBLE, Parameter.DOUBLE)
        .accumulates((call, order) -> new MomentAccumulator(highest, statistic));
  }

  private static void declareCorrelation(Registry.Declarer declarer) {
    if (declarer.named("covar_pop")) {
      pairs(declarer, (state, at) -> state[at + XY] / state[at + COUNT])
          .describe("The covariance of a whole population of pairs in which neither is NULL.")
          .example("covar_pop(y, x)", "(1, 2), (2, 8)", "1.5");
    }
    if (declarer.named("covar_samp")) {
      pairs(
              declarer,
              (state, at) -> state[at + COUNT] > 1,
              (state, at) -> state[at + XY] / (state[at + COUNT] - 1))
          .describe("The covariance of a sample; NULL for one pair.")
          .example("covar_samp(y, x)", "(1, 2), (2, 7)", "2.5");
    }
    if (declarer.named("corr")) {
      pairs(
              declarer,
              (state, at) -> state[at + XX] != 0 && state[at + YY] != 0,
              StatisticalAggregates::correlation)
          .describe("Pearson's correlation coefficient; NULL if either argument is constant.")
          .example("corr(y, x)", "(1, 1), (2, 3), (3, 2)", "0.5");
    }
  }

  private static double correlation(double[] state, int at) {
    double product = state[at + XX] * state[at + YY];
    // One root of the product is exact for points on a line, but the product may be out of range.
    double scale =
        product >= Double.MIN_NORMAL && product <= Double.MAX_VALUE
            ? Math.sqrt(product)
            : Math.sqrt(state[at + XX]) * Math.sqrt(state[at + YY]);
    return Math.max(-1, Math.min(1, state[at + XY] / scale));
  }

  private static void declareRegression(Registry.Declarer declarer) {
    if (declarer.named("regr_count")) {
      Statistic count = new Statistic("regr_count", (state, at) -> true, (state, at) -> state[at]);
      declarer
          .function()
          .describe("The number of pairs (y, x) in which neither is NULL.")
          .example("regr_count(y, x)", "(1, 2), (3, NULL)", "1")
          .is(Trait.COUNTS)
          .returns(DataType.BIGINT, Parameter.DOUBLE, Parameter.DOUBLE)
          .accumulates((call, order) -> new CovarianceAccumulator(count));
    }
    if (declarer.named("regr_avgx")) {
      pairs(declarer, (state, at) -> state[at + MEAN_X])
          .describe("The mean of x, over the pairs (y, x).")
          .example("regr_avgx(y, x)", "(1, 2), (2, 8)", "1.5");
    }
    if (declarer.named("regr_avgy")) {
      pairs(declarer, (state, at) -> state[at + MEAN_Y])
          .describe("The mean of y, over the pairs (y, x).")
          .example("regr_avgy(y, x)", "(1, 2), (2, 7)", "4.5");
    }
    if (declarer.named("regr_sxx")) {
      pairs(declarer, (state, at) -> state[at + XX])
          .describe("The sum of squared deviations of x, over the pairs (y, x).")
          .example("regr_sxx(y, x)", "(1, 2), (2, 7)", "0.5");
    }
    if (declarer.named("regr_syy")) {
      pairs(declarer, (state, at) -> state[at + YY])
          .describe("The sum of squared deviations of y, over the pairs (y, x).")
          .example("regr_syy(y, x)", "(1, 2), (2, 7)", "12.5");
    }
    if (declarer.named("regr_sxy")) {
      pairs(declarer, (state, at) -> state[at + XY])
          .describe("The sum of products of deviations, over the pairs (y, x).")
          .example("regr_sxy(y, x)", "(1, 2), (2, 7)", "2.5");
    }
    if (declarer.named("regr_slope")) {
      line(declarer, StatisticalAggregates::slope)
          .describe("The slope of the least-squares line through (y, x); NULL if x is constant.")
          .example("regr_slope(y, x)", "(1, 2), (3, 7)", "2.5");
    }
    if (declarer.named("regr_intercept")) {
      line(declarer, (state, at) -> state[at + MEAN_Y] - state[at + MEAN_X] * slope(state, at))
          .describe("Where the least-squares line through (y, x) has x = 0; NULL if x is constant.")
          .example("regr_intercept(y, x)", "(1, 2), (3, 7)", "-0.5");
    }
    if (declarer.named("regr_r2")) {
      line(declarer, (state, at) -> state[at + YY] == 0 ? 1 : Math.pow(correlation(state, at), 2))
          .describe("The share of y's variance that x explains; NULL if x is constant.")
          .example("regr_r2(y, x)", "(1, 1), (2, 3), (3, 2)", "0.25");
    }
  }

  private static double slope(double[] state, int at) {
    return state[at + XY] / state[at + XX];
  }

  private static AnalyticFunction line(Registry.Declarer declarer, Formula formula) {
    return pairs(declarer, (state, at) -> state[at + XX] != 0, formula);
  }

  private static AnalyticFunction pairs(
      Registry.Declarer declarer, Condition isDefined, Formula formula) {
    return pairs(declarer, new Statistic(declarer.function().name(), isDefined, formula))
        .is(Trait.MAY_GIVE_NULL);
  }

  private static AnalyticFunction pairs(Registry.Declarer declarer, Formula formula) {
    return pairs(declarer, new Statistic(declarer.function().name(), (state, at) -> true, formula));
  }

  private static AnalyticFunction pairs(Registry.Declarer declarer, Statistic statistic) {
    return declarer
        .function()
        .is(Trait.CAN_FAIL)
        .returns(DataType.DOUBLE, Parameter.DOUBLE, Parameter.DOUBLE)
        .accumulates((call, order) -> new CovarianceAccumulator(statistic));
  }
}
