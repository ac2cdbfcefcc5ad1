package dev.basalt.planner.translate;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.Coercion;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.IdSource;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.ir.Window;
import dev.basalt.planner.calcite.JoinOperator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.sql.JoinType;

/**
 * Translates an ASOF join to one sort: both sides' rows are put in order together, and each left
 * row takes the values of the last right row before it.
 */
final class AsofTranslator {
  private static final Frame SO_FAR =
      new Frame(
          Frame.Unit.ROWS, Frame.DEFAULT.start(), Frame.DEFAULT.end(), Frame.Exclusion.NO_OTHERS);

  private final IdSource ids;
  private final PlanBuilder builder;
  private final JoinOperator join;
  private final Translated left;
  private final Translated right;
  private final List<Window.Call> calls = new ArrayList<>();

  AsofTranslator(PlanTranslator plans, JoinOperator join, Translated left, Translated right) {
    this.ids = plans.ids();
    this.builder = plans.builder();
    this.join = join;
    this.left = left;
    this.right = right;
  }

  Translated translate(Expr condition) {
    List<Expr.Compare> tests = tests(condition);
    int time = tests.size() - 1;
    Comparison comparison = tests.get(time).comparison();
    Translated both = interleave(tests);
    List<Column> columns = both.columns();
    Column isRight = columns.get(tests.size());
    int firstLeft = tests.size() + 1;
    int firstRight = firstLeft + left.columns().size();

    List<Expr> results = new ArrayList<>(columns.subList(firstLeft, firstRight));
    for (Column column : columns.subList(firstRight, columns.size())) {
      // The last value that is not NULL is the last row's, unless that row's is NULL.
      Expr present = latest(when(isRight, new Expr.Not(new Expr.IsNull(column))));
      results.add(when(present, latest(column)));
    }
    List<Expr> kept = new ArrayList<>(List.of(new Expr.Not(isRight)));
    if (join.type() == JoinType.ASOF) {
      kept.add(latest(when(isRight, Literal.TRUE)));
    }
    // NULLs come first, where no right row precedes them.
    List<Sort.Key> order =
        List.of(
            new Sort.Key(columns.get(time), comparison.holds(-1), true),
            new Sort.Key(isRight, comparison.holds(0), true));
    PlanNode window = new Window(ids.nextId(), both.node(), columns.subList(0, time), order, calls);
    return builder.project(new Filter(ids.nextId(), window, Exprs.and(kept)), results);
  }

  /** The equalities and then the inequality, each with the left side's operand first. */
  private List<Expr.Compare> tests(Expr condition) {
    List<Expr.Compare> tests = new ArrayList<>();
    List<Expr.Compare> inequalities = new ArrayList<>();
    for (Expr conjunct : Exprs.conjuncts(condition)) {
      if (!(conjunct instanceof Expr.Compare written)) {
        throw malformed();
      }
      Expr.Compare test =
          reads(written.left(), right)
              ? new Expr.Compare(written.comparison().flipped(), written.right(), written.left())
              : written;
      Comparison comparison = test.comparison();
      if (reads(test.left(), right)
          || reads(test.right(), left)
          || comparison == Comparison.NOT_EQUAL
          || comparison == Comparison.DISTINCT) {
        throw malformed();
      }
      boolean equates = comparison == Comparison.EQUAL || comparison == Comparison.NOT_DISTINCT;
      (equates ? tests : inequalities).add(test);
    }
    if (inequalities.size() != 1) {
      throw malformed();
    }
    tests.addAll(inequalities);
    return tests;
  }

  private BasaltException malformed() {
    return join.error(
        ErrorCode.NOT_SUPPORTED,
        "An ASOF JOIN takes exactly one of <, <=, > and >=, and any number of equalities, each between its two sides. Put other conditions in WHERE or in a subquery");
  }

  private static boolean reads(Expr expr, Translated side) {
    return !Collections.disjoint(Exprs.columns(expr), side.node().outputs());
  }

  /** Rows of the tests' operands, whether it is a right row, and both sides' columns. */
  private Translated interleave(List<Expr.Compare> tests) {
    List<Expr> lefts = new ArrayList<>();
    List<Expr> rights = new ArrayList<>();
    List<Expr> matchable = new ArrayList<>();
    for (Expr.Compare test : tests) {
      List<Expr> operands = Coercion.unify(test.operands());
      lefts.add(operands.get(0));
      rights.add(operands.get(1));
      if (!test.comparison().isNullSafe()) {
        matchable.add(new Expr.Not(new Expr.IsNull(test.right())));
      }
    }
    lefts.add(Literal.FALSE);
    lefts.addAll(left.columns());
    lefts.addAll(PlanBuilder.nulls(right.columns()));
    rights.add(Literal.TRUE);
    rights.addAll(PlanBuilder.nulls(left.columns()));
    rights.addAll(right.columns());
    PlanNode candidates = new Filter(ids.nextId(), right.node(), Exprs.and(matchable));
    return builder.concatenate(
        List.of(builder.project(left.node(), lefts), builder.project(candidates, rights)));
  }

  private Column latest(Expr value) {
    Aggregate.Measure measure =
        builder.measure("last_value", List.of(value), Literal.TRUE, List.of());
    calls.add(new Window.Call(measure, true, SO_FAR));
    return measure.output();
  }

  private static Expr when(Expr condition, Expr value) {
    return new Expr.Case(List.of(condition), List.of(value), Literal.nullOf(value.type()));
  }
}
