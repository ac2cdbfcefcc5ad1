package dev.basalt.tpch.validate;

import static dev.basalt.tpch.validate.SortKey.ascending;
import static dev.basalt.tpch.validate.SortKey.descending;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.tpch.validate.Mismatch.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValidatorTest {
  private static final Validator ANY_ORDER = Validator.forQuery("Q");
  private static final Validator BY_FIRST = ANY_ORDER.orderBy(ascending(1));

  /** Parses {@code 1,a;2,b}. A number with an exponent is floating, and any other is exact. */
  private static Result rows(String text) {
    List<Object[]> rows =
        Arrays.stream(text.split(";", -1))
            .map(row -> Arrays.stream(row.split(",", -1)).map(ValidatorTest::cell).toArray())
            .toList();
    TypeFamily[] families = new TypeFamily[rows.get(0).length];
    Arrays.fill(families, TypeFamily.NULL);
    for (Object[] row : rows) {
      for (int column = 0; column < row.length; column++) {
        if (row[column] != null) {
          families[column] =
              row[column] instanceof String
                  ? TypeFamily.TEXT
                  : row[column] instanceof Double ? TypeFamily.FLOATING : TypeFamily.EXACT;
        }
      }
    }
    Result.Builder result = Result.withColumns(families);
    rows.forEach(result::row);
    return result.build();
  }

  private static Object cell(String text) {
    if (text.matches("-?[\\d.]+e-?\\d+|NaN|-?Infinity")) {
      return Double.valueOf(text);
    }
    if (text.matches("-?[\\d.]+")) {
      return new BigDecimal(text);
    }
    return text.equals("NULL") ? null : text;
  }

  private static void accepts(Validator validator, String expected, String actual) {
    assertThat(validator.check(rows(expected), rows(actual))).isEmpty();
  }

  private static void rejects(Kind kind, Validator validator, String expected, String actual) {
    assertThat(validator.check(rows(expected), rows(actual)).map(Mismatch::kind)).contains(kind);
  }

  private static String message(Validator validator, String expected, String actual) {
    return validator.check(rows(expected), rows(actual)).orElseThrow().toString();
  }

  @Test
  void checksColumns() {
    rejects(Kind.COLUMN_COUNT, ANY_ORDER, "1,2", "1");
    rejects(Kind.COLUMN_COUNT, ANY_ORDER, "1", "1,2");
    rejects(Kind.COLUMN_TYPE, ANY_ORDER, "1", "1e0");
    rejects(Kind.COLUMN_TYPE, ANY_ORDER, "1e0", "1");
    Result noText = Result.withColumns(TypeFamily.TEXT).build();
    Result noNumbers = Result.withColumns(TypeFamily.EXACT).build();
    assertThat(ANY_ORDER.check(noNumbers, noText).map(Mismatch::kind)).contains(Kind.COLUMN_TYPE);
    assertThat(BY_FIRST.limit(0).offset(1).check(noText, noText)).isEmpty();
  }

  @Test
  void rejectsValuesThatBelieTheirColumnsType() {
    for (Object impostor : List.of("1", 1.0, true)) {
      Result actual = Result.withColumns(TypeFamily.EXACT).row(impostor).build();
      assertThat(ANY_ORDER.check(rows("1"), actual).map(Mismatch::kind)).contains(Kind.VALUE);
    }
  }

  @Test
  void comparesRowsAsAMultiset() {
    accepts(ANY_ORDER, "1,a;2,b;2,b", "2,b;1,a;2,b");
    rejects(Kind.VALUE, ANY_ORDER, "1;1;2", "1;2;2");
    rejects(Kind.VALUE, ANY_ORDER, "1,a;2,b", "1,b;2,a");
    rejects(Kind.ROW_COUNT, ANY_ORDER, "1;1", "1");
    rejects(Kind.ROW_COUNT, ANY_ORDER.limit(2), "1", "1;1");
  }

  @Test
  void givesExactValuesNoTolerance() {
    accepts(ANY_ORDER, "1.50", "1.5");
    rejects(Kind.VALUE, ANY_ORDER, "9007199254740993", "9007199254740992");
    rejects(Kind.VALUE, ANY_ORDER, "1.00000000000000000001", "1");
    rejects(Kind.VALUE, ANY_ORDER.floatingTolerance(Tolerance.of(0.5, 10)), "100", "101");
    rejects(Kind.VALUE, ANY_ORDER, "a", "a ");
    rejects(Kind.VALUE, ANY_ORDER, "a", "A");
    rejects(Kind.VALUE, ANY_ORDER, "NULL", "");
    rejects(Kind.VALUE, ANY_ORDER, "0", "NULL");
  }

  @Test
  void givesFloatingValuesALittle() {
    accepts(ANY_ORDER, "1e20;0e0;NaN;Infinity", "1.0000000001e20;-0e0;NaN;Infinity");
    rejects(Kind.VALUE, ANY_ORDER, "1e20", "1.00000001e20");
    rejects(Kind.VALUE, ANY_ORDER, "1e-6", "1.1e-6");
    rejects(Kind.VALUE, ANY_ORDER, "1e0", "NaN");
    rejects(Kind.VALUE, ANY_ORDER, "NaN", "1e0");
    rejects(Kind.VALUE, ANY_ORDER, "NaN", "NULL");
    rejects(Kind.VALUE, ANY_ORDER, "Infinity", "1e308");
    rejects(Kind.VALUE, ANY_ORDER, "Infinity", "-Infinity");
    accepts(ANY_ORDER.floatingTolerance(Tolerance.of(0.01, 0)), "1e0", "1.005e0");
  }

  @Test
  void toleratesAsMuchAsAColumnIsGiven() {
    Validator sums = ANY_ORDER.columnTolerance(2, Tolerance.of(0, 100).afterRoundingTo(2));
    accepts(sums, "1,500.00", "1,600.0049");
    rejects(Kind.VALUE, sums, "1,500.00", "1,600.005");
    rejects(Kind.VALUE, sums, "1,500.00", "2,500.00");
    rejects(Kind.VALUE, sums, "1,0.00", "1,NULL");
    Validator ratios = ANY_ORDER.columnTolerance(1, Tolerance.of(0.01, 0).afterRoundingTo(2));
    accepts(ratios, "0.03e0;348406.02e0", "0.0344e0;348406.054e0");
    rejects(Kind.VALUE, ratios, "0.03e0", "0.036e0");
    accepts(ANY_ORDER.ignoringPadding(), "a   ", "a");
    rejects(Kind.VALUE, ANY_ORDER.ignoringPadding(), " a", "a");
  }

  @Test
  void pairsOnExactColumnsBeforeFloatingOnes() {
    accepts(BY_FIRST, "1,1e0;1,2e0", "1,2e0;1,1e0");
    accepts(ANY_ORDER, "1e0,a;1.0000000001e0,b", "1.0000000001e0,a;1e0,b");
    rejects(Kind.VALUE, ANY_ORDER, "1,1e0;2,2e0", "1,2e0;2,1e0");
  }

  @Test
  void pairsRowsThatRoundingReorders() {
    accepts(ANY_ORDER, "1e0,5e0;1.0000000001e0,3e0", "1e0,3e0;1.0000000001e0,5e0");
    rejects(Kind.VALUE, ANY_ORDER, "1e0,5e0;1.0000000001e0,3e0", "1e0,3e0;1.0000000001e0,3e0");
  }

  @Test
  void acceptsExactlyWhenSomePairingExists() {
    Validator withinOne = ANY_ORDER.floatingTolerance(Tolerance.of(0, 1));
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 3000; trial++) {
      Result expected = randomPoints(random);
      Result actual = randomPoints(random);
      boolean exists = canPair(expected.rows(), actual.rows());
      assertThat(withinOne.check(expected, actual).isEmpty())
          .as("%s and %s", expected.rows(), actual.rows())
          .isEqualTo(exists);
      accepted += exists ? 1 : 0;
    }
    assertThat(accepted).isBetween(300, 2700);
  }

  private static Result randomPoints(Random random) {
    Result.Builder points = Result.withColumns(TypeFamily.FLOATING, TypeFamily.FLOATING);
    for (int row = 0; row < 5; row++) {
      points.row((double) random.nextInt(4), (double) random.nextInt(4));
    }
    return points.build();
  }

  private static boolean canPair(List<List<Object>> expected, List<List<Object>> actual) {
    for (int index = 0; index < actual.size(); index++) {
      List<List<Object>> rest = new ArrayList<>(actual);
      List<Object> partner = rest.remove(index);
      if (near(expected.get(0), partner, 0)
          && near(expected.get(0), partner, 1)
          && canPair(expected.subList(1, expected.size()), rest)) {
        return true;
      }
    }
    return expected.isEmpty();
  }

  private static boolean near(List<Object> left, List<Object> right, int column) {
    return Math.abs((Double) left.get(column) - (Double) right.get(column)) <= 1;
  }

  @Test
  void findsOneWrongCellAmongManyShuffledNoisyRows() {
    Random random = new Random(2);
    List<String> expected = new ArrayList<>();
    List<String> actual = new ArrayList<>();
    for (int row = 0; row < 5000; row++) {
      int key = random.nextInt(3);
      int coarse = 1 + random.nextInt(50);
      expected.add(key + "," + coarse + "e0," + row + "e0");
      actual.add(key + "," + coarse + ".0000000000" + random.nextInt(10) + "e0," + row + "e0");
    }
    Collections.shuffle(actual, random);
    accepts(ANY_ORDER, String.join(";", expected), String.join(";", actual));
    actual.set(1233, actual.get(1233).replaceFirst("e0$", ".5e0"));
    assertThat(message(ANY_ORDER, String.join(";", expected), String.join(";", actual)))
        .startsWith("Q: row 1234, column 3:");
  }

  @Test
  void checksOrderThenFreesTies() {
    accepts(BY_FIRST, "1,a;1,b;2,c", "1,b;1,a;2,c");
    rejects(Kind.ORDER, BY_FIRST, "1,a;1,b;2,c", "1,a;2,c;1,b");
    rejects(Kind.VALUE, BY_FIRST, "1,a;1,b;2,c", "1,a;1,c;2,b");
    Validator twoKeys = ANY_ORDER.orderBy(descending(1), ascending(2));
    accepts(twoKeys, "2,z;1,a;1,b", "2,z;1,a;1,b");
    rejects(Kind.ORDER, twoKeys, "2,z;1,a;1,b", "2,z;1,b;1,a");
    rejects(Kind.ORDER, BY_FIRST, "1e0;1.0000000001e0", "1.0000000001e0;1e0");
    accepts(ANY_ORDER.inReferenceOrder(), "2;1", "2;1");
    rejects(Kind.VALUE, ANY_ORDER.inReferenceOrder(), "2;1", "1;2");
  }

  @Test
  void sortsNullHighestUnlessTold() {
    accepts(BY_FIRST, "1;NULL", "1;NULL");
    rejects(Kind.ORDER, BY_FIRST, "1;NULL", "NULL;1");
    accepts(ANY_ORDER.orderBy(descending(1)), "NULL;2;1", "NULL;2;1");
    rejects(Kind.ORDER, ANY_ORDER.orderBy(descending(1)), "NULL;2;1", "2;1;NULL");
    accepts(ANY_ORDER.orderBy(ascending(1).nullsFirst()), "NULL;1;2", "NULL;1;2");
    rejects(Kind.ORDER, ANY_ORDER.orderBy(ascending(1).nullsFirst()), "NULL;1;2", "1;2;NULL");
    accepts(ANY_ORDER.orderBy(descending(1).nullsLast()), "2;1;NULL", "2;1;NULL");
    rejects(
        Kind.ORDER,
        ANY_ORDER.orderBy(ascending(1), ascending(2)),
        "NULL,1;NULL,2",
        "NULL,2;NULL,1");
  }

  @Test
  void sortsNanAboveNumbersAndTextByCodePoint() {
    String numbers = "-Infinity;0e0;-0e0;Infinity;NaN;NaN;NULL";
    accepts(BY_FIRST, numbers, numbers);
    rejects(Kind.ORDER, BY_FIRST, "Infinity;NaN", "NaN;Infinity");
    // UTF-16 would put the emoji, a surrogate pair, before the full-width letter.
    accepts(BY_FIRST, "Z;a;ab;Ａ;😀", "Z;a;ab;Ａ;😀");
    rejects(Kind.ORDER, BY_FIRST, "Ａ;😀", "😀;Ａ");
  }

  @Test
  void comparesTiesAtALimitOnKeysAlone() {
    accepts(BY_FIRST.limit(3), "1,a;2,b;2,c", "1,a;2,x;2,y");
    accepts(BY_FIRST.limit(2), "1,a;NULL,b", "1,a;NULL,x");
    rejects(Kind.VALUE, BY_FIRST.limit(3), "1,a;2,b;2,c", "1,x;2,b;2,c");
    rejects(Kind.VALUE, BY_FIRST.limit(3), "1,a;2,b;2,c", "1,a;2,b;3,c");
    rejects(Kind.VALUE, BY_FIRST.limit(3), "1,a;2,b;2,c", "1,a;1,b;2,c");
    rejects(Kind.VALUE, BY_FIRST.limit(2), "1,a;2,b", "1,a;NULL,b");
    rejects(Kind.VALUE, BY_FIRST.limit(2), "1,a;NULL,b", "1,a;2,b");
    Validator twoKeys = ANY_ORDER.orderBy(ascending(1), ascending(2)).limit(2);
    rejects(Kind.VALUE, twoKeys, "1,a,p;1,b,q", "1,a,p;1,c,q");
    rejects(Kind.VALUE, twoKeys, "1,a,p;1,b,q", "1,a,x;1,b,q");
  }

  @Test
  void freesNothingWhenALimitDoesNotCut() {
    rejects(Kind.VALUE, BY_FIRST.limit(4), "1,a;2,b;2,c", "1,a;2,b;2,x");
    rejects(Kind.VALUE, ANY_ORDER.limit(3), "1;2", "3;4");
    accepts(ANY_ORDER.limit(2), "1;2", "3;4");
  }

  @Test
  void treatsAnOffsetAsACut() {
    accepts(BY_FIRST.offset(5), "1,a;2,b", "1,x;2,b");
    rejects(Kind.VALUE, BY_FIRST.offset(5), "1,a;2,b", "0,a;2,b");
    rejects(Kind.VALUE, BY_FIRST.offset(5), "1,a;2,b", "1,a;2,x");
    rejects(Kind.VALUE, BY_FIRST.offset(0), "1,a;2,b", "1,x;2,b");
    accepts(BY_FIRST.offset(5).limit(2), "1,a;1,b", "1,x;1,y");
    rejects(Kind.VALUE, BY_FIRST.offset(5).limit(3), "1,a;2,b;3,c", "1,a;2,x;3,c");
  }

  @Test
  void letsRoundingDecideTheOrderOfFloatingKeys() {
    Validator twoKeys = ANY_ORDER.orderBy(ascending(1), ascending(2));
    accepts(twoKeys, "1e0,a;1e0,b", "1e0,b;1.0000000001e0,a");
    accepts(twoKeys.limit(2), "0e0,p;1e0,a", "0e0,p;0.9999999999e0,z");
    rejects(Kind.VALUE, twoKeys.limit(2), "0e0,p;1e0,a", "0e0,p;1e0,z");
    rejects(Kind.VALUE, twoKeys.limit(2), "0e0,p;1e0,a", "0e0,p;1.1e0,a");
  }

  @Test
  void namesTheQueryRowColumnAndBothValues() {
    assertThat(message(ANY_ORDER, "1,a,7;2,b,8;3,c,9", "3,c,9;0,b,8;1,a,7"))
        .isEqualTo(
            """
            Q: row 2, column 1: expected 2 but found 0
              expected row: (2, 'b', 8)
              found row:    (0, 'b', 8)""");
    assertThat(message(BY_FIRST, "1;2", "2;1"))
        .isEqualTo("Q: row 2, column 1: 1 follows 2, against ORDER BY ASC NULLS LAST");
    assertThat(message(ANY_ORDER, "1;2;3", "3;1"))
        .isEqualTo("Q: expected 3 rows but found 2\n  missing row: (2)");
    assertThat(message(ANY_ORDER, "1;3", "3;2;1"))
        .isEqualTo("Q: expected 2 rows but found 3\n  unexpected row 2: (2)");
    assertThat(message(ANY_ORDER, "a", "\033[2J"))
        .contains("found '\\u001b[2J'")
        .doesNotContain("\033");
  }

  @Test
  void verifyThrowsTheMismatch() {
    ANY_ORDER.verify(rows("1"), rows("1"));
    assertThatThrownBy(() -> ANY_ORDER.verify(rows("1"), rows("2")))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("expected 1 but found 2");
  }

  @Test
  void refusesRulesThatCannotApply() {
    assertThatThrownBy(() -> ANY_ORDER.orderBy(ascending(2)).verify(rows("1"), rows("1")))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(
            () -> ANY_ORDER.columnTolerance(0, Tolerance.NONE).verify(rows("1"), rows("1")))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Tolerance.of(Double.NaN, 0))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> ascending(0)).isInstanceOf(IllegalArgumentException.class);
  }
}
