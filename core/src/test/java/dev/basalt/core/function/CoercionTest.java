package dev.basalt.core.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which side of a comparison is cast, and what is refused. */
class CoercionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      $INTEGER = $BIGINT; column = column
      $DECIMAL(9,2) < $DECIMAL(38,2); column < column
      $DECIMAL(15,2) < 24; column < 24.00
      $DECIMAL(15,2) >= 0.5e0; column >= 0.50
      $DECIMAL(15,2) = 0.1e0; cast(DOUBLE) = 0.1
      $INTEGER < 2.5; column <= 2
      -2.5 <= $INTEGER; -3 < column
      $INTEGER = 2.5; cast(DECIMAL(11,1)) = 2.5
      $INTEGER = '2'; column = 2
      $TINYINT < 1000; column < 1000
      $DOUBLE > 4; column > 4.0
      $REAL = $INTEGER; cast(DOUBLE) = cast(DOUBLE)
      $DECIMAL(15,2) > $DECIMAL(38,12); cast(DECIMAL(25,12)) > column
      $DATE >= '2020-02-29'; column >= 2020-02-29
      $DATE < TIMESTAMP '2020-02-29 00:00:00'; column < 2020-02-29
      $DATE::TIMESTAMP < TIMESTAMP '2020-02-29 12:00:00'; column <= 2020-02-29
      $INTEGER::DECIMAL(12,2) = 3.00; column = 3
      $DECIMAL(9,2)::INTEGER = 3; cast(INTEGER) = 3
      $BIGINT::INTEGER = 3; cast(INTEGER) = 3
      $TIMESTAMP > DATE '2020-02-29'; column > 2020-02-29 00:00:00
      """)
  void convertsTheLiteralRatherThanTheColumn(String sql, String shape) {
    Expr.Compare compare = (Expr.Compare) Sql.parse(sql);
    assertThat(
            shape(compare.left())
                + " "
                + compare.comparison().symbol()
                + " "
                + shape(compare.right()))
        .isEqualTo(shape);
  }

  private static String shape(Expr expr) {
    if (expr instanceof Literal literal) {
      return ValueText.format(literal.type(), literal.value());
    }
    return expr instanceof Expr.Cast ? "cast(" + expr.type() + ")" : "column";
  }

  @Test
  void textColumnsConvertOnlyToTestEquality() {
    assertThat(Sql.parse("$VARCHAR = 1").operands().get(0).type()).isEqualTo(DataType.INTEGER);
    assertFails(() -> Sql.parse("$VARCHAR < 1"), ErrorCode.UNDEFINED_FUNCTION);
    assertFails(() -> Sql.parse("$VARCHAR + 1"), ErrorCode.UNDEFINED_FUNCTION);
    assertFails(() -> Sql.parse("coalesce($VARCHAR, 1)"), ErrorCode.TYPE_MISMATCH);
    assertFails(() -> Coercion.condition(Sql.parse("$VARCHAR")), ErrorCode.TYPE_MISMATCH);
    assertThat(Coercion.commonType(DataType.VARCHAR, DataType.DATE)).isNull();
  }

  @Test
  void conditionsAreBoolean() {
    assertThat(Coercion.condition(Sql.parse("'yes'"))).isEqualTo(Literal.TRUE);
    assertThat(Coercion.condition(Sql.parse("NULL"))).isEqualTo(Literal.nullOf(DataType.BOOLEAN));
    assertFails(() -> Coercion.condition(Sql.parse("1.5")), ErrorCode.TYPE_MISMATCH);
  }

  @Test
  void castsAreLeftOutWhereTheyDoNothing() {
    Expr column = Sql.parse("$DATE");
    assertThat(Casts.explicit(column, DataType.DATE, true)).isSameAs(column);
    assertThat(Sql.parse("NULL::DATE")).isEqualTo(Literal.nullOf(DataType.DATE));
    assertThat(Casts.assignment(column, DataType.VARCHAR))
        .isEqualTo(new Expr.Cast(column, DataType.VARCHAR, false));
    assertFails(() -> Casts.assignment(column, DataType.INTEGER), ErrorCode.TYPE_MISMATCH);
  }

  private static void assertFails(ThrowingCallable action, ErrorCode code) {
    assertThatThrownBy(action)
        .isInstanceOfSatisfying(BasaltException.class, e -> assertThat(e.code()).isEqualTo(code));
  }
}
