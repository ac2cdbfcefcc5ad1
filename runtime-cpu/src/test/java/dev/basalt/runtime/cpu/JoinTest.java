package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.basalt.core.ir.Comparison;
import dev.basalt.core.ir.Constants;
import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Exprs;
import dev.basalt.core.ir.Join;
import dev.basalt.core.ir.PlanNode;
import dev.basalt.core.runtime.Tuning;
import dev.basalt.core.type.DataType;
import dev.basalt.runtime.cpu.pipeline.Flow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every join kind, from either side, against the definition written as nested loops. */
class JoinTest {
  private static final List<DataType> TYPES =
      List.of(
          DataType.BIGINT,
          DataType.BIGINT,
          DataType.VARCHAR,
          DataType.DOUBLE,
          DataType.decimal(38, 2));
  private static final List<Comparison> COMPARISONS =
      List.of(
          Comparison.EQUAL,
          Comparison.EQUAL,
          Comparison.EQUAL,
          Comparison.NOT_DISTINCT,
          Comparison.LESS,
          Comparison.NOT_EQUAL);

  /** Compares the same column of both inputs. */
  private record Term(int column, Comparison comparison) {}

  @ParameterizedTest
  @EnumSource(Join.Kind.class)
  void agreesWithNestedLoops(Join.Kind kind) {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      DataType[] types =
          random.ints(3, 0, TYPES.size()).mapToObj(TYPES::get).toArray(DataType[]::new);
      List<List<Object>> leftRows = Plans.randomRows(random, random.nextInt(25), types);
      List<List<Object>> rightRows =
          Plans.randomRows(random, random.nextInt(kind == Join.Kind.SINGLE ? 4 : 25), types);
      List<Term> condition = terms(random);
      List<Term> test = kind == Join.Kind.MARK ? terms(random) : List.of();
      List<List<Object>> expected = nestedLoops(kind, leftRows, rightRows, condition, test);

      Plans plans = new Plans();
      Constants left = plans.table(leftRows, types);
      Constants right = plans.table(rightRows, types);
      Join.Mark mark =
          kind == Join.Kind.MARK
              ? new Join.Mark(
                  plans.ids.column("mark", DataType.BOOLEAN), predicate(test, left, right))
              : null;
      for (Join.Side build : Join.Side.values()) {
        Join join =
            new Join(
                plans.ids.nextId(),
                kind,
                left,
                right,
                predicate(condition, left, right),
                mark,
                build);
        for (Tuning tuning : Plans.TUNINGS) {
          if (kind == Join.Kind.SINGLE && expected.size() > leftRows.size()) {
            assertThatThrownBy(() -> Plans.run(join, tuning))
                .hasMessageContaining("more than one row");
          } else {
            assertThat(Plans.counted(Plans.run(join, tuning)))
                .as("seed %d, build %s, %s", seed, build, tuning)
                .isEqualTo(Plans.counted(expected));
          }
        }
      }
    }
  }

  private static List<Term> terms(Random random) {
    return Stream.generate(
            () -> new Term(random.nextInt(3), COMPARISONS.get(random.nextInt(COMPARISONS.size()))))
        .limit(random.nextInt(3))
        .toList();
  }

  private static Expr predicate(List<Term> terms, PlanNode left, PlanNode right) {
    return Exprs.and(
        terms.stream()
            .<Expr>map(
                term ->
                    new Expr.Compare(
                        term.comparison(),
                        left.outputs().get(term.column()),
                        right.outputs().get(term.column())))
            .toList());
  }

  private static Boolean holds(List<Term> terms, List<Object> left, List<Object> right) {
    boolean unknown = false;
    for (Term term : terms) {
      Object first = left.get(term.column());
      Object second = right.get(term.column());
      if (term.comparison() == Comparison.NOT_DISTINCT) {
        if (!Objects.equals(first, second)) {
          return false;
        }
      } else if (first == null || second == null) {
        unknown = true;
      } else if (!term.comparison().holds(Plans.compare(first, second))) {
        return false;
      }
    }
    return unknown ? null : Boolean.TRUE;
  }

  private static List<List<Object>> nestedLoops(
      Join.Kind kind,
      List<List<Object>> lefts,
      List<List<Object>> rights,
      List<Term> condition,
      List<Term> test) {
    List<Object> nulls = Collections.nCopies(3, null);
    List<List<Object>> rows = new ArrayList<>();
    for (List<Object> left : lefts) {
      List<List<Object>> matches =
          rights.stream()
              .filter(right -> Objects.equals(holds(condition, left, right), true))
              .toList();
      if (kind == Join.Kind.MARK) {
        List<Boolean> truths = matches.stream().map(right -> holds(test, left, right)).toList();
        Boolean mark =
            truths.contains(true) ? Boolean.TRUE : truths.contains(null) ? null : Boolean.FALSE;
        rows.add(Flow.concat(left, Collections.singletonList(mark)));
      } else if (kind.returnsRightColumns()) {
        (matches.isEmpty() && kind != Join.Kind.INNER ? List.of(nulls) : matches)
            .forEach(right -> rows.add(Flow.concat(left, right)));
      } else if (matches.isEmpty() == (kind == Join.Kind.ANTI)) {
        rows.add(left);
      }
    }
    for (List<Object> right : rights) {
      if (kind == Join.Kind.FULL
          && lefts.stream()
              .noneMatch(left -> Objects.equals(holds(condition, left, right), true))) {
        rows.add(Flow.concat(nulls, right));
      }
    }
    return rows;
  }
}
