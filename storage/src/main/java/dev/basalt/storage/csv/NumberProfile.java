package dev.basalt.storage.csv;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.basalt.core.type.DataType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** What a column's numbers need of a type, if they are read with one decimal separator. */
final class NumberProfile {
  /** Every number of so many digits comes back from a DOUBLE as it was written. */
  private static final int SAFE_DIGITS = 15;

  long count;
  int wholeDigits;
  int scale;

  /** How many have a fraction or an exponent. */
  long fractions;

  /** How many have a plain space between thousands, and how many a point or a comma. */
  long spaced;

  long punctuated;

  /** How many have their sign in brackets or at the end. */
  long bracketed;

  // The range of those that are whole and fit a long.
  long least = Long.MAX_VALUE;
  long most = Long.MIN_VALUE;

  private boolean adorned;
  private boolean exponent;
  private boolean beyondLong;

  /** Whether some number would not print as it was written, once it was a DOUBLE. */
  private boolean inexact;

  /** Whether some number is not even a DOUBLE's digits, printed at length. */
  private boolean lossy;

  /** Adds a plain number of at most {@link #SAFE_DIGITS} digits. */
  void addShort(int whole, int fraction) {
    count++;
    wholeDigits = Math.max(wholeDigits, whole);
    scale = Math.max(scale, fraction);
    fractions += fraction > 0 ? 1 : 0;
  }

  void include(long whole) {
    least = Math.min(least, whole);
    most = Math.max(most, whole);
  }

  void add(WrittenNumber number) {
    if (number.scale == 0 && !number.exponent) {
      includeWhole(number);
    }
    addShort(number.wholeDigits, number.scale);
    fractions += number.exponent && number.scale == 0 ? 1 : 0;
    adorned |= number.grouping != 0 || !number.plainSign;
    spaced += number.grouping == ' ' ? 1 : 0;
    punctuated += number.grouping == '.' || number.grouping == ',' ? 1 : 0;
    bracketed += number.bracketed ? 1 : 0;
    exponent |= number.exponent;
    if (number.exponent || number.wholeDigits + number.scale > SAFE_DIGITS) {
      addLong(number);
    }
  }

  private void includeWhole(WrittenNumber number) {
    if (number.wholeDigits <= DataType.MAX_LONG_PRECISION) {
      long magnitude = 0;
      for (int at = number.length - number.wholeDigits; at < number.length; at++) {
        magnitude = 10 * magnitude + (number.plain[at] - '0');
      }
      include(number.length > number.wholeDigits ? -magnitude : magnitude);
    } else if (!beyondLong) {
      BigInteger whole = new BigInteger(number.plainText());
      beyondLong = whole.bitLength() >= Long.SIZE;
      include(whole.longValue());
    }
  }

  private void addLong(WrittenNumber number) {
    String text = number.plainText();
    if (lossy) {
      return;
    }
    double nearest = NumberInput.parseDouble(text, true);
    if (Double.isInfinite(nearest)) {
      inexact = true;
      lossy = true;
      return;
    }
    String shortest = NumberOutput.toString(nearest, true);
    if (shortest.equals(text)) {
      return;
    }
    BigDecimal written = new BigDecimal(text);
    if (written.compareTo(new BigDecimal(shortest)) != 0) {
      inexact = true;
      MathContext digits = new MathContext(written.precision(), RoundingMode.HALF_EVEN);
      lossy = new BigDecimal(nearest).round(digits).compareTo(written) != 0;
    }
  }

  void add(NumberProfile other) {
    count += other.count;
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    scale = Math.max(scale, other.scale);
    fractions += other.fractions;
    adorned |= other.adorned;
    spaced += other.spaced;
    punctuated += other.punctuated;
    bracketed += other.bracketed;
    exponent |= other.exponent;
    beyondLong |= other.beyondLong;
    inexact |= other.inexact;
    lossy |= other.lossy;
  }

  /** Whether a cast reads them all as they stand. */
  boolean isPlain(int decimal) {
    return !adorned && (decimal == '.' || fractions == 0);
  }

  boolean fitsDouble() {
    return !inexact;
  }

  /** The type that rounds none of the numbers, which is VARCHAR if no other does. */
  DataType type(boolean withNonFinite) {
    boolean whole = fractions == 0 && !withNonFinite;
    if (whole && !beyondLong) {
      return DataType.BIGINT;
    }
    if (!whole && !inexact) {
      return DataType.DOUBLE;
    }
    if (!exponent && !withNonFinite && wholeDigits + scale <= DataType.MAX_PRECISION) {
      return DataType.decimal(whole ? DataType.MAX_PRECISION : wholeDigits + scale, scale);
    }
    return whole || lossy ? DataType.VARCHAR : DataType.DOUBLE;
  }
}
