package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What stored tables say of scans and of the filters on them. Each filter is measured once. */
public final class TableEstimates {
  private static final double ROWS_OF_UNKNOWN_TABLE = 1000;

  private record Measurement(int scanId, Expr predicate) {}

  private final Context context;
  private final FileEstimates files;
  private final Map<QualifiedName, Sample> samples = new HashMap<>();
  private final Map<Measurement, Integer> counts = new HashMap<>();

  public TableEstimates(Context context) {
    this.context = context;
    this.files = new FileEstimates(context);
  }

  FileEstimates files() {
    return files;
  }

  Estimate scan(Scan scan) {
    TableSnapshot table = context.table(scan);
    double rows = table == null ? ROWS_OF_UNKNOWN_TABLE : (double) table.rowCount();
    ColumnEstimate.Source source = new ColumnEstimate.Source(scan.id(), rows);
    Map<Column, ColumnEstimate> columns = new HashMap<>();
    for (int i = 0; i < scan.outputs().size(); i++) {
      Column column = scan.outputs().get(i);
      int ordinal = scan.ordinals().get(i);
      columns.put(
          column,
          table == null || ordinal == Scan.ROW_ID
              ? ColumnEstimate.computed(rows)
              : column(column.type(), table.statistics(ordinal), source));
    }
    return new Estimate(rows, 0, columns);
  }

  static ColumnEstimate column(
      DataType type, ColumnStatistics statistics, ColumnEstimate.Source source) {
    double low = ColumnEstimate.position(statistics.minimum());
    double high = ColumnEstimate.position(statistics.maximum());
    double distinct = Math.min(statistics.distinct(), source.rows());
    if (type.isInteger() && high - low + 1 < distinct) {
      distinct = high - low + 1;
    }
    double nulls = Math.min(1, statistics.nullCount() / Math.max(1, source.rows()));
    return new ColumnEstimate(distinct, distinct, nulls, low, high, source);
  }

  /** The fraction of the scan's rows that pass: measured where possible, else by statistics. */
  double selectivity(Scan scan, Expr predicate, Estimate rows) {
    TableSnapshot table = context.table(scan);
    List<Expr> runnable = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      (Sample.canRun(conjunct, scan) ? runnable : others).add(conjunct);
    }
    if (table == null || runnable.isEmpty() || table.rowCount() == 0) {
      return Selectivity.of(predicate, rows);
    }
    Sample sample = samples.computeIfAbsent(scan.table(), name -> new Sample(table));
    Expr measured = Exprs.and(runnable);
    int count =
        counts.computeIfAbsent(
            new Measurement(scan.id(), measured), key -> sample.count(measured, scan));
    if (count < 0) {
      return Selectivity.of(predicate, rows);
    }
    double fraction =
        count > 0
            ? (double) count / sample.size()
            : Math.min(Selectivity.of(measured, rows), 0.5 / sample.size());
    return fraction * Selectivity.of(Exprs.and(others), rows);
  }
}
