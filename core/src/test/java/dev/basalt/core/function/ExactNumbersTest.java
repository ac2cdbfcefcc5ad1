package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.as;
import static dev.basalt.core.function.Samples.column;
import static dev.basalt.core.function.Samples.evaluate;
import static dev.basalt.core.function.Samples.number;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Integers and decimals of every width against BigDecimal. */
class ExactNumbersTest {
  private static final int TRIALS = 5_000;
  private static final Map<String, RoundingMode> ROUNDINGS =
      Map.of(
          "round",
          RoundingMode.HALF_UP,
          "trunc",
          RoundingMode.DOWN,
          "floor",
          RoundingMode.FLOOR,
          "ceil",
          RoundingMode.CEILING);

  private final Samples samples = new Samples(1);

  @ParameterizedTest
  @ValueSource(strings = {"+", "-", "*", "%", "/"})
  void arithmeticIsExactOrOverflows(String operator) {
    for (int trial = 0; trial < TRIALS; trial++) {
      Column left =
          column(0, operator.equals("/") ? samples.oneOf(Samples.INTEGERS) : samples.exactType());
      Column right =
          column(1, operator.equals("/") ? samples.oneOf(Samples.INTEGERS) : samples.exactType());
      if (operator.equals("*") && left.type().scale() + right.type().scale() > 38) {
        continue;
      }
      Object first = samples.value(left.type());
      Object second = samples.value(right.type());
      Expr call =
          Functions.call(
              operator, List.of(left, trial % 2 == 0 ? right : new Literal(right.type(), second)));
      Object expected = expected(operator, number(first), number(second), call.type());
      assertThat(evaluate(call, List.of(left, right), first, second))
          .as("%s on %s and %s", call, first, second)
          .isEqualTo(expected);
      if (expected.equals("22003") && call.type().isDecimal()) {
        assertThat(call.type().precision()).isEqualTo(38);
      }
    }
  }

  private static Object expected(
      String operator, BigDecimal left, BigDecimal right, DataType type) {
    if (!operator.equals("*")
        && !(fitsAtScale(left, type.scale()) && fitsAtScale(right, type.scale()))) {
      return "22003";
    }
    return switch (operator) {
      case "+" -> as(type, left.add(right));
      case "-" -> as(type, left.subtract(right));
      case "*" -> as(type, left.multiply(right));
      case "%" -> right.signum() == 0 ? "22012" : as(type, left.remainder(right));
      default -> right.signum() == 0 ? "22012" : as(type, left.divide(right, 0, RoundingMode.DOWN));
    };
  }

  private static boolean fitsAtScale(BigDecimal number, int scale) {
    return number.setScale(scale).precision() <= 38;
  }

