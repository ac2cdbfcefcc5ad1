package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.segment.PackedIntegers;
import dev.basalt.core.vector.LongVector;
import dev.basalt.core.vector.Values;
import org.jspecify.annotations.Nullable;

/** The longs from low to high inclusive; none if low is the greater. */
public record Range(long low, long high) {
  static final Range EMPTY = new Range(1, 0);

  /**
   * The values of the column that satisfy a comparison of it with a constant, if that is a range.
   */
  static @Nullable Range of(Expr predicate) {
    if (!(predicate instanceof Expr.Compare compare)) {
      return null;
    }
    if (compare.left() instanceof Literal && compare.right() instanceof Column) {
      return of(new Expr.Compare(compare.comparison().flipped(), compare.right(), compare.left()));
    }
    if (!(compare.left() instanceof Column)
        || !(compare.right() instanceof Literal literal)
        || literal.value() == null
        || !(Values.single(literal.type(), literal.value()) instanceof LongVector constant)
        || constant.isWide()) {
      return null;
    }
    long value = constant.get(0);
    return switch (compare.comparison()) {
      case EQUAL, NOT_DISTINCT -> new Range(value, value);
      case LESS -> value == Long.MIN_VALUE ? EMPTY : new Range(Long.MIN_VALUE, value - 1);
      case LESS_OR_EQUAL -> new Range(Long.MIN_VALUE, value);
      case GREATER -> value == Long.MAX_VALUE ? EMPTY : new Range(value + 1, Long.MAX_VALUE);
      case GREATER_OR_EQUAL -> new Range(value, Long.MAX_VALUE);
      case NOT_EQUAL, DISTINCT -> null;
    };
  }

  /** Whether the range holds at least one value and at most this many. */
  public boolean spansAtMost(long values) {
    return low <= high && high - low >= 0 && high - low < values;
  }

  Range intersect(Range other) {
    return new Range(Math.max(low, other.low), Math.min(high, other.high));
  }

  boolean overlaps(PackedIntegers integers) {
    return low <= high && low <= integers.maximum() && high >= integers.minimum();
  }
}
