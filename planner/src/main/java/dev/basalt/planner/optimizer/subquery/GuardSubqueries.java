package dev.basalt.planner.optimizer.subquery;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Series;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.planner.optimizer.analysis.Conjunct;
import dev.basalt.planner.optimizer.analysis.Context;
import dev.basalt.planner.optimizer.analysis.Nodes;
import dev.basalt.planner.optimizer.analysis.Uniqueness;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A subquery arrives as a join beneath the expression that reads it, and so runs for every row. If
 * it can fail, and stands in a branch of CASE, COALESCE, AND or OR, this makes the test that leads
 * to that branch the join's condition.
 */
public final class GuardSubqueries {
  private final Context context;
  // Every reader of a column is visited before its definition.
  private final Map<Column, Integer> reads = new HashMap<>();

  /** The tests that a row passes, in order, before a part of an expression is evaluated. */
  private record Path(@Nullable Path before, Expr test) {
    static final Path START = new Path(null, Literal.TRUE);

    Path then(Expr next) {
      return new Path(this, next);
    }

    Path unless(Expr value, Literal outcome) {
      return then(new Expr.Compare(Comparison.DISTINCT, value, outcome));
    }

    List<Expr> tests() {
      Deque<Expr> tests = new ArrayDeque<>();
      for (Path path = this; path != null; path = path.before) {
        tests.push(path.test);
      }
      return List.copyOf(tests);
    }
  }

  private GuardSubqueries(Context context) {
    this.context = context;
  }

  public static Plan apply(Plan plan, Context context) {
    if (!Nodes.contains(plan.root(), GuardSubqueries::isSubquery)) {
      return plan;
    }
    GuardSubqueries guards = new GuardSubqueries(context);
    plan.outputs().forEach(output -> guards.reads.put(output.column(), 1));
    return plan.withRoot(guards.visit(plan.root(), new HashMap<>()));
  }

  private static boolean isSubquery(PlanNode node) {
    return node instanceof Join join
        && (join.kind() == Join.Kind.SINGLE || join.kind() == Join.Kind.MARK);
  }

  /** The paths are those of the nodes above that see exactly this node's rows. */
  private PlanNode visit(PlanNode original, Map<Column, Path> above) {
    PlanNode node =
        original instanceof Join join && isSubquery(join) ? guard(join, above) : original;
    Map<Column, Path> paths = node instanceof Project || isSubquery(node) ? above : new HashMap<>();
    if (node instanceof Project project) {
      Nodes.computed(project).values().forEach(value -> read(value, Path.START, paths));
    } else if (node instanceof Filter filter) {
      Path path = Path.START;
      for (Expr conjunct : Exprs.conjuncts(filter.predicate())) {
        read(conjunct, path, paths);
        path = path.then(conjunct);
      }
    } else {
      List<? extends Expr> exprs =
          node instanceof SharedScan scan ? scan.sources() : node.expressions();
      Map<Column, Path> unused = new HashMap<>();
      exprs.forEach(expr -> read(expr, Path.START, unused));
    }
    List<PlanNode> inputs = new ArrayList<>(node.inputs());
    for (int i = inputs.size() - 1; i >= 0; i--) {
      inputs.set(i, visit(inputs.get(i), i == 0 ? paths : new HashMap<>()));
    }
    return node.withInputs(inputs);
  }

  private void read(Expr expr, Path start, Map<Column, Path> paths) {
    Path path = start;
    if (expr instanceof Column column) {
      reads.merge(column, 1, Integer::sum);
      paths.put(column, path);
    } else if (expr instanceof Expr.Case caseWhen) {
      for (int i = 0; i < caseWhen.conditions().size(); i++) {
        Expr condition = caseWhen.conditions().get(i);
        read(condition, path, paths);
        read(caseWhen.results().get(i), path.then(condition), paths);
        path = path.unless(condition, Literal.TRUE);
      }
      read(caseWhen.otherwise(), path, paths);
    } else {
      for (Expr operand : expr.operands()) {
        read(operand, path, paths);
        if (expr instanceof Expr.Coalesce) {
          path = path.then(new Expr.IsNull(operand));
        } else if (expr instanceof Expr.Or || expr instanceof Expr.And) {
          path = path.unless(operand, expr instanceof Expr.Or ? Literal.TRUE : Literal.FALSE);
        }
      }
    }
  }

  private Join guard(Join join, Map<Column, Path> paths) {
    Join.Mark mark = join.mark();
    List<Column> results =
        new ArrayList<>(mark == null ? join.right().outputs() : List.of(mark.column()));
    results.removeIf(column -> !reads.containsKey(column));
    Path path =
        results.size() == 1 && reads.getOrDefault(results.get(0), 0) == 1
            ? paths.get(results.get(0))
            : null;
    if (path == null || !join.condition().equals(Literal.TRUE) || !canFail(join)) {
      return join;
    }
    List<Conjunct> guards = new ArrayList<>();
    List<Conjunct> skipped = new ArrayList<>();
    for (Conjunct test : Conjunct.split(Exprs.and(path.tests()))) {
      boolean known = context.outputs(join.left()).containsAll(test.columns());
      (known && test.mayOvertake(skipped) ? guards : skipped).add(test);
    }
    return Nodes.rejoin(join, join.left(), join.right(), Conjunct.exprs(guards));
  }

  private boolean canFail(Join join) {
    return canFailItself(join)
        || (context.isCorrelated(join.right())
            && Nodes.contains(join.right(), this::canFailItself));
  }

  private boolean canFailItself(PlanNode node) {
    return (node instanceof Join join
            && join.kind() == Join.Kind.SINGLE
            && !Uniqueness.atMostOneMatch(join, context))
        || node instanceof Series
        || node instanceof Recursion
        || node.expressions().stream().anyMatch(Functions::canFail);
  }
}