  @Test
  void signFunctionsAreExactOrOverflow() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Column column = column(0, samples.exactType());
      Object value = samples.value(column.type());
      assertThat(call("negate", column, value))
          .isEqualTo(as(column.type(), number(value).negate()));
      assertThat(call("abs", column, value)).isEqualTo(as(column.type(), number(value).abs()));
      assertThat(call("sign", column, value)).isEqualTo((long) number(value).signum());
    }
  }

  private static Object call(String name, Column column, Object value) {
    return evaluate(Functions.call(name, List.of(column)), List.of(column), value);
  }

  @Test
  void castsRoundHalfAwayFromZero() {
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
      Column column = column(0, samples.exactType());
      DataType to = samples.exactType();
      Object value = samples.value(column.type());
      Object expected = as(to, number(value).setScale(to.scale(), RoundingMode.HALF_UP));
      boolean overflows = expected.equals("22003");
      Expr cast = Casts.explicit(column, to, false);
      assertThat(evaluate(cast, List.of(column), value))
          .as("%s of %s", cast, value)
          .isEqualTo(expected);
      assertThat(evaluate(Casts.explicit(column, to, true), List.of(column), value))
          .isEqualTo(overflows ? null : expected);
      assertThat(!overflows || Functions.canFail(cast)).as("%s can fail", cast).isTrue();
    }
  }

  @Test
  void castsToFloatingGiveTheNearestValue() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Column column = column(0, samples.exactType());
      Object value = samples.value(column.type());
      assertThat(evaluate(Casts.explicit(column, DataType.DOUBLE, false), List.of(column), value))
          .isEqualTo(Double.parseDouble(value.toString()));
      assertThat(evaluate(Casts.explicit(column, DataType.REAL, false), List.of(column), value))
          .isEqualTo((double) Float.parseFloat(value.toString()));
    }
  }

  @Test
  void castsFromFloatingFollowPostgres() {
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      boolean isReal = trial % 2 == 0;
      Column column = column(0, isReal ? DataType.REAL : DataType.DOUBLE);
      DataType to = samples.exactType();
      double value = (Double) samples.value(column.type());
      Object expected = "22003";
      if (Double.isFinite(value)) {
        BigDecimal exact = new BigDecimal(value);
        MathContext reliable = new MathContext(isReal ? 6 : 15, RoundingMode.HALF_EVEN);
        expected =
            to.isInteger()
                ? as(to, exact.setScale(0, RoundingMode.HALF_EVEN))
                : as(to, exact.round(reliable).setScale(to.scale(), RoundingMode.HALF_UP));
      }
      assertThat(evaluate(Casts.explicit(column, to, false), List.of(column), value))
          .as("%s as %s", value, to)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"round", "trunc", "floor", "ceil"})
  void roundsDecimalsToWholeNumbers(String name) {
    for (int trial = 0; trial < TRIALS; trial++) {
      Column column = column(0, samples.decimalType());
      Object value = samples.value(column.type());
      assertThat(call(name, column, value))
          .as("%s", value)
          .isEqualTo(number(value).setScale(0, ROUNDINGS.get(name)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"round", "trunc"})
  void roundsToConstantOrVaryingDigits(String name) {
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      List<Column> columns = List.of(column(0, samples.exactType()), column(1, DataType.INTEGER));
      Object value = samples.value(columns.get(0).type());
      long digits = samples.below(2) == 0 ? samples.below(7) - 3 : samples.below(84) - 42;
      Expr second = trial % 2 == 0 ? columns.get(1) : new Literal(DataType.INTEGER, digits);
      Expr call = Functions.call(name, List.of(columns.get(0), second));
      Object expected = as(call.type(), number(value).setScale((int) digits, ROUNDINGS.get(name)));
      assertThat(evaluate(call, columns, value, digits))
          .as("%s of %s, %d", call, value, digits)
          .isEqualTo(expected);
      if (expected.equals("22003") && call.type().isDecimal()) {
        assertThat(call.type().precision()).isEqualTo(38);
      }
    }
  }

  @Test
  void comparisonsAreExactOrOverflow() {
    for (int trial = 0; trial < 3 * TRIALS; trial++) {
      List<Column> columns =
          List.of(column(0, samples.exactType()), column(1, samples.exactType()));
      DataType rightType = columns.get(1).type();
      Object left = samples.value(columns.get(0).type());
      Object near = as(rightType, number(left).setScale(rightType.scale(), RoundingMode.HALF_UP));
      Object right =
          near.equals("22003") || samples.below(2) == 0 ? samples.value(rightType) : near;
      Comparison comparison = samples.oneOf(List.of(Comparison.values()));
      Expr second =
          samples.oneOf(
              List.of(
                  columns.get(1), new Literal(rightType, right), Literal.text(right.toString())));
      Expr compare =
          trial % 2 == 0
              ? Coercion.compare(comparison, columns.get(0), second)
              : Coercion.compare(comparison.flipped(), second, columns.get(0));
      Object actual = evaluate(compare, columns, left, right);
      int scale = Math.max(columns.get(0).type().scale(), rightType.scale());
      boolean mayOverflow = !fitsAtScale(number(left), scale) || !fitsAtScale(number(right), scale);
      if (!(mayOverflow && actual.equals("22003"))) {
        assertThat(actual)
            .as("%s on %s and %s", compare, left, right)
            .isEqualTo(comparison.holds(number(left).compareTo(number(right))));
      }
    }
  }
}
