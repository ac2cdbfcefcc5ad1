package dev.basalt.planner.translate;

import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.FileScan;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Limit;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.UnionAll;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.planner.scalar.AnalyticCall;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the outputs of a plan that cannot be NULL. In any doubt, a column can be. */
final class Nullability implements PlanNode.Visitor<Set<Column>> {
  private final Set<Column> declared;

  private Nullability(Set<Column> declared) {
    this.declared = declared;
  }

  /** The declared columns are those that scans read from NOT NULL columns. */
  static Set<Column> neverNull(PlanNode node, Set<Column> declared) {
    return node.accept(new Nullability(declared));
  }

  private static boolean neverNull(Expr expr, Set<Column> known) {
    Predicate<Expr> test = operand -> neverNull(operand, known);
    if (expr instanceof Column column) {
      return known.contains(column);
    }
    if (expr instanceof Literal literal) {
      return literal.value() != null;
    }
    if (expr instanceof Expr.IsNull
        || (expr instanceof Expr.Compare compare && compare.comparison().isNullSafe())) {
      return true;
    }
    if (expr instanceof Expr.Coalesce) {
      return expr.operands().stream().anyMatch(test);
    }
    if (expr instanceof Expr.Case branches) {
      return branches.results().stream().allMatch(test) && test.test(branches.otherwise());
    }
    boolean onlyFromOperands =
        expr instanceof Expr.Compare
            || expr instanceof Expr.And
            || expr instanceof Expr.Or
            || expr instanceof Expr.Not
            || (expr instanceof Expr.Cast cast && !cast.orNull());
    return onlyFromOperands && expr.operands().stream().allMatch(test);
  }

  private static Set<Column> where(List<Column> columns, IntPredicate neverNull) {
    return IntStream.range(0, columns.size())
        .filter(neverNull)
        .mapToObj(columns::get)
        .collect(Collectors.toCollection(HashSet::new));
  }

  @Override
  public Set<Column> scan(Scan scan) {
    return where(scan.outputs(), i -> declared.contains(scan.outputs().get(i)));
  }

  @Override
  public Set<Column> fileScan(FileScan scan) {
    return new HashSet<>();
  }

  @Override
  public Set<Column> constants(Constants constants) {
    return where(
        constants.outputs(),
        i -> constants.rows().stream().allMatch(row -> neverNull(row.get(i), Set.of())));
  }

  @Override
  public Set<Column> series(Series series) {
    return new HashSet<>(series.outputs());
  }

  @Override
  public Set<Column> filter(Filter filter) {
    return filter.input().accept(this);
  }

  @Override
  public Set<Column> project(Project project) {
    Set<Column> input = project.input().accept(this);
    return where(project.outputs(), i -> neverNull(project.expressions().get(i), input));
  }

  @Override
  public Set<Column> join(Join join) {
    Set<Column> columns =
        join.kind() == Join.Kind.FULL ? new HashSet<>() : join.left().accept(this);
    Join.Mark mark = join.mark();
    if (join.kind() == Join.Kind.INNER) {
      columns.addAll(join.right().accept(this));
    } else if (mark != null && mark.test().equals(Literal.TRUE)) {
      columns.add(mark.column());
    }
    return columns;
  }

  @Override
  public Set<Column> aggregate(Aggregate aggregate) {
    Set<Column> columns = aggregate.input().accept(this);
    for (Aggregate.Measure measure : aggregate.measures()) {
      if (new AnalyticCall(measure.function()).declaration().isNeverNull()) {
        columns.add(measure.output());
      }
    }
    return columns;
  }

  @Override
  public Set<Column> sort(Sort sort) {
    return sort.input().accept(this);
  }

  @Override
  public Set<Column> limit(Limit limit) {
    return limit.input().accept(this);
  }

  @Override
  public Set<Column> unionAll(UnionAll union) {
    List<Set<Column>> inputs = union.inputs().stream().map(input -> input.accept(this)).toList();
    return where(
        union.outputs(),
        column ->
            IntStream.range(0, inputs.size())
                .allMatch(
                    input -> inputs.get(input).contains(union.sources().get(input).get(column))));
  }

  @Override
  public Set<Column> with(With with) {
    return with.body().accept(this);
  }

  @Override
  public Set<Column> window(Window window) {
    Set<Column> columns = window.input().accept(this);
    for (Window.Call call : window.calls()) {
      if (new AnalyticCall(call.measure().function()).declaration().isNeverNull()) {
        columns.add(call.measure().output());
      }
    }
    return columns;
  }

  @Override
  public Set<Column> unnest(Unnest unnest) {
    Set<Column> columns = unnest.input().accept(this);
    if (unnest.ordinality() != null) {
      columns.add(unnest.ordinality());
    }
    return columns;
  }

  @Override
  public Set<Column> recursion(Recursion recursion) {
    return new HashSet<>();
  }

  @Override
  public Set<Column> previousRows(PreviousRows previous) {
    return new HashSet<>();
  }

  @Override
  public Set<Column> sharedScan(SharedScan scan) {
    return new HashSet<>();
  }
}
