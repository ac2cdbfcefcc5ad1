package dev.basalt.core.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A relational operator. Columns are found by id, so the order of a node's outputs means nothing.
 * Scans, series, values and sorts give rows in order, and filters, projections, limits and unions
 * keep it.
 */
public sealed interface PlanNode
    permits Scan,
        FileScan,
        Constants,
        Series,
        Filter,
        Project,
        Join,
        Aggregate,
        Sort,
        Limit,
        UnionAll,
        With,
        SharedScan,
        Window,
        Unnest,
        Recursion,
        PreviousRows {
  /** Unique in the plan, and kept by the node's {@code with} methods and by the JSON form. */
  int id();

  List<PlanNode> inputs();

  List<Column> outputs();

  /** Every expression that the node itself evaluates, bare columns such as keys included. */
  List<Expr> expressions();

  PlanNode withInputs(List<PlanNode> inputs);

  /** Rewrites each of {@link #expressions}. Where the node needs a column, one must come back. */
  PlanNode withExpressions(UnaryOperator<Expr> rewrite);

  <R> R accept(Visitor<R> visitor);

  /** Has no defaults, so that a new node fails to compile wherever it is not handled. */
  interface Visitor<R> {
    R scan(Scan scan);

    R fileScan(FileScan scan);

    R constants(Constants constants);

    R series(Series series);

    R filter(Filter filter);

    R project(Project project);

    R join(Join join);

    R aggregate(Aggregate aggregate);

    R sort(Sort sort);

    R limit(Limit limit);

    R unionAll(UnionAll union);

    R with(With with);

    R sharedScan(SharedScan scan);

    R window(Window window);

    R unnest(Unnest unnest);

    R recursion(Recursion recursion);

    R previousRows(PreviousRows previous);
  }
}
