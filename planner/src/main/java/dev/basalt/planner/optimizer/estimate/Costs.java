package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.type.TypeKind;
import java.util.Collection;

/** What the CPU runtime spends on one row, in nanoseconds. */
public final class Costs {
  /** A row that a scan reads, or that a join's filter rejects there. */
  public static final double SCAN = 1;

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
