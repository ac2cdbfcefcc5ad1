package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.column;
import static dev.basalt.core.function.Samples.evaluate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every declaration promises, and the cases in expressions.txt. */
class FunctionsTest {
  static Set<String> names() {
    return Functions.names();
  }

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
  @MethodSource("names")
  void exampleGivesItsResult(String name) {
    Declaration function = Functions.declaration(name);
    assertThat(function.description()).endsWith(".");
    assertThat(function.name().equals(name) || function.aliases().contains(name)).isTrue();
    assertThat(Sql.outcome(function.example())).startsWith(function.exampleResult() + " : ");
  }

  /** Tries arguments of every type, and holds each call that resolves to what it claims. */
  @ParameterizedTest
  @MethodSource("names")
  void callsKeepTheirPromises(String name) {
    Samples samples = new Samples(name.hashCode());
    int resolved = 0;
    for (int trial = 0; trial < 10_000 && resolved < 100; trial++) {
      List<Column> columns = new ArrayList<>();
      List<Expr> arguments = new ArrayList<>();
      Object[] row = new Object[samples.below(4)];
      if (Functions.declaration(name).overloads().stream()
          .noneMatch(overload -> overload.takes(row.length))) {
        continue;
      }
      for (int i = 0; i < row.length; i++) {
        // Few triples of unrelated types would fit any function.
        DataType type =
            row.length == 3 && samples.below(2) == 0 ? DataType.VARCHAR : samples.anyType();
        row[i] =
            samples.below(10) == 0
                ? null
                : type.equals(DataType.VARCHAR) && samples.below(2) == 0
                    ? "month"
                    : samples.value(type);
        columns.add(column(i, type));
        arguments.add(samples.below(3) == 0 ? new Literal(type, row[i]) : columns.get(i));
      }
      Expr expr;
      try {
        expr = Functions.call(name, arguments);
      } catch (BasaltException e) {
        assertThat(e.code().sqlState()).matches("22...|42883|42804|HYC00");
        continue;
      }
      resolved++;
      if (expr instanceof Expr.Call call && Functions.isDeterministic(call)) {
        checkPromises(call, columns, row);
      }
    }
    assertThat(resolved).isGreaterThan(5);
  }

  private static void checkPromises(Expr.Call call, List<Column> columns, Object[] row) {
    assertThat(Functions.call(call.function(), call.operands())).isEqualTo(call);
    Kernel kernel = Functions.kernel(call);
    if (call.type().mayBeWide()
        || call.operands().stream().anyMatch(operand -> operand.type().mayBeWide())) {
      assertThat(kernel).isInstanceOfAny(Kernel.Widening.class, Kernel.OnBatches.class);
    }
    assertThat(Functions.isStrict(call)).isEqualTo(!(kernel instanceof Kernel.OnBatches));

    Object value = evaluate(call, columns, row);
    if (isError(value)) {
      assertThat(Functions.canFail(call)).as("%s can fail", call).isTrue();
    }
    List<Expr> literals = new ArrayList<>();
    for (Expr operand : call.operands()) {
      Object argument = evaluate(operand, columns, row);
      if (isError(argument) && !operand.type().equals(DataType.VARCHAR)) {
        return;
      }
      literals.add(new Literal(operand.type(), argument));
    }
    Expr folded = call.withOperands(literals);
    assertThat(Functions.call(call.function(), literals)).isEqualTo(folded);
    assertThat(evaluate(folded, List.of())).as("%s", folded).isEqualTo(value);
  }

  private static boolean isError(Object value) {
    return value instanceof String text && text.matches("22[0-9P][0-9][0-9A-Z]");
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
