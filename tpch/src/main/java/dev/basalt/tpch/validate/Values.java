package dev.basalt.tpch.validate;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one form, order and spelling of the values in a result's cells. */
final class Values {
  private Values() {}

  /** Brings the Java types that can stand for one SQL value to a single one. */
  static @Nullable Object normalize(@Nullable Object value) {
    if (value instanceof Date date) {
      return date.toLocalDate();
    }
    if (value instanceof Time time) {
      return time.toLocalTime();
    }
    if (value instanceof Timestamp timestamp) {
      return timestamp.toLocalDateTime();
    }
    if (value instanceof OffsetDateTime moment) {
      return moment.toInstant();
    }
    if (value instanceof Period period) {
      return Interval.of(period);
    }
    if (value instanceof Duration duration) {
      return new Interval(0, 0, duration);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Values::normalize).toList();
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> normalize(Arrays.asList(entry.getKey(), entry.getValue())))
          .sorted(Values::compare)
          .toList();
    }
    return value;
  }

  /**
   * Orders values as SQL does: NULL highest, NaN above every other number, text by code point.
   * Values of different kinds, such as 1 and 1e0, are never equal.
   */
  static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (left instanceof String a && right instanceof String b) {
      return compareCodePoints(a, b);
    }
    if (left instanceof Number a && right instanceof Number b) {
      return compareNumbers(a, b);
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return compareLists(a, b);
    }
    if (left instanceof byte[] a && right instanceof byte[] b) {
      return Arrays.compareUnsigned(a, b);
    }
    if (left instanceof LocalDate a && right instanceof LocalDate b) {
      return a.compareTo(b);
    }
    if (left instanceof LocalTime a && right instanceof LocalTime b) {
      return a.compareTo(b);
    }
    if (left instanceof LocalDateTime a && right instanceof LocalDateTime b) {
      return a.compareTo(b);
    }
    if (left instanceof Instant a && right instanceof Instant b) {
      return a.compareTo(b);
    }
    if (left instanceof Interval a && right instanceof Interval b) {
      return a.compareTo(b);
    }
    // Booleans and UUIDs order as their text does; UUID.compareTo is signed, which SQL is not.
    int byKind = kind(left).compareTo(kind(right));
    return byKind != 0 ? byKind : left.toString().compareTo(right.toString());
  }

  private static String kind(Object value) {
    if (value instanceof Number) {
      return "number";
    }
    return value instanceof List<?> ? "list" : value.getClass().getName();
  }

  private static int compareNumbers(Number left, Number right) {
    if (isFloating(left) != isFloating(right)) {
      return isFloating(left) ? 1 : -1;
    }
    if (isFloating(left)) {
      // Adding zero turns -0.0 into 0.0.
      return Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0);
    }
    return decimal(left).compareTo(decimal(right));
  }

  private static int compareCodePoints(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int index = 0; index < shared; index++) {
      if (left.charAt(index) != right.charAt(index)) {
        return Integer.compare(left.codePointAt(index), right.codePointAt(index));
      }
    }
    return Integer.compare(left.length(), right.length());
  }

  private static int compareLists(List<?> left, List<?> right) {
    int shared = Math.min(left.size(), right.size());
    for (int index = 0; index < shared; index++) {
      int order = compare(left.get(index), right.get(index));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.size(), right.size());
  }

  static boolean isFloating(@Nullable Object value) {
    return value instanceof Double || value instanceof Float;
  }

  static boolean holdsFloating(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().anyMatch(Values::holdsFloating)
        : isFloating(value);
  }

  /** Converts a finite number. */
  static BigDecimal decimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof BigInteger integer) {
      return new BigDecimal(integer);
    }
    return isFloating(number)
        ? BigDecimal.valueOf(number.doubleValue())
        : BigDecimal.valueOf(number.longValue());
  }

  /** Spells a value so that NULL, 'NULL', 1, 1e0 and '1 ' can be told apart. */
  static String show(@Nullable Object value) {
    if (value == null) {
      return "NULL";
    }
    if (value instanceof String text) {
      return "'" + Printable.line(text.replace("'", "''")) + "'";
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Values::show).collect(joining(", ", "(", ")"));
    }
    String text = Printable.line(value.toString());
    return isFloating(value) && text.matches("[-.\\d]+") ? text + "E0" : text;
  }
}
