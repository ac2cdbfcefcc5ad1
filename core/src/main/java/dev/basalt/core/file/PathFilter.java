package dev.basalt.core.file;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Rules out files by what their paths say, such as Hive's partition folders, with none opened. */
public final class PathFilter {
  private PathFilter() {}

  /** The files in which some row may satisfy the predicate. */
  public static BitSet files(FileScan scan, Expr predicate, FileTable table) {
    int count = table.fileCount();
    BitSet kept = new BitSet();
    kept.set(0, count);
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      List<Column> layout = List.copyOf(Exprs.columns(conjunct));
      List<Vector> values = new ArrayList<>();
      for (Column column : layout) {
        Vector fromPaths = table.pathValues(scan.ordinal(column));
        if (fromPaths != null) {
          values.add(fromPaths);
        }
      }
      if (!layout.isEmpty() && values.size() == layout.size() && isFixed(conjunct)) {
        narrow(
            kept,
            Evaluator.of(conjunct, layout),
            new Batch(values.toArray(Vector[]::new), count, 0));
      }
    }
    return kept;
  }

  private static boolean isFixed(Expr conjunct) {
    return Functions.isDeterministic(conjunct)
        && !Exprs.contains(
            conjunct, part -> part instanceof Expr.Parameter || Functions.isStable(part));
  }

  private static void narrow(BitSet kept, Evaluator conjunct, Batch paths) {
    int[] passing = new int[1];
    for (int file = kept.nextSetBit(0); file >= 0; file = kept.nextSetBit(file + 1)) {
      try {
        kept.set(file, Evaluator.trueRows(conjunct.evaluate(paths.copy(file, 1)), passing) > 0);
      } catch (BasaltException e) {
        // The scan reports a bad value itself, if one of the file's rows gets that far.
        if (!e.isDataError()) {
          throw e;
        }
      }
    }
  }
}
