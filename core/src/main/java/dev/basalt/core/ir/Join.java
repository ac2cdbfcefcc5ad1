package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Pairs rows for which the condition is true. Until a plan is decorrelated, the right input may
 * read the left's columns, and then means a fresh evaluation for each left row.
 *
 * @param mark present exactly when the kind is MARK
 * @param build the input to hold in memory while the other streams; any kind allows either
 */
public record Join(
    int id,
    Kind kind,
    PlanNode left,
    PlanNode right,
    Expr condition,
    @Nullable Mark mark,
    Side build)
    implements PlanNode {
  /** What a join returns. A right join is a LEFT with its inputs swapped. */
  public enum Kind {
    INNER,
    LEFT,
    FULL,
    /** A LEFT join in which a second match for one left row is an error: a scalar subquery. */
    SINGLE,
    /** The left rows that have a match. */
    SEMI,
    /** The left rows that have no match. */
    ANTI,
    /** Every left row, with its {@link Mark}. */
    MARK;

    public boolean returnsRightColumns() {
      return this == INNER || this == LEFT || this == FULL || this == SINGLE;
    }
  }

  /** One of the inputs. */
  public enum Side {
    LEFT,
    RIGHT
  }

  /**
   * A column that is the three-valued OR of the test over a left row's matches, and FALSE when it
   * has none. EXISTS tests TRUE, and {@code x IN (SELECT y ...)} tests {@code x = y}.
   */
  public record Mark(Column column, Expr test) {}

  public Join(int id, Kind kind, PlanNode left, PlanNode right, Expr condition) {
    this(id, kind, left, right, condition, null, Side.RIGHT);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(left, right);
  }

  @Override
  public List<Column> outputs() {
    List<Column> outputs = new ArrayList<>(left.outputs());
    if (kind.returnsRightColumns()) {
      outputs.addAll(right.outputs());
    }
    if (mark != null) {
      outputs.add(mark.column());
    }
    return outputs;
  }

  @Override
  public List<Expr> expressions() {
    return mark == null ? List.of(condition) : List.of(condition, mark.test());
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Join(id, kind, inputs.get(0), inputs.get(1), condition, mark, build);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    Mark newMark = mark == null ? null : new Mark(mark.column(), rewrite.apply(mark.test()));
    return new Join(id, kind, left, right, rewrite.apply(condition), newMark, build);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.join(this);
  }
}
