package dev.basalt.runtime.cpu.join;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spares a semi, anti or mark join from trying all pairs. When its predicate sees a right row only
 * through one inequality, then among the rows with equal keys the least, the greatest and one NULL
 * decide all that the others could. An instance picks those from one set of rows at a time.
 */
final class Extremes {
  /** Chains up to this long are as quick to try whole. */
  private static final int SHORT_CHAIN = 8;

  private final int[] picked = new int[3];

  Extremes() {
    clear();
  }

  /** The one value through which the predicates read the right input, if its extremes suffice. */
  static @Nullable Expr decidingValue(List<Expr> conjuncts, List<Column> rightColumns) {
    Set<Column> right = new HashSet<>(rightColumns);
    List<Expr> reading = conjuncts.stream().filter(conjunct -> reads(conjunct, right)).toList();
    if (conjuncts.isEmpty()
        || reading.size() > 1
        || !conjuncts.stream().allMatch(Functions::isDeterministic)) {
      return null;
    }
    Expr value = reading.isEmpty() ? Literal.TRUE : reading.get(0);
    if (value instanceof Expr.Compare compare
        && compare.comparison() != Comparison.EQUAL
        && compare.comparison() != Comparison.NOT_DISTINCT
        && reads(compare.left(), right) != reads(compare.right(), right)) {
      value = reads(compare.left(), right) ? compare.left() : compare.right();
    }
    // It will be computed for every right row, even one that no pair reaches.
    return right.containsAll(Exprs.columns(value)) && !Functions.canFail(value) ? value : null;
  }

  private static boolean reads(Expr expr, Set<Column> columns) {
    return Exprs.columns(expr).stream().anyMatch(columns::contains);
  }

  /** Whether any chain of an index is long enough for its pairs to be worth sparing. */
  static boolean hasLongChain(int[] nextRows) {
    byte[] lengths = new byte[nextRows.length];
    for (int row = 0; row < nextRows.length; row++) {
      if (nextRows[row] >= 0) {
        if (lengths[row] == SHORT_CHAIN) {
          return true;
        }
        lengths[nextRows[row]] = (byte) (lengths[row] + 1);
      }
    }
    return false;
  }

  /** Cuts each ascending chain down to its first row and its extremes. */
  static void shortenChains(int[] nextRows, Vector values) {
    Extremes extremes = new Extremes();
    BitSet seen = new BitSet(nextRows.length);
    for (int first = 0; first < nextRows.length; first = seen.nextClearBit(first + 1)) {
      extremes.clear();
      for (int row = nextRows[first]; row >= 0; row = nextRows[row]) {
        seen.set(row);
        extremes.add(values, row);
      }
      int last = first;
      for (int row : extremes.picked) {
        if (row >= 0 && row != last) {
          nextRows[last] = row;
          last = row;
        }
      }
      nextRows[last] = JoinIndex.NO_ROW;
    }
  }

  /** Among rows that have the same candidate, takes it away from all but the extremes. */
  void dropRedundant(int[] candidates, int count, Vector values) {
    long[] byCandidate = new long[count];
    int found = 0;
    for (int row = 0; row < count; row++) {
      byCandidate[found] = ((long) candidates[row] << Integer.SIZE) | row;
      found += candidates[row] >= 0 ? 1 : 0;
      candidates[row] = JoinIndex.NO_ROW;
    }
    Arrays.sort(byCandidate, 0, found);
    int next = 0;
    while (next < found) {
      int candidate = (int) (byCandidate[next] >> Integer.SIZE);
      clear();
      for (; next < found && (byCandidate[next] >> Integer.SIZE) == candidate; next++) {
        add(values, (int) byCandidate[next]);
      }
      for (int row : picked) {
        if (row >= 0) {
          candidates[row] = candidate;
        }
      }
    }
  }

  private void clear() {
    Arrays.fill(picked, JoinIndex.NO_ROW);
  }

  private void add(Vector values, int row) {
    if (values.isNull(row)) {
      picked[2] = row;
    } else if (picked[0] < 0) {
      picked[0] = row;
      picked[1] = row;
    } else if (values.compare(row, values, picked[0]) < 0) {
      picked[0] = row;
    } else if (values.compare(row, values, picked[1]) > 0) {
      picked[1] = row;
    }
  }
}
