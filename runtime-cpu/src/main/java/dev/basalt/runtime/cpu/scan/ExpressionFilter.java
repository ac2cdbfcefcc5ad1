package dev.basalt.runtime.cpu.scan;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.table.RowGroup;
import dev.basalt.runtime.cpu.codegen.Fusion;
import dev.basalt.runtime.cpu.step.Selector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests any predicate, on decoded columns. */
final class ExpressionFilter implements RowFilter {
  private static final int NUMBER_COST = 1;
  private static final int TEXT_COST = 20;

  private final Expr predicate;
  private final List<Column> layout;
  private final Tuning tuning;
  private final double cost;
  private @Nullable Selector selector;
  private int[] picks = {};

  ExpressionFilter(Expr predicate, List<Column> layout, Tuning tuning) {
    this.predicate = predicate;
    this.layout = layout;
    this.tuning = tuning;
    double total = 1;
    for (Column column : Exprs.columns(predicate)) {
      total += Fusion.isPrimitive(column.type()) ? NUMBER_COST : TEXT_COST;
    }
    this.cost = total;
  }

  @Override
  public Verdict prepare(RowGroup group) {
    return Verdict.SOME;
  }

  @Override
  public void apply(ScanRows rows) {
    if (selector == null) {
      selector = new Selector(predicate, layout, tuning);
      picks = new int[rows.rows().length];
    }
    rows.keep(picks, selector.select(rows, picks));
  }

  @Override
  public double cost() {
    return cost;
  }
}
