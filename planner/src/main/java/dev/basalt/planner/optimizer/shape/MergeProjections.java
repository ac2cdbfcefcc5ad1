package dev.basalt.planner.optimizer.shape;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Makes one projection of two, and removes those that compute nothing. A column that only renames
 * or repeats another is replaced by that one everywhere above.
 */
public final class MergeProjections {
  private final Map<Column, Column> renamed = new HashMap<>();

  private MergeProjections() {}

  public static Plan apply(Plan plan, Context context) {
    MergeProjections merger = new MergeProjections();
    PlanNode root = Nodes.rewriteUp(plan.root(), merger::rewrite);
    List<Plan.Output> outputs = new ArrayList<>();
    for (Plan.Output output : plan.outputs()) {
      outputs.add(
          new Plan.Output(output.name(), merger.rename(output.column()), output.nullable()));
    }
    return new Plan(root, outputs, plan.parameters());
  }

  private Column rename(Column column) {
    return renamed.getOrDefault(column, column);
  }

  private PlanNode rewrite(PlanNode original) {
    PlanNode node =
        renamed.isEmpty()
            ? original
            : original.withExpressions(expr -> Exprs.substitute(expr, renamed));
    if (node instanceof Project project) {
      Project distinct = dropCopies(project);
      return distinct.outputs().equals(distinct.expressions()) ? project.input() : merge(distinct);
    }
    if (node instanceof Aggregate aggregate) {
      List<Column> keys = List.copyOf(new LinkedHashSet<>(aggregate.keys()));
      return new Aggregate(aggregate.id(), aggregate.input(), keys, aggregate.measures());
    }
    if (node instanceof SharedScan scan) {
      Map<Column, Column> readers = new LinkedHashMap<>();
      for (int i = 0; i < scan.outputs().size(); i++) {
        keepFirst(readers, rename(scan.sources().get(i)), scan.outputs().get(i));
      }
      return new SharedScan(
          scan.id(), scan.withId(), List.copyOf(readers.keySet()), List.copyOf(readers.values()));
    }
    return node;
  }

  /** Records the output as the holder of the value, or else as another name of the holder. */
  private <T extends Expr> boolean keepFirst(Map<T, Column> holders, T value, Column output) {
    Column first = holders.putIfAbsent(value, output);
    if (first != null) {
      renamed.put(output, first);
    }
    return first == null;
  }

  private Project dropCopies(Project project) {
    Map<Column, Expr> kept = new LinkedHashMap<>();
    Map<Expr, Column> holders = new HashMap<>();
    for (int i = 0; i < project.outputs().size(); i++) {
      Column output = project.outputs().get(i);
      Expr value = project.expressions().get(i);
      if (value instanceof Column source) {
        if (!source.equals(output)) {
          renamed.put(output, source);
        }
        kept.put(source, source);
      } else if (!Functions.isDeterministic(value) || keepFirst(holders, value, output)) {
        kept.put(output, value);
      }
    }
    return new Project(
        project.id(), project.input(), List.copyOf(kept.keySet()), List.copyOf(kept.values()));
  }

  /** Absorbs a projection beneath, unless that would compute something twice. */
  static Project merge(Project outer) {
    if (!(outer.input() instanceof Project inner) || !Nodes.isDeterministic(inner)) {
      return outer;
    }
    Map<Column, Expr> computed = Nodes.computed(inner);
    Set<Column> read = new HashSet<>();
    Predicate<Expr> isRepeat =
        part ->
            part instanceof Column column
                && !computed.getOrDefault(column, column).operands().isEmpty()
                && !read.add(column);
    List<Expr> merged = new ArrayList<>();
    for (Expr expr : outer.expressions()) {
      Expr inlined = Exprs.contains(expr, isRepeat) ? null : Expressions.inline(expr, computed);
      if (inlined == null) {
        return outer;
      }
      merged.add(inlined);
    }
    return new Project(outer.id(), inner.input(), outer.outputs(), merged);
  }
}
