package dev.basalt.core.eval;

import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Rows;
import dev.basalt.core.vector.Selection;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CASE and COALESCE. A branch is evaluated only for the rows that reach it. */
final class BranchEvaluator implements Evaluator {
  /** With no condition, a branch takes the rows for which its value is not NULL. */
  private record Branch(@Nullable Evaluator condition, Evaluator value) {}

  private final List<Branch> branches;
  private final PendingRows pending = new PendingRows();
  private final Selection taken = new Selection();
  private final Vector values;
  private final Vector result;
  private int[] chosen = {};

  // For each row, where its value is among the values; -1 for NULL.
  private int[] positions = {};

  private BranchEvaluator(List<Branch> branches, DataType type) {
    this.branches = branches;
    this.values = Vector.working(type);
    this.result = Vector.working(type);
  }

  static Evaluator caseWhen(
      List<Evaluator> conditions, List<Evaluator> results, Evaluator otherwise, DataType type) {
    List<Branch> branches = new ArrayList<>();
    for (int i = 0; i < conditions.size(); i++) {
      branches.add(new Branch(conditions.get(i), results.get(i)));
    }
    branches.add(new Branch(null, otherwise));
    return new BranchEvaluator(branches, type);
  }

  static Evaluator coalesce(List<Evaluator> operands, DataType type) {
    return new BranchEvaluator(
        operands.stream().map(operand -> new Branch(null, operand)).toList(), type);
  }

  @Override
  public Vector evaluate(Rows rows) {
    int size = rows.size();
    if (positions.length < size) {
      positions = new int[size];
      chosen = new int[size];
    }
    Arrays.fill(positions, 0, size, -1);
    values.clear();
    pending.start(size);
    for (int next = 0; next < branches.size() && pending.count() > 0; next++) {
      int first = values.size();
      int count = appendValues(branches.get(next), pending.of(rows));
      for (int i = 0, used = 0; i < pending.count(); i++) {
        if (used < count && chosen[used] == i) {
          positions[pending.row(i)] = first + used++;
        } else {
          pending.keep(i);
        }
      }
      pending.dropOthers();
    }
    result.gatherOrNull(values, positions, size);
    return result;
  }

  /**
   * Appends the values of the rows that take the branch, lists those as chosen, and counts them.
   */
  private int appendValues(Branch branch, Rows rows) {
    Evaluator condition = branch.condition();
    if (condition != null) {
      int count = Evaluator.trueRows(condition.evaluate(rows), chosen);
      if (count > 0) {
        values.appendRange(branch.value().evaluate(taken.of(rows, chosen, count)), 0, count);
      }
      return count;
    }
    Vector candidates = branch.value().evaluate(rows);
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      if (!candidates.isNull(row)) {
        chosen[count++] = row;
      }
    }
    values.appendRows(candidates, chosen, 0, count);
    return count;
  }
}
