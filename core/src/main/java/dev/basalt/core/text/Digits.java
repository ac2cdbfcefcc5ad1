package dev.basalt.core.text;

import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Powers of ten, the ranges of the exact types, and the full grammar of an exact number. */
public final class Digits {
  /** The largest power of ten that a double holds exactly. */
  public static final int MAX_EXACT_DOUBLE_POWER = 22;

  /** Every integer up to this magnitude is a double. */
  public static final long MAX_EXACT_DOUBLE = 1L << 53;

  /** Reading a number takes time that grows with the square of its length. */
  private static final int MAX_LENGTH = 2_000;

  private static final long[] POWERS = new long[DataType.MAX_LONG_PRECISION + 1];
  private static final double[] DOUBLE_POWERS = new double[MAX_EXACT_DOUBLE_POWER + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
    DOUBLE_POWERS[0] = 1;
    for (int i = 1; i < DOUBLE_POWERS.length; i++) {
      DOUBLE_POWERS[i] = DOUBLE_POWERS[i - 1] * 10;
    }
  }

  /** Apart, so that only an unusual number pays for compiling the patterns. */
  private static final class Grammar {
    static final Pattern SEPARATOR = Pattern.compile("(?<=\\d)_(?=\\d)");
    static final Pattern DECIMAL =
        Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++))(?:[eE]([+-]?\\d++))?");
    static final Pattern RADIX =
        Pattern.compile("([+-]?)0(?:x([0-9a-f]+)|o([0-7]+)|b([01]+))", Pattern.CASE_INSENSITIVE);
  }

  private Digits() {}

  /** Ten to a power from 0 to 18. */
  public static long powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  /** Ten to a power from 0 to {@link #MAX_EXACT_DOUBLE_POWER}. */
  public static double doublePowerOfTen(int exponent) {
    return DOUBLE_POWERS[exponent];
  }

  /** The largest long that is an unscaled value of an integer or decimal type. */
  public static long largest(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> Byte.MAX_VALUE;
      case SMALLINT -> Short.MAX_VALUE;
      case INTEGER -> Integer.MAX_VALUE;
      case BIGINT -> Long.MAX_VALUE;
      case DECIMAL -> type.mayBeWide() ? Long.MAX_VALUE : POWERS[type.precision()] - 1;
      default -> throw new IllegalArgumentException(type + " is not an exact number type");
    };
  }

  /** The smallest long that is an unscaled value of an integer or decimal type. */
  public static long smallest(DataType type) {
    return type.isInteger() || type.mayBeWide() ? -largest(type) - 1 : -largest(type);
  }

  /**
   * The number rounded to an integer or decimal type's scale, or null if it is then out of range.
   */
  public static @Nullable BigDecimal fit(BigDecimal number, DataType type, RoundingMode rounding) {
    BigDecimal rounded = number.setScale(type.scale(), rounding);
    if (type.isDecimal()) {
      return rounded.precision() <= type.precision() ? rounded : null;
    }
    BigInteger whole = rounded.unscaledValue();
    boolean fits =
        whole.bitLength() < Long.SIZE
            && whole.longValue() >= smallest(type)
            && whole.longValue() <= largest(type);
    return fits ? rounded : null;
  }

  /**
   * Reads a number such as {@code -1_000.5e3} or {@code 0xFF}. The type is for the error message.
   */
  public static BigDecimal parse(String text, DataType type) {
    String number = text.strip();
    if (number.length() > MAX_LENGTH) {
      throw BadText.malformed(text, type, "a number of at most " + MAX_LENGTH + " characters");
    }
    Matcher decimal = Grammar.DECIMAL.matcher(Grammar.SEPARATOR.matcher(number).replaceAll(""));
    if (decimal.matches()) {
      BigDecimal mantissa = new BigDecimal(decimal.group(1));
      return decimal.group(2) == null
          ? mantissa
          : mantissa.scaleByPowerOfTen(exponent(decimal.group(2)));
    }
    Matcher radix = Grammar.RADIX.matcher(number);
    if (!radix.matches()) {
      throw BadText.malformed(text, type, "a number");
    }
    int group = radix.group(2) != null ? 2 : radix.group(3) != null ? 3 : 4;
    int base = group == 2 ? 16 : group == 3 ? 8 : 2;
    return new BigDecimal(new BigInteger(radix.group(1) + radix.group(group), base));
  }

  /** Past this limit any number overflows or vanishes alike, and rescaling it would take long. */
  private static int exponent(String digits) {
    BigInteger limit = BigInteger.valueOf(2 * MAX_LENGTH);
    return new BigInteger(digits).min(limit).max(limit.negate()).intValue();
  }

  /** The unscaled value of any text that is a number of the type, rounded half away from zero. */
  static BigInteger unscaled(byte[] data, int start, int end, DataType type) {
    String text = Utf8.string(data, start, end);
    BigDecimal number = fit(parse(text, type), type, RoundingMode.HALF_UP);
    if (number == null) {
      throw BadText.numberOutOfRange(text, type);
    }
    return number.unscaledValue();
  }
}
