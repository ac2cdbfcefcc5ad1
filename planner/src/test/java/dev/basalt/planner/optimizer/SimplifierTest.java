package dev.basalt.planner.optimizer;

import static dev.basalt.planner.optimizer.Plans.and;
import static dev.basalt.planner.optimizer.Plans.call;
import static dev.basalt.planner.optimizer.Plans.compare;
import static dev.basalt.planner.optimizer.Plans.equal;
import static dev.basalt.planner.optimizer.Plans.integer;
import static dev.basalt.planner.optimizer.Plans.or;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.print.ExprPrinter;
import dev.basalt.core.type.DataType;
import dev.basalt.planner.optimizer.analysis.Expressions;
import dev.basalt.planner.optimizer.simplify.Simplifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimplifierTest {
  private final Column x = new Column(1, "x", DataType.INTEGER);
  private final Column y = new Column(2, "y", DataType.INTEGER);

  private static String simplified(Expr expr) {
    return new ExprPrinter(Column::name).print(Simplifier.value(expr));
  }

  @Test
  void foldsConstantsButNotFailures() {
    assertThat(simplified(equal(call("+", integer(1), integer(2)), x))).isEqualTo("x = 3");
    assertThat(simplified(call("/", integer(1), integer(0)))).isEqualTo("1 / 0");
    assertThat(simplified(call("+", x, Literal.nullOf(DataType.INTEGER)))).isEqualTo("NULL");
  }

  @Test
  void keepsNullApartFromFalseOutsideAFilter() {
    Expr unknown = or(equal(x, y), Literal.nullOf(DataType.BOOLEAN));
    assertThat(simplified(new Expr.Not(unknown))).isEqualTo("x <> y AND NULL");
    assertThat(Simplifier.predicate(unknown)).isEqualTo(equal(x, y));
  }

  @Test
  void listsEqualitiesAndFactorsBranches() {
    assertThat(simplified(or(equal(x, integer(1)), equal(y, x), equal(integer(2), x))))
        .isEqualTo("x IN (1, 2) OR y = x");
    assertThat(
            simplified(
                or(and(equal(x, integer(1)), equal(x, y)), and(equal(x, y), equal(x, integer(2))))))
        .isEqualTo("x = y AND x IN (1, 2)");
  }

  @Test
  void doesNotFactorADivisionOutOfItsGuards() {
    Expr division = equal(call("/", y, x), integer(1));
    Expr guarded =
        or(
            and(compare(x, Comparison.LESS, integer(0)), division),
            and(compare(x, Comparison.GREATER, integer(0)), division));
    assertThat(Simplifier.value(guarded)).isEqualTo(guarded);
  }

  @Test
  void takesCastsOffColumnsWithoutChangingAnyAnswer() {
    List<Object> bytes = List.of(-128L, -2L, -1L, 0L, 1L, 2L, 127L);
    List<Object> decimals = decimals("-128.50 -128.00 -1.55 0.00 1.50 9.90 9.95 127.00 127.01");
    checkCast(DataType.TINYINT, bytes, DataType.BIGINT, List.of(Long.MIN_VALUE, -128L, 1L, 128L));
    checkCast(DataType.TINYINT, bytes, DataType.decimal(10, 2), decimals);
    checkCast(
        DataType.TINYINT,
        bytes,
        DataType.DOUBLE,
        List.of(Double.NaN, Double.NEGATIVE_INFINITY, -0.0, -1.5, 1.0, 1e300));
    checkCast(
        DataType.decimal(2, 1),
        decimals("-9.9 -1.6 -1.5 1.5 9.9"),
        DataType.decimal(10, 2),
        decimals);
    LocalDate day = LocalDate.of(1969, 12, 31);
    checkCast(
        DataType.DATE,
        List.of(day.minusDays(1), day, day.plusDays(1)),
        DataType.TIMESTAMP,
        List.of(day.atStartOfDay(), day.atTime(0, 0, 0, 1000)));
  }

  @Test
  void keepsACastThatRounds() {
    Column price = new Column(3, "price", DataType.decimal(5, 2));
    Expr rounded = equal(new Expr.Cast(price, DataType.INTEGER, false), integer(2));
    assertThat(Simplifier.value(rounded)).isEqualTo(rounded);
  }

  private static List<Object> decimals(String values) {
    return Stream.of(values.split(" ", -1)).<Object>map(BigDecimal::new).toList();
  }

  private static void checkCast(
      DataType from, List<Object> values, DataType to, List<Object> constants) {
    Column column = new Column(1, "c", from);
    Expr cast = new Expr.Cast(column, to, false);
    List<Literal> literals = constants.stream().map(value -> new Literal(to, value)).toList();
    List<Expr> predicates = new ArrayList<>(List.of(new Expr.InList(cast, literals)));
    for (Literal literal : literals) {
      predicates.add(new Expr.InList(cast, List.of(literal, Literal.nullOf(to))));
      for (Comparison comparison : Comparison.values()) {
        predicates.add(compare(literal, comparison, cast));
      }
    }
    for (Expr predicate : predicates) {
      Expr simple = Simplifier.value(predicate);
      assertThat(Exprs.contains(simple, Expr.Cast.class::isInstance)).as("%s", simple).isFalse();
      for (Object value : Expressions.concat(values, Collections.singleton(null))) {
        Map<Column, Literal> row = Map.of(column, new Literal(from, value));
        assertThat(Evaluator.constant(Exprs.substitute(simple, row)))
            .as("%s for %s", predicate, value)
            .isEqualTo(Evaluator.constant(Exprs.substitute(predicate, row)));
      }
    }
  }
}
