package dev.basalt.planner.optimizer.estimate;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.segment.Scratch;
import dev.basalt.core.table.RowGroup;
import dev.basalt.core.table.TableSnapshot;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import dev.basalt.planner.optimizer.analysis.ColumnSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/** A fixed, evenly spread set of a table's rows, on which a filter's selectivity is measured. */
final class Sample {
  private static final int SIZE = 2000;

  /** The chosen rows of one row group, ascending. */
  private record Part(RowGroup group, int[] rows) {}

  private final List<Part> parts = new ArrayList<>();
  private int size;

  Sample(TableSnapshot table) {
    long total = 0;
    for (RowGroup group : table.rowGroups()) {
      total += group.rowCount();
    }
    long strata = Math.min(SIZE, total);
    // A random row of each stratum, since a fixed stride could fall in step with periodic data.
    SplittableRandom random = new SplittableRandom(SIZE);
    long[] chosen = new long[(int) strata];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = random.nextLong(total * i / strata, total * (i + 1) / strata);
    }
    int next = 0;
    long start = 0;
    int[] rows = new int[chosen.length];
    for (RowGroup group : table.rowGroups()) {
      BitSet deleted = group.deleted();
      int count = 0;
      for (; next < chosen.length && chosen[next] < start + group.rowCount(); next++) {
        int row = (int) (chosen[next] - start);
        if (deleted == null || !deleted.get(row)) {
          rows[count++] = row;
        }
      }
      if (count > 0) {
        parts.add(new Part(group, Arrays.copyOf(rows, count)));
        size += count;
      }
      start += group.rowCount();
    }
  }

  int size() {
    return size;
  }

  static boolean canRun(Expr predicate, Scan scan) {
    int rowId = scan.ordinals().indexOf(Scan.ROW_ID);
    return canRun(predicate, scan.outputs())
        && (rowId < 0 || !Exprs.columns(predicate).contains(scan.outputs().get(rowId)));
  }

  /** Whether the predicate's value follows from these columns alone. */
  static boolean canRun(Expr predicate, List<Column> columns) {
    return Functions.isDeterministic(predicate)
        && ColumnSet.of(columns).containsAll(ColumnSet.of(predicate))
        && !Exprs.contains(
            predicate, part -> part instanceof Expr.Parameter || Functions.isStable(part));
  }

  /** How many of the rows pass, or -1 if the predicate fails on one. */
  int count(Expr predicate, Scan scan) {
    List<Column> layout = List.copyOf(Exprs.columns(predicate));
    Vector[] columns = new Vector[layout.size()];
    for (int i = 0; i < columns.length; i++) {
      Column column = layout.get(i);
      columns[i] = gather(scan.ordinals().get(scan.outputs().indexOf(column)), column.type());
    }
    return count(predicate, layout, new Batch(columns, size, 0));
  }

  static int count(Expr predicate, List<Column> layout, Batch rows) {
    try {
      Vector truths = Evaluator.of(predicate, layout).evaluate(rows);
      return Evaluator.trueRows(truths, new int[rows.size()]);
    } catch (BasaltException e) {
      // The query may never reach the row, and reports the error itself if it does.
      return -1;
    }
  }

  private Vector gather(int ordinal, DataType type) {
    Vector all = Vector.of(type);
    all.ensureCapacity(size);
    Vector some = Vector.of(type);
    Scratch scratch = new Scratch();
    for (Part part : parts) {
      part.group.segments().get(ordinal).gather(0, part.rows, part.rows.length, some, scratch);
      all.appendRange(some, 0, part.rows.length);
    }
    return all;
  }
}
