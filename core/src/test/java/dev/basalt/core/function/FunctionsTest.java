package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How calls resolve and fail, and the cases in expressions.txt. */
class FunctionsTest {
  @Test
  void expressionsGiveTheirListedOutcomes() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    try (InputStream cases = getClass().getResourceAsStream("expressions.txt")) {
      List<String> lines =
          new String(cases.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .filter(line -> !line.isEmpty() && !line.startsWith("--"))
              .toList();
      assertThat(lines).isNotEmpty();
      for (String line : lines) {
        String sql = line.substring(0, line.indexOf(" => "));
        softly.assertThat(sql + " => " + Sql.outcome(sql)).isEqualTo(line);
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      $INTEGER + 1; true
      $INTEGER / 2; false
      $INTEGER / -1; true
      $INTEGER % $INTEGER; true
      $DECIMAL(15,2) * (1 - $DECIMAL(15,2)); false
      $DECIMAL(38,2) + 1; true
      $VARCHAR LIKE '%a%'; false
      $VARCHAR LIKE $VARCHAR; true
      substring($VARCHAR, 1, 2); false
      substring($VARCHAR, 1, $INTEGER); true
      year($DATE) = 1995; false
      $VARCHAR::INTEGER > 0; true
      try_cast($VARCHAR AS INTEGER); false
      $INTEGER::BIGINT; false
      """)
  void knowsWhatCanFail(String sql, boolean canFail) {
    assertThat(Functions.canFail(Sql.parse(sql))).isEqualTo(canFail);
  }

  @Test
  void randomIsNewForEachRow() {
    Expr random = Sql.parse("random() + 1");
    assertThat(Functions.isDeterministic(random)).isFalse();
    assertThat(Functions.isDeterministic(Sql.parse("abs(1) + 1"))).isTrue();
    Vector values = Evaluator.of(random, List.of()).evaluate(new Batch(new Vector[0], 2, 0));
    assertThat(Values.get(DataType.DOUBLE, values, 0))
        .isNotEqualTo(Values.get(DataType.DOUBLE, values, 1));
  }

  @Test
  void aBadLiteralFailsOnlyWhenARowReachesIt() {
    for (String sql :
        List.of("$VARCHAR LIKE 'a\\'", "substring($VARCHAR, 1, -1)", "date_trunc('x', $DATE)")) {
      Expr call = Sql.parse(sql);
      assertThat(evaluate(call, List.copyOf(Exprs.columns(call)), (Object) null)).isNull();
    }
  }

  @Test
  void castsThatChangeNoBitsAreIdentities() {
    assertThat(
            List.of(
                Casts.kernel(DataType.INTEGER, DataType.BIGINT),
                Casts.kernel(DataType.BIGINT, DataType.decimal(19, 0)),
                Casts.kernel(DataType.decimal(15, 2), DataType.decimal(38, 2)),
                Casts.kernel(DataType.REAL, DataType.DOUBLE)))
        .containsOnly(new Kernel.Identity());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
      lenght('a'); There is no function 'lenght'
      lenght('a'); did you mean length?
      left(1, TRUE); left does not take (INTEGER, BOOLEAN)
      left(1, TRUE); left(VARCHAR, BIGINT) -> VARCHAR
      2147483647 + 1; 2147483647 + 1 is out of range for INTEGER
      123.45::DECIMAL(4,2); 123.45 is out of range for DECIMAL(4,2)
      '2021-02-29'::DATE; '2021-02-29' is out of range for DATE: there is no such day
      1 + 'x'; 'x' is not a valid INTEGER
      """)
  void errorsNameTheirCause(String sql, String message) {
    assertThatThrownBy(() -> Evaluator.constant(Sql.parse(sql))).hasMessageContaining(message);
  }
}
