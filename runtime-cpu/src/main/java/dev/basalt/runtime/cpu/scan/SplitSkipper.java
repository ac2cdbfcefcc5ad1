package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says whether, by a split's claims, any of its rows may pass a scan's filters. */
final class SplitSkipper implements Predicate<FileTable.SplitClaims> {
  /** Up to this many keys are compared with a split's bounds one by one. */
  private static final int FEW_KEYS = 1024;

  private final List<Column> layout;
  private final Expr predicate;
  private final List<JoinFilter> joinFilters;

  SplitSkipper(List<Column> layout, Expr predicate, List<JoinFilter> joinFilters) {
    this.layout = layout;
    this.predicate = predicate;
    this.joinFilters = joinFilters;
  }

  @Override
  public boolean test(FileTable.SplitClaims split) {
    return mayHold(predicate, split)
        && joinFilters.stream()
            .allMatch(filter -> mayJoin(filter.keys(), bounds(filter.column(), split)));
  }

  private boolean mayHold(Expr test, FileTable.SplitClaims split) {
    if (test instanceof Expr.And) {
      return test.operands().stream().allMatch(operand -> mayHold(operand, split));
    }
    if (test instanceof Expr.Or) {
      return test.operands().stream().anyMatch(operand -> mayHold(operand, split));
    }
    if (test instanceof Expr.IsNull isNull && isNull.operand() instanceof Column column) {
      return split.of(layout.indexOf(column)).nullCount() != 0;
    }
    if (test instanceof Expr.Not not
        && not.operand() instanceof Expr.IsNull isNull
        && isNull.operand() instanceof Column column) {
      return bounds(column, split).hasValues();
    }
    if (test instanceof Expr.InList list && list.operand() instanceof Column column) {
      Bounds bounds = bounds(column, split);
      return list.values().stream().anyMatch(value -> bounds.may(Comparison.EQUAL, value));
    }
    if (test instanceof Expr.Compare compare) {
      if (compare.left() instanceof Column column && compare.right() instanceof Literal value) {
        return bounds(column, split).may(compare.comparison(), value);
      }
      if (compare.left() instanceof Literal value && compare.right() instanceof Column column) {
        return bounds(column, split).may(compare.comparison().flipped(), value);
      }
    }
    return true;
  }

  private static boolean mayJoin(KeySet keys, Bounds bounds) {
    Vector values = keys.keys();
    Range range = keys.range();
    if (!bounds.hasValues()) {
      return false;
    }
    if (values != null && values.size() <= FEW_KEYS && range != null) {
      return IntStream.range(0, values.size())
          .anyMatch(row -> !values.isNull(row) && bounds.mayEqual(values, row));
    }
    return range == null
        || (bounds.may(Comparison.GREATER_OR_EQUAL, Literal.bigint(range.low()))
            && bounds.may(Comparison.LESS_OR_EQUAL, Literal.bigint(range.high())));
  }

  private Bounds bounds(Column column, FileTable.SplitClaims split) {
    ColumnClaims claims = split.of(layout.indexOf(column));
    DataType type = column.type();
    Vector low = bound(type, claims.minimum());
    Vector high = bound(type, claims.maximum());
    boolean allNull = claims.nullCount() >= 0 && claims.nullCount() == split.rows();
    // Claims that contradict each other prove nothing.
    boolean absurd = low != null && high != null && (allNull || low.compare(0, high, 0) > 0);
    return absurd
        ? new Bounds(true, null, null, true)
        : new Bounds(!allNull, low, high, type.isFloating());
  }

  private static @Nullable Vector bound(DataType type, @Nullable Object value) {
    return value == null || type.isNested() || isNaN(value) ? null : Values.single(type, value);
  }

  private static boolean isNaN(@Nullable Object value) {
    return value instanceof Double number && number.isNaN();
  }

  /**
   * Where a column's values lie.
   *
   * @param mayBeNaN whether there may be NaN too, which statistics leave out and which is highest
   */
  private record Bounds(
      boolean hasValues, @Nullable Vector low, @Nullable Vector high, boolean mayBeNaN) {
    boolean may(Comparison comparison, Literal constant) {
      if (comparison == Comparison.DISTINCT || constant.value() == null) {
        return true;
      }
      if (!hasValues || isNaN(constant.value())) {
        return hasValues;
      }
      Vector value = Values.single(constant.type(), constant.value());
      int lowOrder = low == null ? -1 : low.compare(0, value, 0);
      int highOrder = high == null || mayBeNaN ? 1 : high.compare(0, value, 0);
      return switch (comparison) {
        case EQUAL, NOT_DISTINCT -> mayEqual(value, 0);
        case LESS -> lowOrder < 0;
        case LESS_OR_EQUAL -> lowOrder <= 0;
        case GREATER -> highOrder > 0;
        case GREATER_OR_EQUAL -> highOrder >= 0;
        case NOT_EQUAL, DISTINCT -> lowOrder != 0 || highOrder != 0;
      };
    }

    /** The value is neither NULL nor NaN. */
    boolean mayEqual(Vector values, int row) {
      return (low == null || low.compare(0, values, row) <= 0)
          && (high == null || high.compare(0, values, row) >= 0);
    }
  }
}
