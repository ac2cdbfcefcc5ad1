package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A join predicate split into equalities between the two inputs, which can be hashed, and the rest.
 */
public record JoinKeys(List<Key> keys, Expr residual) {
  /** One equality. With {@code nullSafe}, NULL matches NULL. */
  public record Key(Expr left, Expr right, boolean nullSafe) {}

  public static JoinKeys split(
      Expr predicate, Collection<Column> leftColumns, Collection<Column> rightColumns) {
    Set<Column> left = new HashSet<>(leftColumns);
    Set<Column> right = new HashSet<>(rightColumns);
    List<Key> keys = new ArrayList<>();
    List<Expr> residual = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      if (conjunct instanceof Expr.Compare compare
          && (compare.comparison() == Comparison.EQUAL
              || compare.comparison() == Comparison.NOT_DISTINCT)) {
        boolean nullSafe = compare.comparison().isNullSafe();
        if (readsOnly(compare.left(), left) && readsOnly(compare.right(), right)) {
          keys.add(new Key(compare.left(), compare.right(), nullSafe));
          continue;
        }
        if (readsOnly(compare.right(), left) && readsOnly(compare.left(), right)) {
          keys.add(new Key(compare.right(), compare.left(), nullSafe));
          continue;
        }
      }
      residual.add(conjunct);
    }
    return new JoinKeys(List.copyOf(keys), Exprs.and(residual));
  }

  private static boolean readsOnly(Expr expr, Set<Column> side) {
    Set<Column> columns = Exprs.columns(expr);
    return !columns.isEmpty() && side.containsAll(columns);
  }
}
