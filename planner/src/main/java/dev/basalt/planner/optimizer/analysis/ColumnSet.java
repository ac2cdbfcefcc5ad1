package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;

/** An immutable set of one plan's columns, cheap to combine because their ids are dense. */
public final class ColumnSet {
  public static final ColumnSet EMPTY = new ColumnSet(new BitSet());

  private final BitSet ids;

  private ColumnSet(BitSet ids) {
    this.ids = ids;
  }

  /** The columns that the expression reads. */
  public static ColumnSet of(Expr expr) {
    BitSet ids = new BitSet();
    add(expr, ids);
    return new ColumnSet(ids);
  }

  public static ColumnSet of(Collection<? extends Expr> exprs) {
    BitSet ids = new BitSet();
    for (Expr expr : exprs) {
      add(expr, ids);
    }
    return new ColumnSet(ids);
  }

  private static void add(Expr expr, BitSet ids) {
    if (expr instanceof Column column) {
      ids.set(column.id());
      return;
    }
    for (Expr operand : expr.operands()) {
      add(operand, ids);
    }
  }

  public boolean isEmpty() {
    return ids.isEmpty();
  }

  public boolean contains(Column column) {
    return ids.get(column.id());
  }

  public boolean containsAll(ColumnSet other) {
    for (int id = other.ids.nextSetBit(0); id >= 0; id = other.ids.nextSetBit(id + 1)) {
      if (!ids.get(id)) {
        return false;
      }
    }
    return true;
  }

  public boolean intersects(ColumnSet other) {
    return ids.intersects(other.ids);
  }

  public ColumnSet union(ColumnSet other) {
    return other.isEmpty() ? this : combine(other, BitSet::or);
  }

  public ColumnSet intersection(ColumnSet other) {
    return combine(other, BitSet::and);
  }

  public ColumnSet minus(ColumnSet other) {
    return intersects(other) ? combine(other, BitSet::andNot) : this;
  }

  /** Those of the columns that are in this set, in their order. */
  public List<Column> among(Collection<Column> columns) {
    List<Column> members = new ArrayList<>();
    for (Column column : columns) {
      if (contains(column)) {
        members.add(column);
      }
    }
    return members;
  }

  private ColumnSet combine(ColumnSet other, BiConsumer<BitSet, BitSet> operation) {
    BitSet result = (BitSet) ids.clone();
    operation.accept(result, other.ids);
    return new ColumnSet(result);
  }
}
