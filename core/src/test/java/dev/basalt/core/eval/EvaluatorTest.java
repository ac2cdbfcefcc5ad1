package dev.basalt.core.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.function.Functions;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.BytesVector;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
  private static final Column A = new Column(1, "a", DataType.BIGINT);
  private static final Column B = new Column(2, "b", DataType.BIGINT);
  private static final Column TEXT = new Column(3, "text", DataType.VARCHAR);
  private static final List<Long> NUMBERS =
      Arrays.asList(null, 0L, 1L, -7L, Long.MIN_VALUE, Long.MAX_VALUE);

  private final Random random = new Random(1);

  private static Vector vector(DataType type, List<?> values) {
    Vector vector = Vector.of(type);
    values.forEach(value -> Values.append(type, value, vector));
    return vector;
  }

  private static List<Object> evaluate(Evaluator evaluator, DataType type, Vector... columns) {
    Vector result = evaluator.evaluate(new Batch(columns, columns[0].size(), 0));
    return IntStream.range(0, result.size()).mapToObj(i -> Values.get(type, result, i)).toList();
  }

  /** Runs one evaluator on batches of many sizes, with NULLs and without. */
  private void check(Expr expr, BiFunction<Long, Long, Object> model) {
    Evaluator evaluator = Evaluator.of(expr, List.of(A, B));
    for (int round = 0; round < 50; round++) {
      int count = 1 + random.nextInt(40);
      List<Long> as = random.ints(count, round % 2, NUMBERS.size()).mapToObj(NUMBERS::get).toList();
      List<Long> bs = random.ints(count, round % 3, NUMBERS.size()).mapToObj(NUMBERS::get).toList();
      assertThat(evaluate(evaluator, expr.type(), vector(A.type(), as), vector(B.type(), bs)))
          .isEqualTo(
              IntStream.range(0, count).mapToObj(i -> model.apply(as.get(i), bs.get(i))).toList());
    }
  }

  @Test
  void comparisonsHoldAtTheExtremesAndForNull() {
    Comparator<Long> order = Comparator.nullsLast(Comparator.naturalOrder());
    for (Comparison comparison : Comparison.values()) {
      check(
          new Expr.Compare(comparison, A, B),
          (a, b) ->
              ((a == null || b == null) && !comparison.isNullSafe())
                  ? null
                  : comparison.holds(order.compare(a, b)));
    }
  }

  @Test
  void logicHasThreeValues() {
    List<Expr> operands = List.of(isPositive(A), isPositive(B));
    check(new Expr.And(operands), (a, b) -> connect(false, a, b));
    check(new Expr.Or(operands), (a, b) -> connect(true, a, b));
  }

  private static Expr isPositive(Expr number) {
    return new Expr.Compare(Comparison.GREATER, number, Literal.bigint(0));
  }

  private static Boolean connect(boolean decisive, Long a, Long b) {
    if ((a != null && (a > 0) == decisive) || (b != null && (b > 0) == decisive)) {
      return decisive;
    }
    return (a == null || b == null) ? null : !decisive;
  }

  @Test
  void aBranchSeesOnlyTheRowsThatReachIt() {
    Expr quotient =
        new Expr.Case(
            List.of(isPositive(B)), List.of(Functions.call("/", A, B)), Literal.nullOf(A.type()));
    check(
        new Expr.Coalesce(List.of(quotient, B)),
        (a, b) -> a != null && b != null && b > 0 ? (Long) (a / b) : b);
  }

  @Test
  void anInListWithANullIsNeverFalse() {
    Literal least = Literal.bigint(Long.MIN_VALUE);
    check(new Expr.InList(A, List.of(least)), (a, b) -> a == null ? null : a == Long.MIN_VALUE);
    check(
        new Expr.InList(A, List.of(least, Literal.nullOf(A.type()))),
        (a, b) -> (a != null && a == Long.MIN_VALUE) ? true : null);
  }

  @Test
  void dictionariesOfAnySizeMayAlternateWithPlainText() {
    Expr expr = new Expr.Coalesce(List.of(Functions.call("upper", TEXT), Literal.text("none")));
    Evaluator evaluator = Evaluator.of(expr, List.of(TEXT));
    for (int size : new int[] {3, 2047, 2048, 5, 4100, 1}) {
      List<String> entries = IntStream.range(0, size).mapToObj(i -> "e" + (size + i)).toList();
      Vector dictionary = vector(DataType.VARCHAR, entries);
      if (size != 5) {
        dictionary.freeze();
      }
      for (int round = 0; round < 4; round++) {
        int[] codes = random.ints(2048, -(round % 2), size).toArray();
        codes[0] = size - 1;
        Vector texts = dictionary.newEmpty();
        texts.gatherOrNull(dictionary, codes, codes.length);
        assertThat(evaluate(evaluator, DataType.VARCHAR, texts))
            .isEqualTo(
                Arrays.stream(codes).mapToObj(i -> i < 0 ? "none" : "E" + (size + i)).toList());
      }
    }
  }

  @Test
  void anEntryThatNoRowHasRaisesNoError() {
    Vector dictionary = vector(DataType.VARCHAR, List.of("12", "twelve"));
    dictionary.freeze();
    Vector texts = dictionary.newEmpty();
    texts.gather(dictionary, new int[3], 3);
    Evaluator cast = Evaluator.of(new Expr.Cast(TEXT, DataType.BIGINT, false), List.of(TEXT));
    assertThat(evaluate(cast, DataType.BIGINT, texts)).containsExactly(12L, 12L, 12L);
  }

  @Test
  void aLargeDictionaryIsNotEvaluatedAtOnce() {
    Vector dictionary = vector(DataType.VARCHAR, Collections.nCopies(100_000, "x"));
    dictionary.freeze();
    Vector texts = dictionary.newEmpty();
    texts.gather(dictionary, new int[2000], 2000);
    Vector wide = Values.single(DataType.VARCHAR, "y".repeat(200));
    int[] mostRows = {0};
    Evaluator function =
        rows -> {
          mostRows[0] = Math.max(mostRows[0], rows.size());
          Vector result = wide.newEmpty();
          result.appendRows(wide, new int[rows.size()], 0, rows.size());
          return result;
        };
    Evaluator evaluator = new DictionaryEvaluator(0, DataType.VARCHAR, function);
    for (int round = 0; round < 52; round++) {
      Vector result = evaluator.evaluate(new Batch(new Vector[] {texts}, texts.size(), 0));
      assertThat(((BytesVector) result).data().length).isLessThan(1 << 20);
    }
    assertThat(mostRows[0]).isEqualTo(Batch.TARGET_SIZE);
  }
}
