package dev.basalt.core.function.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * How one value is written within a template.
 *
 * @param align one of {@code <>^}, {@code =} for zeros after the sign, or a space for the default
 * @param sign what goes before a number that is not negative
 * @param precision -1 if not given
 * @param conversion C's letter, or a space to write the value as a cast would
 */
record Field(
    String fill,
    char align,
    String sign,
    boolean alternate,
    int width,
    String grouping,
    int precision,
    char conversion) {
  private static final int DEFAULT_PRECISION = 6;

  String write(DataType type, Object value) {
    return switch (conversion) {
      case ' ' -> {
        if (!type.isNumeric()) {
          yield plain(type, value);
        }
        yield precision >= 0 && !type.isInteger()
            ? floating(value, 'g')
            : signed(ValueText.format(type, value));
      }
      case 's' -> plain(type, value);
      case 'c' -> pad("", Encodings.character(integer(type, value).longValue()), '<');
      case 'd', 'i', 'u' -> digits(integer(type, value), 10, "");
      case 'x', 'X' -> digits(integer(type, value), 16, "0x");
      case 'o' -> digits(integer(type, value), 8, "0");
      case 'b' -> digits(integer(type, value), 2, "0b");
      case 'e', 'E', 'f', 'F', 'g', 'G' -> {
        if (!type.isNumeric()) {
          throw mismatch(type);
        }
        yield floating(value, Character.toLowerCase(conversion));
      }
      default -> throw mismatch(type);
    };
  }

  private String plain(DataType type, Object value) {
    String written = ValueText.format(type, value);
    boolean isCut = precision >= 0 && precision < written.codePointCount(0, written.length());
    return pad(
        "", isCut ? written.substring(0, written.offsetByCodePoints(0, precision)) : written, '<');
  }

  private BigInteger integer(DataType type, Object value) {
    if (value instanceof Boolean truth) {
      return truth ? BigInteger.ONE : BigInteger.ZERO;
    }
    if (type.isInteger() || (type.isDecimal() && type.scale() == 0)) {
      return exact(value).toBigInteger();
    }
    throw mismatch(type);
  }

  private static BigDecimal exact(Object number) {
    if (number instanceof Double floating) {
      return new BigDecimal(floating);
    }
    return number instanceof Long integer ? BigDecimal.valueOf(integer) : (BigDecimal) number;
  }

  private String digits(BigInteger value, int radix, String prefix) {
    String digits = value.abs().toString(radix);
    digits = "0".repeat(Math.max(precision - digits.length(), 0)) + digits;
    return number(
        value.signum() < 0, alternate ? prefix : "", radix == 10 ? grouped(digits) : digits);
  }

  private String floating(Object value, char style) {
    if (value instanceof Double special && !Double.isFinite(special)) {
      return number(special < 0, "", special.isNaN() ? "nan" : "inf");
    }
    BigDecimal size = exact(value).abs();
    // A double rounds as in C, and a decimal as round() does.
    RoundingMode mode = value instanceof Double ? RoundingMode.HALF_EVEN : RoundingMode.HALF_UP;
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    String body =
        switch (style) {
          case 'f' -> grouped(size.setScale(places, mode).toPlainString());
          case 'e' -> scientific(size.round(new MathContext(places + 1, mode)), places);
          default ->
              general(size.round(new MathContext(Math.max(places, 1), mode)), Math.max(places, 1));
        };
    return number(Math.copySign(1, ((Number) value).doubleValue()) < 0, "", body);
  }

  private static int exponent(BigDecimal size) {
    return size.signum() == 0 ? 0 : size.precision() - size.scale() - 1;
  }

  private static String scientific(BigDecimal size, int places) {
    int exponent = exponent(size);
    return size.scaleByPowerOfTen(-exponent)
            .setScale(places, RoundingMode.UNNECESSARY)
            .toPlainString()
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  private String general(BigDecimal size, int significant) {
    int exponent = exponent(size);
    int shown = alternate ? significant : size.stripTrailingZeros().precision();
    return exponent < -4 || exponent >= significant
        ? scientific(size, shown - 1)
        : grouped(
            size.setScale(Math.max(shown - 1 - exponent, 0), RoundingMode.UNNECESSARY)
                .toPlainString());
  }

  private String signed(String written) {
    boolean negative = written.startsWith("-");
    return number(negative, "", grouped(negative ? written.substring(1) : written));
  }

  private String grouped(String digits) {
    int whole = 0;
    while (whole < digits.length() && Character.isDigit(digits.charAt(whole))) {
      whole++;
    }
    StringBuilder grouped = new StringBuilder();
    for (int i = 0; i < whole; i++) {
      grouped.append(i > 0 && (whole - i) % 3 == 0 ? grouping : "").append(digits.charAt(i));
    }
    return grouped.append(digits, whole, digits.length()).toString();
  }

  private String number(boolean negative, String prefix, String body) {
    boolean upper = Character.isUpperCase(conversion);
    return pad(
        (negative ? "-" : sign) + (upper ? prefix.toUpperCase(Locale.ROOT) : prefix),
        upper ? body.toUpperCase(Locale.ROOT) : body,
        '>');
  }

  private String pad(String prefix, String body, char defaultAlign) {
    int missing = Math.max(width - prefix.length() - body.codePointCount(0, body.length()), 0);
    return switch (align == ' ' ? defaultAlign : align) {
      case '<' -> prefix + body + fill.repeat(missing);
      case '^' -> fill.repeat(missing / 2) + prefix + body + fill.repeat(missing - missing / 2);
      case '=' -> prefix + "0".repeat(missing) + body;
      default -> fill.repeat(missing) + prefix + body;
    };
  }

  private BasaltException mismatch(DataType type) {
    return ErrorCode.INVALID_PARAMETER_VALUE.exception(
        "The conversion %s cannot write a value of type %s; use s for any value, d for an integer or f for a number"
            .formatted(ValueText.quote(String.valueOf(conversion)), type));
  }
}
