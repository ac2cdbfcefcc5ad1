package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Repeats each row once for each element of its longest list, in order, with the element of each
 * list at that position, or NULL past its end. A NULL list counts as empty.
 *
 * @param ordinality if present, a BIGINT that counts the positions from 1
 */
public record Unnest(
    int id, PlanNode input, List<Expr> lists, List<Column> elements, @Nullable Column ordinality)
    implements PlanNode {
  public Unnest {
    lists = List.copyOf(lists);
    elements = List.copyOf(elements);
  }

  /** The columns that it adds to its input's. */
  public List<Column> added() {
    List<Column> added = new ArrayList<>(elements);
    if (ordinality != null) {
      added.add(ordinality);
    }
    return added;
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(input);
  }

  @Override
  public List<Column> outputs() {
    List<Column> outputs = new ArrayList<>(input.outputs());
    outputs.addAll(added());
    return outputs;
  }

  @Override
  public List<Expr> expressions() {
    return lists;
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Unnest(id, inputs.get(0), lists, elements, ordinality);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    return new Unnest(id, input, Exprs.map(lists, rewrite), elements, ordinality);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.unnest(this);
  }
}
