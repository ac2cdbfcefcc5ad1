package dev.basalt.planner.optimizer.analysis;

import static java.util.Objects.requireNonNull;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.table.TableSnapshot;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** Proves that columns hold no NULL, from declarations and predicates and never from statistics. */
public final class NotNull {
  private final Context context;
  private final Map<Integer, PlanNode> definitions;
  private final IdentityHashMap<PlanNode, ColumnSet> known = new IdentityHashMap<>();

  public NotNull(PlanNode root, Context context) {
    this.context = context;
    this.definitions = Nodes.definitions(root);
  }

  /** Whether the expression is never NULL, given columns that never are. */
  public static boolean holds(Expr expr, ColumnSet notNull) {
    if (expr instanceof Column column) {
      return notNull.contains(column);
    }
    if (expr instanceof Literal literal) {
      return literal.value() != null;
    }
    if (expr instanceof Expr.IsNull
        || (expr instanceof Expr.Compare compare && compare.comparison().isNullSafe())) {
      return true;
    }
    if (expr instanceof Expr.Coalesce) {
      return expr.operands().stream().anyMatch(operand -> holds(operand, notNull));
    }
    if (expr instanceof Expr.Case caseWhen) {
      return holds(caseWhen.otherwise(), notNull) && allHold(caseWhen.results(), notNull);
    }
    boolean keepsValues =
        expr instanceof Expr.Compare
            || expr instanceof Expr.And
            || expr instanceof Expr.Or
            || expr instanceof Expr.Not
            || (expr instanceof Expr.Cast cast && !cast.orNull())
            || (expr instanceof Expr.InList inList && allHold(inList.values(), notNull));
    return keepsValues && allHold(expr.operands(), notNull);
  }

  private static boolean allHold(List<? extends Expr> exprs, ColumnSet notNull) {
    return exprs.stream().allMatch(expr -> holds(expr, notNull));
  }

  /** The columns that are not NULL in any row for which the predicate is true. */
  public static ColumnSet provenBy(Expr predicate) {
    List<Column> proven = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(predicate)) {
      for (Column column : Exprs.columns(conjunct)) {
        if (NullInputs.rejects(conjunct, ColumnSet.of(column))) {
          proven.add(column);
        }
      }
    }
    return ColumnSet.of(proven);
  }

  /** The columns that are never NULL where the node's own expressions read them. */
  public ColumnSet inputs(PlanNode node) {
    ColumnSet columns = ColumnSet.EMPTY;
    for (PlanNode input : node.inputs()) {
      columns = columns.union(outputs(input));
    }
    return columns;
  }

  private ColumnSet outputs(PlanNode node) {
    ColumnSet columns = known.get(node);
    if (columns == null) {
      columns = find(node).intersection(context.outputs(node));
      known.put(node, columns);
    }
    return columns;
  }

  private ColumnSet find(PlanNode node) {
    if (node instanceof Scan scan) {
      TableSnapshot table = context.table(scan);
      List<Integer> ordinals = scan.ordinals();
      return outputsWhere(
          node,
          i ->
              ordinals.get(i) == Scan.ROW_ID
                  || (table != null && !table.columns().get(ordinals.get(i)).nullable()));
    }
    if (node instanceof Filter filter) {
      return inputs(node).union(provenBy(filter.predicate()));
    }
    if (node instanceof Project project) {
      ColumnSet input = inputs(node);
      return outputsWhere(node, i -> holds(project.expressions().get(i), input));
    }
    if (node instanceof Join join) {
      if (Nodes.dropsUnmatchedLeft(join)) {
        return inputs(node).union(provenBy(join.condition()));
      }
      return join.kind() == Join.Kind.FULL ? ColumnSet.EMPTY : outputs(join.left());
    }
    if (node instanceof Constants constants) {
      return outputsWhere(
          node, i -> constants.rows().stream().allMatch(row -> holds(row.get(i), ColumnSet.EMPTY)));
    }
    if (node instanceof UnionAll union) {
      ColumnSet input = inputs(node);
      return outputsWhere(
          node, i -> union.sources().stream().allMatch(sources -> input.contains(sources.get(i))));
    }
    if (node instanceof SharedScan scan) {
      ColumnSet shared = outputs(requireNonNull(definitions.get(scan.withId())));
      return outputsWhere(node, i -> shared.contains(scan.sources().get(i)));
    }
    if (node instanceof Series) {
      return context.outputs(node);
    }
    if (node instanceof Unnest unnest) {
      Column ordinality = unnest.ordinality();
      return ordinality == null ? inputs(node) : inputs(node).union(ColumnSet.of(ordinality));
    }
    if (node instanceof Aggregate || node instanceof Window) {
      List<Column> counts = new ArrayList<>();
      for (Aggregate.Measure measure : Measures.of(node)) {
        if (Measures.declaration(measure).isNeverNull()) {
          counts.add(measure.output());
        }
      }
      return inputs(node).union(ColumnSet.of(counts));
    }
    boolean passesRowsOn = node instanceof Sort || node instanceof Limit || node instanceof With;
    return passesRowsOn ? inputs(node) : ColumnSet.EMPTY;
  }

  private static ColumnSet outputsWhere(PlanNode node, IntPredicate test) {
    List<Column> outputs = node.outputs();
    List<Column> chosen = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      if (test.test(i)) {
        chosen.add(outputs.get(i));
      }
    }
    return ColumnSet.of(chosen);
  }
}
