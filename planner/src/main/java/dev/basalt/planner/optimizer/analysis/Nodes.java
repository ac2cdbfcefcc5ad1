package dev.basalt.planner.optimizer.analysis;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.With;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks and rebuilds plans. */
public final class Nodes {
  private Nodes() {}

  /** Rewrites each input in order, and keeps the node itself if none changes. */
  public static PlanNode mapInputs(PlanNode node, UnaryOperator<PlanNode> rewrite) {
    List<PlanNode> inputs = node.inputs();
    List<PlanNode> rewritten = new ArrayList<>(inputs.size());
    boolean changed = false;
    for (PlanNode input : inputs) {
      PlanNode result = rewrite.apply(input);
      changed |= result != input;
      rewritten.add(result);
    }
    return changed ? node.withInputs(rewritten) : node;
  }

  /** Applies the rewrite to every node, inputs first. */
  public static PlanNode rewriteUp(PlanNode node, UnaryOperator<PlanNode> rewrite) {
    return rewrite.apply(mapInputs(node, input -> rewriteUp(input, rewrite)));
  }

  public static Plan rewriteUp(Plan plan, UnaryOperator<PlanNode> rewrite) {
    return plan.withRoot(rewriteUp(plan.root(), rewrite));
  }

  /** Visits every node, each before its inputs. */
  public static void forEach(PlanNode node, Consumer<PlanNode> action) {
    action.accept(node);
    for (PlanNode input : node.inputs()) {
      forEach(input, action);
    }
  }

  /** Whether the node or any beneath it passes the test. */
  public static boolean contains(PlanNode node, Predicate<PlanNode> test) {
    if (test.test(node)) {
      return true;
    }
    for (PlanNode input : node.inputs()) {
      if (contains(input, test)) {
        return true;
      }
    }
    return false;
  }

  /** The definition of each With, by its id. */
  public static Map<Integer, PlanNode> definitions(PlanNode root) {
    Map<Integer, PlanNode> definitions = new HashMap<>();
    forEach(
        root,
        node -> {
          if (node instanceof With with) {
            definitions.put(with.id(), with.definition());
          }
        });
    return definitions;
  }

  /** Whether the node's own expressions are deterministic. */
  public static boolean isDeterministic(PlanNode node) {
    for (Expr expr : node.expressions()) {
      if (!Functions.isDeterministic(expr)) {
        return false;
      }
    }
    return true;
  }

  /** Maps each column to the value beside it, in order. */
  public static <T> Map<Column, T> pair(List<Column> columns, List<? extends T> values) {
    Map<Column, T> pairs = new LinkedHashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      pairs.put(columns.get(i), values.get(i));
    }
    return pairs;
  }

  /** The outputs that do not simply pass through, each with its expression. */
  public static Map<Column, Expr> computed(Project project) {
    Map<Column, Expr> computed = new LinkedHashMap<>();
    for (int i = 0; i < project.outputs().size(); i++) {
      if (!project.outputs().get(i).equals(project.expressions().get(i))) {
        computed.put(project.outputs().get(i), project.expressions().get(i));
      }
    }
    return computed;
  }

  /** The join with other inputs and another condition. */
  public static Join rejoin(Join join, PlanNode left, PlanNode right, List<Expr> conjuncts) {
    return new Join(
        join.id(), join.kind(), left, right, Exprs.and(conjuncts), join.mark(), join.build());
  }

  /** False for a mark that tests its matches, since finding a NULL takes all the right rows. */
  public static boolean canBuildLeft(Join join) {
    Join.Mark mark = join.mark();
    return mark == null || mark.test().equals(Literal.TRUE);
  }

  /** Whether a left row that matches nothing is dropped. */
  public static boolean dropsUnmatchedLeft(Join join) {
    return join.kind() == Join.Kind.INNER || join.kind() == Join.Kind.SEMI;
  }
}
