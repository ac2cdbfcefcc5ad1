package dev.basalt.core.aggregate;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.ListVector;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Computes a median or quantiles from values that the caller can find by rank. A fraction counts as
 * the decimal that it prints as, so a tenth of 30 values is exactly 3. For one thread.
 */
public final class Quantiles {
  private static final BigDecimal DAY = BigDecimal.valueOf(Interval.MICROS_PER_DAY);

  /** Some values in ascending order. */
  public interface Ranked {
    /** The row of the value with this many before it. */
    int rowAt(long rank);
  }

  private final DataType type;
  private final boolean continuous;
  private final boolean descending;
  private final @Nullable Vector constant;
  private double lastFraction;
  private BigDecimal lastDecimal = BigDecimal.ZERO;

  /** For a bound call of a function that {@link #computes} names. */
  public Quantiles(String function, List<Expr> arguments, List<Sort.Key> order) {
    type = arguments.get(0).type();
    continuous =
        function.equals("quantile_cont")
            || (function.equals("median") && (type.isNumeric() || Parameter.isTemporal(type)));
    descending = isDescending(order);
    Expr fractions = arguments.size() > 1 ? arguments.get(1) : new Literal(DataType.DOUBLE, 0.5);
    constant =
        fractions instanceof Literal literal
            ? Values.single(literal.type(), literal.value())
            : null;
  }

  public static boolean computes(String function) {
    return Set.of("median", "quantile_cont", "quantile_disc", "approx_quantile").contains(function);
  }

  /** Whether a function that sorts its own values counts from the greatest. */
  public static boolean isDescending(List<Sort.Key> order) {
    return !order.isEmpty() && order.get(0).descending();
  }

  public static BasaltException varyingFraction() {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "A quantile's fraction differs within a group or partition; make it a constant");
  }

  /** The one row of fractions, if they are the same for every group. */
  public @Nullable Vector constantFractions() {
    return constant;
  }

  /** Appends the result for one or more values, and one row of a fraction or of a list of them. */
  public void append(
      Vector values, Ranked ranked, long count, Vector fractions, int row, Vector result) {
    if (fractions.isNull(row)) {
      result.appendNull();
    } else if (fractions instanceof ListVector lists) {
      ListVector results = (ListVector) result;
      for (int element = lists.start(row); element < lists.end(row); element++) {
        append(values, ranked, count, lists.elements(), element, results.elements());
      }
      results.finishRow();
    } else {
      double fraction = ((DoubleVector) fractions).get(row);
      if (!(fraction >= 0 && fraction <= 1)) {
        throw ErrorCode.NUMERIC_OUT_OF_RANGE.exception(
            "A quantile's fraction must be from 0 to 1, but is " + fraction);
      }
      if (continuous) {
        appendContinuous(values, ranked, count, fraction, result);
      } else {
        long rank = Math.max(0, scale(fraction, count, RoundingMode.CEILING) - 1);
        result.appendRange(values, rowAt(ranked, count, rank), 1);
      }
    }
  }

  private int rowAt(Ranked ranked, long count, long rank) {
    return ranked.rowAt(descending ? count - 1 - rank : rank);
  }

  /** A share of a count, rounded to FLOOR or CEILING. */
  private long scale(double fraction, long count, RoundingMode rounding) {
    double product = fraction * (double) count;
    if (fraction != 0.5 && Math.abs(product - Math.rint(product)) <= 2 * Math.ulp(product)) {
      return exactShare(fraction, count).setScale(0, rounding).longValue();
    }
    return (long) (rounding == RoundingMode.FLOOR ? Math.floor(product) : Math.ceil(product));
  }

  private BigDecimal exactShare(double fraction, long count) {
    if (fraction != lastFraction) {
      lastFraction = fraction;
      lastDecimal = BigDecimal.valueOf(fraction);
    }
    return lastDecimal.multiply(BigDecimal.valueOf(count));
  }

  private void appendContinuous(
      Vector values, Ranked ranked, long count, double fraction, Vector result) {
    long below = scale(fraction, count - 1, RoundingMode.FLOOR);
    long above = scale(fraction, count - 1, RoundingMode.CEILING);
    int first = rowAt(ranked, count, below);
    int second = above == below ? first : rowAt(ranked, count, above);
    if (values.same(first, values, second)) {
      result.appendRange(values, first, 1);
    } else if (values instanceof DoubleVector doubles) {
      double share = fraction * (double) (count - 1) - (double) below;
      double between = between(doubles.get(first), doubles.get(second), share);
      ((DoubleVector) result).append(type.equals(DataType.REAL) ? (float) between : between);
    } else {
      BigDecimal share = exactShare(fraction, count - 1).subtract(BigDecimal.valueOf(below));
      BigDecimal start = units(values, first);
      appendUnits(start.add(units(values, second).subtract(start).multiply(share)), result);
    }
  }

  private static double between(double first, double second, double share) {
    double gap = second - first;
    return Double.isFinite(gap) ? first + gap * share : first * (1 - share) + second * share;
  }

  private static BigDecimal units(Vector values, int row) {
    if (values instanceof IntervalVector intervals) {
      Interval interval = intervals.get(row);
      long days = (long) interval.months() * Interval.DAYS_PER_MONTH + interval.days();
      return BigDecimal.valueOf(days).multiply(DAY).add(BigDecimal.valueOf(interval.micros()));
    }
    return Values.decimal((LongVector) values, row, 0);
  }

  private void appendUnits(BigDecimal units, Vector result) {
    BigDecimal whole =
        units.setScale(0, type.isDecimal() ? RoundingMode.DOWN : RoundingMode.HALF_UP);
    if (result instanceof IntervalVector intervals) {
      BigDecimal[] parts = whole.divideAndRemainder(DAY);
      long days = parts[0].longValue();
      if (days != (int) days) {
        throw ErrorCode.DATETIME_OUT_OF_RANGE.exception(
            "A quantile of intervals has more than 2^31 days; use quantile_disc");
      }
      intervals.append(new Interval(0, (int) days, parts[1].longValue()));
    } else if (whole.precision() <= DataType.MAX_LONG_PRECISION) {
      ((LongVector) result).append(whole.longValue());
    } else {
      ((LongVector) result).append(whole.unscaledValue());
    }
  }
}
