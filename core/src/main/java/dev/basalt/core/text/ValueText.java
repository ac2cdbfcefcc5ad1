package dev.basalt.core.text;

import static dev.basalt.core.text.Gregorian.MICROS_PER_HOUR;
import static dev.basalt.core.text.Gregorian.MICROS_PER_MINUTE;
import static dev.basalt.core.text.Gregorian.MICROS_PER_SECOND;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.basalt.core.type.Binary;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.type.TypeKind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes values as DuckDB does, in forms that {@link ValueParser} reads back exactly. */
public final class ValueText {
  private static final int MAX_QUOTED_LENGTH = 60;

  private ValueText() {}

  /** As {@link #format(DataType, Object, ZoneId)}, in UTC. */
  public static String format(DataType type, @Nullable Object value) {
    return format(type, value, ZoneOffset.UTC);
  }

  /** The text of one of the objects that {@link dev.basalt.core.vector.Values} lists. */
  public static String format(DataType type, @Nullable Object value, ZoneId zone) {
    if (value == null) {
      return "NULL";
    }
    return switch (type.kind()) {
      case NULL, BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, VARCHAR, UUID -> value.toString();
      case DECIMAL -> ((BigDecimal) value).toPlainString();
      case REAL, DOUBLE -> floating((Double) value, type.kind() == TypeKind.REAL);
      case VARBINARY -> binary((Binary) value);
      case DATE -> date((LocalDate) value);
      case TIME -> time(((LocalTime) value).toNanoOfDay() / 1000);
      case TIMESTAMP -> timestamp((LocalDateTime) value);
      case TIMESTAMP_TZ -> {
        ZonedDateTime local = ((Instant) value).atZone(zone);
        yield timestamp(local.toLocalDateTime()) + offset(local.getOffset().getTotalSeconds());
      }
      case INTERVAL -> interval((Interval) value);
      case LIST -> list(type, (List<?>) value, zone);
      case MAP -> map(type, (List<?>) value, zone);
      case STRUCT -> struct(type, (List<?>) value, zone);
    };
  }

  /** A user's text for an error message: quoted, cut short, and safe to print on a terminal. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    int at = 0;
    while (at < text.length() && at < MAX_QUOTED_LENGTH) {
      int codePoint = text.codePointAt(at);
      if (Character.isISOControl(codePoint) || Character.getType(codePoint) == Character.FORMAT) {
        quoted.append("\\u%04X".formatted(codePoint));
      } else {
        quoted.appendCodePoint(codePoint);
      }
      at += Character.charCount(codePoint);
    }
    return quoted.append(at < text.length() ? "...'" : "'").toString();
  }

  private static String floating(double value, boolean isReal) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    // Before Java 19, Double.toString sometimes gives more digits than it needs.
    String shortest =
        isReal ? NumberOutput.toString((float) value, true) : NumberOutput.toString(value, true);
    if (shortest.indexOf('E') < 0) {
      return shortest;
    }
    BigDecimal number = new BigDecimal(shortest).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    if (exponent >= -4 && exponent < 16) {
      return number.setScale(Math.max(number.scale(), 1)).toPlainString();
    }
    return number.scaleByPowerOfTen(-exponent).toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + padded(Math.abs(exponent), 2);
  }

  private static String binary(Binary value) {
    StringBuilder text = new StringBuilder();
    for (byte next : value.toArray()) {
      if (next >= ' ' && next <= '~' && next != '\\' && next != '\'' && next != '"') {
        text.append((char) next);
      } else {
        HexFormat.of().withUpperCase().toHexDigits(text.append("\\x"), next);
      }
    }
    return text.toString();
  }

  /** An offset from UTC, with minutes and seconds only if it has them. */
  public static String offset(int seconds) {
    int size = Math.abs(seconds);
    return (seconds < 0 ? "-" : "+")
        + padded(size / 3600, 2)
        + (size % 3600 == 0 ? "" : ":" + padded(size / 60 % 60, 2))
        + (size % 60 == 0 ? "" : ":" + padded(size % 60, 2));
  }

  private static String date(LocalDate date) {
    int year = date.getYear();
    return padded(year > 0 ? year : 1 - year, 4)
        + "-"
        + padded(date.getMonthValue(), 2)
        + "-"
        + padded(date.getDayOfMonth(), 2)
        + (year > 0 ? "" : " (BC)");
  }

  private static String timestamp(LocalDateTime timestamp) {
    return date(timestamp.toLocalDate()) + " " + time(timestamp.toLocalTime().toNanoOfDay() / 1000);
  }

  private static String time(long micros) {
    String time =
        (micros < 0 ? "-" : "")
            + padded(Math.abs(micros / MICROS_PER_HOUR), 2)
            + ":"
            + padded(Math.abs(micros / MICROS_PER_MINUTE % 60), 2)
            + ":"
            + padded(Math.abs(micros / MICROS_PER_SECOND % 60), 2);
    long fraction = Math.abs(micros % MICROS_PER_SECOND);
    if (fraction == 0) {
      return time;
    }
    int digits = 6;
    for (; fraction % 10 == 0; digits--) {
      fraction /= 10;
    }
    return time + "." + padded(fraction, digits);
  }

  private static String interval(Interval interval) {
    StringJoiner terms = new StringJoiner(" ");
    addTerm(terms, interval.months() / 12, "year");
    addTerm(terms, interval.months() % 12, "month");
    addTerm(terms, interval.days(), "day");
    if (interval.micros() != 0 || terms.length() == 0) {
      terms.add(time(interval.micros()));
    }
    return terms.toString();
  }

  private static void addTerm(StringJoiner terms, int amount, String unit) {
    if (amount != 0) {
      terms.add(amount + " " + unit + (amount == 1 || amount == -1 ? "" : "s"));
    }
  }

  /** The digits of a number that is not negative, after enough zeros to fill the width. */
  public static String padded(long number, int width) {
    String digits = Long.toString(number);
    return digits.length() >= width ? digits : "0".repeat(width - digits.length()).concat(digits);
  }

  private static String list(DataType type, List<?> elements, ZoneId zone) {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object element : elements) {
      text.add(member(type.elementType(), element, zone));
    }
    return text.toString();
  }

  private static String map(DataType type, List<?> entries, ZoneId zone) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Object entry : entries) {
      List<?> pair = (List<?>) entry;
      text.add(
          member(type.keyType(), pair.get(0), zone)
              + "="
              + member(type.valueType(), pair.get(1), zone));
    }
    return text.toString();
  }

  private static String struct(DataType type, List<?> members, ZoneId zone) {
    boolean named = type.fields().stream().anyMatch(field -> !field.name().isEmpty());
    StringJoiner text = new StringJoiner(", ", named ? "{" : "(", named ? "}" : ")");
    for (int i = 0; i < members.size(); i++) {
      DataType.Field field = type.fields().get(i);
      String value = member(field.type(), members.get(i), zone);
      text.add(named ? escaped(field.name()) + ": " + value : value);
    }
    return text.toString();
  }

  /** Quoted only where it could be mistaken for the punctuation around it, or for NULL. */
  private static String member(DataType type, @Nullable Object value, ZoneId zone) {
    String text = format(type, value, zone);
    if (value == null || value instanceof List) {
      return text;
    }
    boolean ambiguous =
        text.isEmpty()
            || text.equalsIgnoreCase("null")
            || text.strip().length() < text.length()
            || text.chars().anyMatch(character -> "\"'(),:=[]{}".indexOf(character) >= 0);
    return ambiguous ? escaped(text) : text;
  }

  private static String escaped(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
