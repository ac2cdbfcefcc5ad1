package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Unnests a lateral subquery that grows from a single row, as an UNNEST of the left's columns does,
 * by putting the left input in the place of that row.
 */
final class LateralRows {
  private final Context context;

  LateralRows(Context context) {
    this.context = context;
  }

  /** A series of outer values, as the elements of a list. */
  PlanNode fromSeries(Series series) {
    PlanNode oneRow = new Constants(context.nextId(), List.of(), List.of(List.of()));
    Expr list = Functions.call("generate_series", series.expressions());
    return new Unnest(series.id(), oneRow, List.of(list), List.of(series.output()), null);
  }

  /** Gives null if the join is not of this form. */
  @Nullable PlanNode unnest(DependentJoin dependent) {
    Join join = dependent.join();
    if (join.kind() == Join.Kind.INNER && growsFromOneRow(join.right())) {
      PlanNode left = context.filter(join.left(), dependent.guards());
      return context.filter(graft(join.right(), left), dependent.conditions());
    }
    return join.kind() == Join.Kind.LEFT && join.condition().equals(Literal.TRUE)
        ? keepUnmatched(join)
        : null;
  }

  private static boolean growsFromOneRow(PlanNode node) {
    if (node instanceof Constants constants) {
      return constants.rows().size() == 1;
    }
    boolean rowByRow =
        node instanceof Filter
            || node instanceof Project
            || node instanceof Unnest
            || (node instanceof Join join && join.kind() != Join.Kind.FULL);
    return rowByRow && growsFromOneRow(node.inputs().get(0));
  }

  private PlanNode graft(PlanNode node, PlanNode left) {
    if (node instanceof Constants constants) {
      return context.extend(left, Nodes.pair(constants.outputs(), constants.rows().get(0)));
    }
    List<PlanNode> inputs = new ArrayList<>(node.inputs());
    inputs.set(0, graft(inputs.get(0), left));
    return node instanceof Project project
        ? context.extend(inputs.get(0), Nodes.computed(project))
        : node.withInputs(inputs);
  }

  /** One more list, of one element, gives a row to a left row whose own lists are empty. */
  private @Nullable PlanNode keepUnmatched(Join join) {
    Deque<Project> projections = new ArrayDeque<>();
    PlanNode node = join.right();
    for (; node instanceof Project project; node = project.input()) {
      projections.push(project);
    }
    if (!(node instanceof Unnest unnest)
        || !growsFromOneRow(unnest.input())
        || !Uniqueness.exactlyOneRow(unnest.input())) {
      return null;
    }
    Map<Column, Expr> lists = new LinkedHashMap<>();
    unnest.lists().forEach(list -> lists.put(context.column("list", list.type()), list));
    List<Expr> anyElements = new ArrayList<>();
    for (Column list : lists.keySet()) {
      Expr length = Functions.call("cardinality", list);
      anyElements.add(new Expr.Compare(Comparison.GREATER, length, new Literal(length.type(), 0L)));
    }
    Expr matched = Exprs.or(anyElements);
    // What the subquery passes on from beneath its UNNEST must be NULL in a padded row too.
    Map<Column, Column> inner = Renaming.copies(unnest.outputs(), context);
    lists.replaceAll((column, list) -> Exprs.substitute(list, inner));
    Column ordinality = unnest.ordinality();
    Literal filler = new Literal(DataType.list(DataType.BOOLEAN), List.of(true));
    PlanNode rows =
        new Unnest(
            unnest.id(),
            context.extend(graft(Renaming.rename(unnest.input(), inner), join.left()), lists),
            Expressions.<Expr>concat(lists.keySet(), List.of(filler)),
            Expressions.concat(
                Renaming.rename(unnest.elements(), inner),
                List.of(context.column("filler", DataType.BOOLEAN))),
            ordinality == null ? null : inner.get(ordinality));
    rows = extendIf(matched, rows, new LinkedHashMap<>(inner));
    for (Project project : projections) {
      rows = extendIf(matched, rows, Nodes.computed(project));
    }
    return rows;
  }

  private PlanNode extendIf(Expr condition, PlanNode rows, Map<Column, Expr> values) {
    values.replaceAll((column, value) -> Expressions.onlyIf(condition, value));
    return context.extend(rows, values);
  }
}
