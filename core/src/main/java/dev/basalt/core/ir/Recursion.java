package dev.basalt.core.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A recursive WITH query: the anchor's rows, and then the step's, again and again until it gives
 * none. In the step, {@link PreviousRows} reads what the round before gave.
 *
 * @param anchorSources the anchor's column behind each output
 * @param stepSources the step's column behind each output
 * @param distinct whether a row that has been given before is dropped, as by UNION
 */
public record Recursion(
    int id,
    String name,
    PlanNode anchor,
    PlanNode step,
    List<Column> anchorSources,
    List<Column> stepSources,
    List<Column> outputs,
    boolean distinct)
    implements PlanNode {
  public Recursion {
    anchorSources = List.copyOf(anchorSources);
    stepSources = List.copyOf(stepSources);
    outputs = List.copyOf(outputs);
  }

  @Override
  public List<PlanNode> inputs() {
    return List.of(anchor, step);
  }

  @Override
  public List<Expr> expressions() {
    List<Expr> sources = new ArrayList<>(anchorSources);
    sources.addAll(stepSources);
    return sources;
  }

  @Override
  public PlanNode withInputs(List<PlanNode> inputs) {
    return new Recursion(
        id, name, inputs.get(0), inputs.get(1), anchorSources, stepSources, outputs, distinct);
  }

  @Override
  public PlanNode withExpressions(UnaryOperator<Expr> rewrite) {
    Function<Column, Column> rename = column -> (Column) rewrite.apply(column);
    return new Recursion(
        id,
        name,
        anchor,
        step,
        Exprs.map(anchorSources, rename),
        Exprs.map(stepSources, rename),
        outputs,
        distinct);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.recursion(this);
  }
}
