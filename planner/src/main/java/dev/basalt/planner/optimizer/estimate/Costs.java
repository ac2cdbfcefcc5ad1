package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.type.TypeKind;
import java.util.Collection;

/**
 * What the CPU runtime spends on one row, in nanoseconds. Scanning a row and rejecting it there by
 * a join's filter is left out, since every order of joins scans the same rows.
 */
public final class Costs {

  public static final double PROBE = 5;
  public static final double BUILD = 15;

  /** A pair that a join forms, or that a nested loop tests. */
  public static final double PAIR = 2;

  static final double GROUP = 30;

  private static final double FIXED_WIDTH_VALUE = 1;
  private static final double OTHER_VALUE = 6;

  private Costs() {}

  /** Copying one row of these columns into a hash table. */
  public static double width(Collection<Column> columns) {
    double width = 0;
    for (Column column : columns) {
      boolean fixed = column.type().layout() == TypeKind.Layout.LONG || column.type().isFloating();
      width += fixed ? FIXED_WIDTH_VALUE : OTHER_VALUE;
    }
    return width;
  }
}
