package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.file.FileTable;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.table.ColumnStatistics;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.planner.optimizer.analysis.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What files claim, and what a few of their rows show, of scans and of the filters on them. */
final class FileEstimates {
  /** With no word on its values, a column is taken to repeat each of them this often. */
  private static final double ROWS_PER_UNKNOWN_VALUE = 4;

  private record Measurement(int scanId, Expr predicate) {}

  private final Context context;
  private final Map<Measurement, Double> fractions = new HashMap<>();

  FileEstimates(Context context) {
    this.context = context;
  }

  Estimate scan(FileScan scan) {
    FileTable table = context.files(scan);
    double rows = (double) table.estimatedRows();
    ColumnEstimate.Source source = new ColumnEstimate.Source(scan.id(), rows);
    Map<Column, ColumnEstimate> columns = new HashMap<>();
    for (int i = 0; i < scan.outputs().size(); i++) {
      Column column = scan.outputs().get(i);
      ColumnClaims claims = table.claims(scan.ordinals().get(i));
      double guess = column.type().isInteger() ? rows : rows / ROWS_PER_UNKNOWN_VALUE;
      ColumnStatistics believed =
          new ColumnStatistics(
              Math.max(0, claims.nullCount()),
              claims.distinct() < 0 ? guess : (double) claims.distinct(),
              claims.minimum(),
              claims.maximum(),
              false);
      columns.put(column, TableEstimates.column(column.type(), believed, source));
    }
    return new Estimate(rows, 0, columns);
  }

  /** The fraction of the scan's rows that pass. */
  double selectivity(FileScan scan, Expr predicate, Estimate rows) {
    FileTable table = context.files(scan);
    List<Expr> sampled = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      (isWorthSampling(conjunct, scan, table, rows) ? sampled : others).add(conjunct);
    }
    double measured =
        sampled.isEmpty()
            ? 1
            : fractions.computeIfAbsent(
                new Measurement(scan.id(), Exprs.and(sampled)),
                key -> measure(key.predicate(), scan, table, rows));
    return measured * Selectivity.of(Exprs.and(others), rows);
  }

  /** A sample of stretches misjudges a column that the file is sorted by, and a range does not. */
  private static boolean isWorthSampling(
      Expr conjunct, FileScan scan, FileTable table, Estimate rows) {
    boolean isRange =
        conjunct instanceof Expr.Compare compare
            && compare.comparison() != Comparison.EQUAL
            && compare.left() instanceof Column
            && compare.right() instanceof Literal
            && rows.of(compare.left()).hasRange();
    return !isRange
        && Sample.canRun(conjunct, scan.outputs())
        && Exprs.columns(conjunct).stream()
            .allMatch(column -> table.pathValues(scan.ordinal(column)) == null);
  }

  private static double measure(Expr predicate, FileScan scan, FileTable table, Estimate rows) {
    List<Column> layout = List.copyOf(Exprs.columns(predicate));
    Vector[] columns =
        layout.stream().map(column -> table.sample(scan.ordinal(column))).toArray(Vector[]::new);
    int size = Arrays.stream(columns).mapToInt(Vector::size).min().orElse(0);
    double byStatistics = Selectivity.of(predicate, rows);
    if (size == 0 || Arrays.stream(columns).anyMatch(column -> column.size() != size)) {
      return byStatistics;
    }
    int count = Sample.count(predicate, layout, new Batch(columns, size, 0));
    if (count < 0) {
      return byStatistics;
    }
    return count > 0 ? (double) count / size : Math.min(byStatistics, 2.0 / size);
  }
}
