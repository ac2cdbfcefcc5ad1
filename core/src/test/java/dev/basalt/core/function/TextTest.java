package dev.basalt.core.function;

import static dev.basalt.core.function.Samples.column;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.eval.Evaluator;
import dev.basalt.core.ir.Column;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.type.DataType;
import dev.basalt.core.vector.Batch;
import dev.basalt.core.vector.Values;
import dev.basalt.core.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Text functions against String and regular expressions, on rows that lie side by side. */
class TextTest {
  private static final int TRIALS = 1_500;
  private static final List<String> ALPHABETS =
      List.of("ab", "aaaaaaab", "a`bA@[", "aAéÉ東😀", "a%_#");

  private final Samples samples = new Samples(3);

  /** Runs the call with its other arguments as literals and as columns. */
  private void check(
      String name, String alphabet, Function<String, Object> reference, Literal... others) {
    List<String> texts = new ArrayList<>();
    for (int row = 0; row < 20; row++) {
      texts.add(samples.text(alphabet, samples.oneOf(List.of(3, 10, 40))));
    }
    List<Column> columns = new ArrayList<>(List.of(column(0, DataType.VARCHAR)));
    List<Expr> withLiterals = new ArrayList<>(columns);
    for (Literal other : others) {
      columns.add(column(columns.size(), other.type()));
      withLiterals.add(other);
    }
    Vector[] vectors = Vector.of(columns.stream().map(Column::type).toList());
    for (String text : texts) {
      Values.append(DataType.VARCHAR, text, vectors[0]);
      for (int i = 0; i < others.length; i++) {
        Values.append(others[i].type(), others[i].value(), vectors[i + 1]);
      }
    }
    List<Object> expected = texts.stream().map(reference).toList();
    for (List<Expr> arguments : List.of(withLiterals, List.<Expr>copyOf(columns))) {
      Expr call = Functions.call(name, arguments);
      Vector result = Evaluator.of(call, columns).evaluate(new Batch(vectors, texts.size(), 0));
      List<Object> actual = new ArrayList<>();
      for (int row = 0; row < texts.size(); row++) {
        actual.add(Values.get(call.type(), result, row));
      }
      assertThat(actual).as("%s of %s", call, texts).isEqualTo(expected);
    }
  }

  @Test
  void likeMatchesAsARegularExpressionDoes() {
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
      String alphabet = samples.oneOf(ALPHABETS);
      StringBuilder pattern = new StringBuilder();
      StringBuilder regex = new StringBuilder();
      for (int piece = samples.below(6); piece > 0; piece--) {
        int kind = samples.below(trial % 3 == 0 ? 5 : 4);
        String literal = samples.text(alphabet, samples.oneOf(List.of(1, 3, 12)));
        pattern.append(kind < 2 ? "%" : kind < 4 ? literal.replaceAll("[%_#]", "#$0") : "_");
        regex.append(kind < 2 ? ".*" : kind < 4 ? Pattern.quote(literal) : ".");
      }
      boolean ignoreCase = trial % 4 == 0;
      Pattern reference =
          Pattern.compile(
              regex.toString(), ignoreCase ? Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE : 0);
      check(
          ignoreCase ? "ilike" : "like",
          alphabet,
          text -> reference.matcher(text).matches(),
          Literal.text(pattern.toString()),
          Literal.text("#"));
    }
  }

  @Test
  void likeFinishesWhereBacktrackingWouldNot() {
    String text = "'" + "a".repeat(2_000) + "'";
    assertThat(Sql.outcome(text + " LIKE '" + "%a_".repeat(200) + "b'"))
        .isEqualTo("false : BOOLEAN");
    assertThat(Sql.outcome(text + " LIKE '" + "%a".repeat(200) + "%b%'"))
        .isEqualTo("false : BOOLEAN");
  }

  @Test
  void searchesAsStringDoes() {
    for (int trial = 0; trial < TRIALS; trial++) {
      String alphabet = samples.oneOf(ALPHABETS);
      String needle = samples.text(alphabet, samples.oneOf(List.of(2, 4, 12)));
      Literal literal = Literal.text(needle);
      check(
          "strpos",
          alphabet,
          text -> text.contains(needle) ? text.codePointCount(0, text.indexOf(needle)) + 1L : 0L,
          literal);
      check("starts_with", alphabet, text -> text.startsWith(needle), literal);
      check(
          "replace",
          alphabet,
          text -> needle.isEmpty() ? text : text.replace(needle, "ö"),
          literal,
          Literal.text("ö"));
    }
  }

  @Test
  void cutsByCodePoints() {
    for (int trial = 0; trial < TRIALS; trial++) {
      String alphabet = samples.oneOf(ALPHABETS);
      int position = samples.below(24) - 6;
      int length = samples.below(14);
      Literal first = Literal.bigint(position);
      check(
          "substring",
          alphabet,
          text -> between(text, position - 1, position - 1 + length),
          first,
          Literal.bigint(length));
      check("substring", alphabet, text -> between(text, position - 1, length(text)), first);
      check(
          "left",
          alphabet,
          text -> between(text, 0, position < 0 ? length(text) + position : position),
          first);
      check(
          "right",
          alphabet,
          text -> between(text, position < 0 ? -position : length(text) - position, length(text)),
          first);
    }
  }

  @Test
  void measuresTrimsAndChangesCase() {
    for (int trial = 0; trial < TRIALS / 3; trial++) {
      String alphabet = samples.oneOf(ALPHABETS) + "zZ{";
      String unwanted = "è" + samples.text(alphabet, 6);
      String run = "[" + Pattern.quote(unwanted) + "]+";
      check("length", alphabet, text -> (long) length(text));
      check("upper", alphabet, text -> text.toUpperCase(Locale.ROOT));
      check("lower", alphabet, text -> text.toLowerCase(Locale.ROOT));
      check("ltrim", alphabet, text -> text.replaceAll("^" + run, ""), Literal.text(unwanted));
      check("rtrim", alphabet, text -> text.replaceAll(run + "$", ""), Literal.text(unwanted));
      check(
          "btrim",
          alphabet,
          text -> text.replaceAll("^" + run + "|" + run + "$", ""),
          Literal.text(unwanted));
    }
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  private static String between(String text, int from, int to) {
    int[] characters = text.codePoints().toArray();
    StringBuilder kept = new StringBuilder();
    for (int i = Math.max(from, 0); i < Math.min(to, characters.length); i++) {
      kept.appendCodePoint(characters[i]);
    }
    return kept.toString();
  }
}
