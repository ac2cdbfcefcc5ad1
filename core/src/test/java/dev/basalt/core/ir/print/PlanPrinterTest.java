package dev.basalt.core.ir.print;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Plan;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.ir.Scan;
import dev.basalt.core.table.QualifiedName;
import dev.basalt.core.type.DataType;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PlanPrinterTest {
  private final Column a = new Column(1, "a", DataType.BIGINT);

  @Test
  void printsATreeAndTellsNamesakesApart() {
    Column other = new Column(2, "a", DataType.BIGINT);
    Column name = new Column(3, "na\u001b[2Jme", DataType.VARCHAR);
    PlanNode left = new Scan(10, QualifiedName.of("t"), List.of(0), List.of(a));
    PlanNode right = new Scan(11, QualifiedName.of("u\n"), List.of(0, 1), List.of(other, name));
    Expr condition =
        new Expr.And(
            List.of(
                new Expr.Compare(Comparison.EQUAL, a, other),
                new Expr.Compare(Comparison.LESS, name, Literal.text("it's" + (char) 0x202E))));
    Plan plan =
        new Plan(new Join(12, Join.Kind.LEFT, left, right, condition), List.of(), List.of());

    assertThat(PlanPrinter.print(plan, node -> node instanceof Scan ? "id " + node.id() : ""))
        .isEqualTo(
            """
            Join LEFT on a#1 = a#2 AND na\\u{1B}[2Jme < 'it''s\\u{202E}', build right
              Scan t [a#1]  (id 10)
              Scan u\\n [a#2, na\\u{1B}[2Jme]  (id 11)\
            """);
  }

  @Test
  void keepsTheGroupingOfOperatorsAndShortensLongLists() {
    Expr sum = new Expr.Call("+", List.of(a, Literal.bigint(1)), DataType.BIGINT);
    Expr product = new Expr.Call("*", List.of(sum, a), DataType.BIGINT);
    Expr list =
        new Expr.InList(product, LongStream.range(0, 12).mapToObj(Literal::bigint).toList());
    Expr either = new Expr.Or(List.of(list, new Expr.Not(new Expr.IsNull(a))));

    assertThat(new ExprPrinter(Column::name).print(new Expr.Not(either)))
        .isEqualTo(
            "NOT ((a + 1) * a IN (0, 1, 2, 3, 4, 5, 6, 7, 8, 9 and 2 more) OR a IS NOT NULL)");
  }
}
