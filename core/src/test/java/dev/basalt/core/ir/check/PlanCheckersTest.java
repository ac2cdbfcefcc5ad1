package dev.basalt.core.ir.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Aggregate;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Filter;
import dev.basalt.core.ir.Frame;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.PreviousRows;
import dev.basalt.core.ir.Project;
import dev.basalt.core.ir.Recursion;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.ir.SharedScan;
import dev.basalt.core.ir.Unnest;
import dev.basalt.core.ir.Window;
import dev.basalt.core.ir.With;
import dev.basalt.core.ir.check.PlanCheckers.Stage;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanCheckersTest {
  private final Column a = new Column(1, "a", DataType.INTEGER);
  private final Column b = new Column(2, "b", DataType.INTEGER);
  private final Scan left = new Scan(10, QualifiedName.of("t"), List.of(0), List.of(a));
  private final Scan right = new Scan(11, QualifiedName.of("t"), List.of(0), List.of(b));
  private final Expr equal = new Expr.Compare(Comparison.EQUAL, a, b);

  private static Plan plan(PlanNode root) {
    return new Plan(root, List.of(), List.of());
  }

  private static void assertCaught(PlanNode root, String checker) {
    assertThatThrownBy(() -> PlanCheckers.check(plan(root), Stage.DECORRELATED, "the rewrite x"))
        .isInstanceOfSatisfying(
            BasaltException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.INTERNAL))
        .hasMessageContainingAll("checker " + checker, "the rewrite x");
  }

  private Join join(Join.Kind kind, PlanNode rightInput) {
    return new Join(12, kind, left, rightInput, Literal.TRUE);
  }

  @Test
  void correlationIsAllowedOnlyInABoundPlan() {
    Join dependent = join(Join.Kind.SINGLE, new Filter(13, right, equal));
    assertThat(PlanCheckers.findFault(plan(dependent), Stage.BOUND)).isEmpty();
    assertCaught(dependent, "no-correlation");
    assertCaught(join(Join.Kind.FULL, new Filter(13, right, equal)), "column-scopes");
  }

  @Test
  void idsMustBeUnique() {
    assertCaught(new Filter(10, left, Literal.TRUE), "unique-ids");
    assertCaught(
        new Project(13, left, List.of(a), List.of(Literal.nullOf(a.type()))), "unique-ids");
  }

  @Test
  void columnsMustBeVisibleWithTheirTypes() {
    assertCaught(new Filter(13, join(Join.Kind.SEMI, right), equal), "column-scopes");
    assertCaught(
        new Filter(13, left, new Expr.IsNull(new Column(1, "a", DataType.DATE))), "column-scopes");
    assertCaught(
        join(Join.Kind.SEMI, new Project(13, right, List.of(a), List.of(a))), "column-scopes");
    Plan unknownOutput = new Plan(left, List.of(new Plan.Output("b", b, true)), List.of());
    assertThat(PlanCheckers.findFault(unknownOutput, Stage.BOUND).orElseThrow()).contains("b#2");
  }

  @Test
  void operandsMustHaveTheirTypes() {
    assertCaught(new Filter(13, left, a), "operand-types");
    assertCaught(
        new Filter(13, left, new Expr.Compare(Comparison.LESS, a, Literal.text("1"))),
        "operand-types");
    assertCaught(
        new Filter(13, left, new Expr.InList(a, List.of(Literal.bigint(1)))), "operand-types");
    assertCaught(new Filter(13, left, new Expr.Parameter(0, DataType.BOOLEAN)), "operand-types");
    Aggregate.Measure sum = new Aggregate.Measure(b, "sum", List.of(a), false, Literal.TRUE);
    assertCaught(new Aggregate(13, left, List.of(), List.of(sum)), "operand-types");
  }

  @Test
  void exactlyMarkJoinsHaveAMark() {
    assertCaught(join(Join.Kind.MARK, right), "node-shapes");
    Join.Mark mark = new Join.Mark(new Column(3, "m", DataType.BOOLEAN), equal);
    assertCaught(
        new Join(12, Join.Kind.SEMI, left, right, equal, mark, Join.Side.LEFT), "node-shapes");
  }

  @Test
  void previousRowsMustBeInTheStepAndHaveItsTypes() {
    PreviousRows previous = new PreviousRows(14, 13, List.of(b));
    assertThat(PlanCheckers.findFault(plan(recursion(left, previous)), Stage.DECORRELATED))
        .isEmpty();
    assertCaught(recursion(previous, left), "recursions");
    assertCaught(
        recursion(left, new PreviousRows(14, 13, List.of(new Column(2, "b", DataType.DATE)))),
        "recursions");
  }

  private static Recursion recursion(PlanNode anchor, PlanNode step) {
    List<Column> outputs = List.of(new Column(3, "n", DataType.INTEGER));
    return new Recursion(13, "r", anchor, step, anchor.outputs(), step.outputs(), outputs, false);
  }

  @Test
  void anUnnestTakesListsOfItsElements() {
    assertCaught(new Unnest(13, left, List.of(), List.of(), null), "node-shapes");
    assertCaught(new Unnest(13, left, List.of(a), List.of(b), null), "operand-types");
    Expr dates = Literal.nullOf(DataType.list(DataType.DATE));
    assertCaught(new Unnest(13, left, List.of(dates), List.of(b), null), "operand-types");
  }

  @Test
  void aFrameHasTheOffsetsThatItsBoundsNeed() {
    assertCaught(framed(Frame.Unit.ROWS, null), "node-shapes");
    assertCaught(framed(Frame.Unit.RANGE, a), "node-shapes");
    assertCaught(framed(Frame.Unit.ROWS, a), "operand-types");
  }

  private Window framed(Frame.Unit unit, Expr offset) {
    Frame frame =
        new Frame(
            unit,
            new Frame.Bound(Frame.Edge.PRECEDING, offset),
            Frame.DEFAULT.end(),
            Frame.Exclusion.NO_OTHERS);
    Aggregate.Measure least = new Aggregate.Measure(b, "min", List.of(a), false, Literal.TRUE);
    return new Window(
        13, left, List.of(), List.of(), List.of(new Window.Call(least, false, frame)));
  }

  @Test
  void aSharedScanMustBeInTheBodyOfItsWith() {
    SharedScan reader = new SharedScan(14, 13, List.of(a), List.of(b));
    assertThat(PlanCheckers.findFault(plan(new With(13, "w", left, reader)), Stage.DECORRELATED))
        .isEmpty();
    assertCaught(new With(13, "w", reader, left), "shared-scans");
    assertCaught(new With(15, "w", left, reader), "shared-scans");
  }
}
