package dev.basalt.tpch.validate;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** How far a number may be from the expected one. NaN and the infinities match only themselves. */
public final class Tolerance {
  /** Allows no difference. */
  public static final Tolerance NONE = of(0, 0);

  private static final int UNROUNDED = -1;

  private final double relative;
  private final double absolute;
  private final int decimals;

  private Tolerance(double relative, double absolute, int decimals) {
    this.relative = relative;
    this.absolute = absolute;
    this.decimals = decimals;
  }

  /** Allows a share of the expected value or a fixed difference, whichever is larger. */
  public static Tolerance of(double relative, double absolute) {
    if (!Double.isFinite(relative + absolute) || relative < 0 || relative >= 1 || absolute < 0) {
      throw new IllegalArgumentException(
          "A tolerance needs a share from 0 to below 1 and a finite difference from 0, not "
              + relative
              + " and "
              + absolute);
    }
    return new Tolerance(relative, absolute, UNROUNDED);
  }

  /** Rounds both numbers half up first, for a reference that was printed with few decimals. */
  public Tolerance afterRoundingTo(int decimals) {
    if (decimals < 0) {
      throw new IllegalArgumentException("Cannot round to " + decimals + " decimals");
    }
    return new Tolerance(relative, absolute, decimals);
  }

  boolean accepts(Number expected, Number actual) {
    double wanted = expected.doubleValue();
    double found = actual.doubleValue();
    if (!Double.isFinite(wanted) || !Double.isFinite(found)) {
      return Double.compare(wanted, found) == 0;
    }
    double allowed = Math.max(absolute, relative * Math.abs(wanted));
    if (decimals == UNROUNDED && Values.isFloating(expected)) {
      return Math.abs(wanted - found) <= allowed;
    }
    return round(expected).subtract(round(actual)).abs().compareTo(BigDecimal.valueOf(allowed))
        <= 0;
  }

  private BigDecimal round(Number number) {
    BigDecimal decimal = Values.decimal(number);
    return decimals == UNROUNDED ? decimal : decimal.setScale(decimals, RoundingMode.HALF_UP);
  }
}
