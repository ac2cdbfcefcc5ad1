package dev.basalt.storage.json;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.basalt.core.file.ColumnClaims;
import dev.basalt.core.text.Digits;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** What is needed to choose a type that holds a set of numbers with none of their digits lost. */
final class Numbers {
  /** A double keeps any number of so many digits, and is told from its neighbours by two more. */
  private static final int SAFE_DIGITS = 15;

  private static final int MAX_LENGTH = 1_000;

  private long wholeDigits;
  private long scale;
  private boolean integers = true;
  private boolean fitLong = true;
  private boolean fitDouble = true;

  /** Adds the number that the cursor has just read. */
  void add(JsonCursor cursor) {
    int digits = cursor.wholeDigits + cursor.fractionDigits;
    integers &= cursor.fractionDigits == 0 && !cursor.hasExponent;
    if (cursor.hasExponent) {
      addScientific(cursor);
    } else {
      boolean negative = cursor.text[cursor.textStart] == '-';
      boolean belowOne = cursor.text[cursor.textStart + (negative ? 1 : 0)] == '0';
      wholeDigits = Math.max(wholeDigits, belowOne ? 0 : cursor.wholeDigits);
      scale = Math.max(scale, cursor.fractionDigits);
    }
    if (digits > DataType.MAX_LONG_PRECISION && integers && fitLong) {
      fitLong = digits == DataType.MAX_LONG_PRECISION + 1 && fitsLong(cursor);
    }
    if ((digits > SAFE_DIGITS || cursor.hasExponent) && fitDouble) {
      fitDouble = isNearADouble(cursor) || fitsDouble(cursor);
    }
  }

  private static boolean fitsLong(JsonCursor cursor) {
    long magnitude = 0;
    for (int at = cursor.textEnd - cursor.wholeDigits; at < cursor.textEnd; at++) {
      magnitude = 10 * magnitude + (cursor.text[at] - '0');
    }
    return magnitude >= 0 || (magnitude == Long.MIN_VALUE && cursor.text[cursor.textStart] == '-');
  }

  private void addScientific(JsonCursor cursor) {
    BigDecimal number = exact(cursor);
    if (number == null) {
      wholeDigits = Integer.MAX_VALUE;
    } else {
      wholeDigits = Math.max(wholeDigits, (long) number.precision() - number.scale());
      scale = Math.max(scale, number.scale());
    }
  }

  /** Null for a number so long or so large that no type holds it, and that is slow to read. */
  private static @Nullable BigDecimal exact(JsonCursor cursor) {
    if (cursor.textEnd - cursor.textStart > MAX_LENGTH) {
      return null;
    }
    try {
      BigDecimal number = new BigDecimal(cursor.string());
      return Math.abs((long) number.scale()) > MAX_LENGTH ? null : number;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /**
   * Settles most printed doubles with no parsing: whether some double lies well within half of the
   * last digit. False proves nothing.
   */
  private static boolean isNearADouble(JsonCursor cursor) {
    if (cursor.hasExponent || cursor.fractionDigits > Digits.MAX_EXACT_DOUBLE_POWER) {
      return false;
    }
    long digits = 0;
    for (int at = cursor.textStart; at < cursor.textEnd; at++) {
      if (cursor.text[at] >= '0') {
        digits = 10 * digits + (cursor.text[at] - '0');
        if (digits >= Digits.powerOfTen(SAFE_DIGITS + 2)) {
          return false;
        }
      }
    }
    double power = Digits.doublePowerOfTen(cursor.fractionDigits);
    double high = (double) digits;
    double low = (double) (digits - (long) high);
    double rough = high / power;
    double refined = rough - (Math.fma(rough, power, -high) - low) / power;
    return Math.abs(Math.fma(refined, power, -high) - low) < 0.499;
  }

  /** Whether the nearest double, written with as many digits, is the number just read. */
  private static boolean fitsDouble(JsonCursor cursor) {
    String text = cursor.string();
    if (text.length() > MAX_LENGTH) {
      return false;
    }
    double nearest = NumberInput.parseDouble(text, true);
    if (cursor.fractionDigits == 0 && !cursor.hasExponent && Math.abs(nearest) < 0x1p53) {
      return true;
    }
    String shortest = NumberOutput.toString(nearest, true);
    if (shortest.equals(text)) {
      return true;
    }
    BigDecimal number = exact(cursor);
    if (number == null || !Double.isFinite(nearest)) {
      return false;
    }
    return new BigDecimal(shortest).compareTo(number) == 0
        || (number.precision() <= SAFE_DIGITS + 2
            && new BigDecimal(nearest).round(new MathContext(number.precision())).compareTo(number)
                == 0);
  }

  /** Adds NaN or an infinity, which only a double holds. */
  void addNotFinite() {
    integers = false;
    wholeDigits = Integer.MAX_VALUE;
  }

  void merge(Numbers other) {
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    scale = Math.max(scale, other.scale);
    integers &= other.integers;
    fitLong &= other.fitLong;
    fitDouble &= other.fitDouble;
  }

  boolean fitDouble() {
    return fitDouble;
  }

  /** Loose bounds, for numbers that a double would round, so that no other file makes them one. */
  ColumnClaims claims() {
    DataType type = type();
    if (fitDouble || !type.isNumeric()) {
      return ColumnClaims.NONE;
    }
    long unknown = ColumnClaims.UNKNOWN;
    if (type.isInteger()) {
      return new ColumnClaims(unknown, unknown, Long.MIN_VALUE, Long.MAX_VALUE);
    }
    BigDecimal most = new BigDecimal(new BigInteger("9".repeat(type.precision())), type.scale());
    return new ColumnClaims(unknown, unknown, most.negate(), most);
  }

  DataType type() {
    if (integers ? fitLong : fitDouble) {
      return integers ? DataType.BIGINT : DataType.DOUBLE;
    }
    return wholeDigits + scale <= DataType.MAX_PRECISION
        ? DataType.decimal((int) (wholeDigits + scale), (int) scale)
        : DataType.VARCHAR;
  }
}
