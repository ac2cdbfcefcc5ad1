package dev.basalt.runtime.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basalt.core.ir.Expr;
import dev.basalt.core.ir.Literal;
import dev.basalt.core.ir.Sort;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Each aggregate function, computed straight from its definition. */
final class NaiveAggregates {
  /** A function and the types of its arguments that are columns. */
  record Sample(String function, List<DataType> types, List<Expr> constants) {}

  static final DataType DECIMAL = DataType.decimal(38, 2);
  static final Comparator<List<Object>> ALL_TIE = Comparator.comparingInt(row -> 0);
  static final List<Sample> SAMPLES = new ArrayList<>();

  static {
    for (DataType type : List.of(DataType.BIGINT, DECIMAL, DataType.DOUBLE, DataType.VARCHAR)) {
      for (String name : List.of("count", "min", "max", "first", "last", "array_agg", "mode")) {
        SAMPLES.add(new Sample(name, List.of(type), List.of()));
      }
      SAMPLES.add(new Sample("approx_count_distinct", List.of(type), List.of()));
      SAMPLES.add(new Sample("quantile_disc", List.of(type), List.of(fraction(0.25))));
      SAMPLES.add(new Sample("approx_quantile", List.of(type), List.of(fraction(0.25))));
      SAMPLES.add(new Sample("histogram", List.of(type), List.of()));
      if (type.isNumeric()) {
        SAMPLES.add(new Sample("sum", List.of(type), List.of()));
      }
    }
    SAMPLES.add(new Sample("count", List.of(), List.of()));
    SAMPLES.add(new Sample("median", List.of(DECIMAL), List.of()));
    SAMPLES.add(new Sample("bit_xor", List.of(DataType.BIGINT), List.of()));
    SAMPLES.add(new Sample("string_agg", List.of(DataType.VARCHAR), List.of(Literal.text("-"))));
    for (String name : List.of("var_samp", "skewness", "kurtosis_pop", "product")) {
      SAMPLES.add(new Sample(name, List.of(DataType.DOUBLE), List.of()));
    }
    SAMPLES.add(new Sample("covar_pop", List.of(DataType.DOUBLE, DataType.DOUBLE), List.of()));
  }

  private NaiveAggregates() {}

  private static Expr fraction(double value) {
    return new Literal(DataType.DOUBLE, value);
  }

  /** Orders as SQL does when ascending. */
  static int compare(Object left, Object right) {
    return left == null || right == null
        ? Boolean.compare(left == null, right == null)
        : Plans.compare(left, right);
  }

  static Comparator<List<Object>> by(int column, Sort.Key key) {
    return (first, second) -> {
      Object left = first.get(column);
      Object right = second.get(column);
      boolean reversed = (left == null || right == null) ? key.nullsFirst() : key.descending();
      return reversed ? compare(right, left) : compare(left, right);
    };
  }

  /** The value over rows of arguments, in their order. */
  static Object of(String function, boolean distinct, List<List<Object>> given) {
    List<List<Object>> rows = given;
    if (distinct) {
      rows = given.stream().distinct().sorted((a, b) -> compare(a.get(0), b.get(0))).toList();
    }
    List<Object> all = rows.stream().map(row -> row.isEmpty() ? 1 : row.get(0)).toList();
    List<List<Object>> whole = rows.stream().filter(row -> !row.contains(null)).toList();
    List<Object> values = all.stream().filter(Objects::nonNull).toList();
    return switch (function) {
      case "count" -> (long) values.size();
      case "approx_count_distinct" -> values.stream().distinct().count();
      case "first" -> all.isEmpty() ? null : all.get(0);
      case "last" -> all.isEmpty() ? null : all.get(all.size() - 1);
      case "array_agg" -> all.isEmpty() ? null : all;
      case "covar_pop" -> whole.isEmpty() ? null : covariance(whole);
      default -> values.isEmpty() ? null : ofValues(function, values);
    };
  }

  private static Object ofValues(String function, List<Object> values) {
    List<Object> sorted = values.stream().sorted(Plans::compare).toList();
    int size = values.size();
    Map<Object, Long> counts = new LinkedHashMap<>();
    sorted.forEach(value -> counts.merge(value, 1L, Long::sum));
    return switch (function) {
      case "min" -> sorted.get(0);
      case "max" -> sorted.get(size - 1);
      case "mode" -> Collections.max(counts.keySet(), Comparator.comparing(counts::get));
      case "histogram" ->
          counts.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue())).toList();
      case "quantile_disc", "approx_quantile" -> sorted.get((size + 3) / 4 - 1);
      case "median" ->
          ((BigDecimal) sorted.get((size - 1) / 2))
              .add((BigDecimal) sorted.get(size / 2))
              .divide(BigDecimal.valueOf(2), 2, RoundingMode.DOWN);
      case "bit_xor" -> values.stream().mapToLong(Long.class::cast).reduce(0, (a, b) -> a ^ b);
      case "string_agg" -> values.stream().map(String.class::cast).collect(Collectors.joining("-"));
      case "sum" -> sum(values);
      default -> statistic(function, values.stream().mapToDouble(Double.class::cast).toArray());
    };
  }

  private static Object sum(List<Object> values) {
    if (values.get(0) instanceof Double) {
      return values.stream().mapToDouble(Double.class::cast).reduce(0, Double::sum);
    }
    return values.stream()
        .map(value -> new BigDecimal(value.toString()))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static Double statistic(String function, double[] values) {
    double n = values.length;
    double second = moment(values, 2);
    return switch (function) {
      case "product" -> Arrays.stream(values).reduce(1, (a, b) -> a * b);
      case "var_samp" -> n < 2 ? null : second * n / (n - 1);
      case "skewness" ->
          n < 3 || second == 0
              ? null
              : Math.sqrt(n * (n - 1)) / (n - 2) * moment(values, 3) / Math.pow(second, 1.5);
      case "kurtosis_pop" -> n < 2 || second == 0 ? null : moment(values, 4) / second / second - 3;
      default -> throw new IllegalArgumentException(function);
    };
  }

  private static double moment(double[] values, int power) {
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> Math.pow(value - mean, power)).sum() / values.length;
  }

  private static double covariance(List<List<Object>> rows) {
    double meanY = rows.stream().mapToDouble(row -> (Double) row.get(0)).sum() / rows.size();
    double meanX = rows.stream().mapToDouble(row -> (Double) row.get(1)).sum() / rows.size();
    return rows.stream()
            .mapToDouble(row -> ((Double) row.get(0) - meanY) * ((Double) row.get(1) - meanX))
            .sum()
        / rows.size();
  }

  /** Asserts equality, to within rounding for finite doubles. */
  static void assertSame(Object actual, Object expected, String description) {
    if (expected instanceof Double number && Double.isFinite(number) && actual != null) {
      assertThat(Math.abs((Double) actual - number))
          .as("%s: %s, not %s", description, actual, expected)
          .isLessThanOrEqualTo(1e-9 * Math.max(1, Math.abs(number)));
    } else {
      assertThat(actual).as(description).isEqualTo(expected);
    }
  }
}
