package dev.basalt.tpch.data;

import java.math.BigDecimal;

/** A scale factor: about the size of the data in gigabytes. */
public record Scale(BigDecimal factor) {
  private static final BigDecimal SMALLEST = new BigDecimal("0.001");
  private static final BigDecimal LARGEST = new BigDecimal("10000");

  public Scale {
    if (factor.compareTo(SMALLEST) < 0 || factor.compareTo(LARGEST) > 0) {
      throw notAScale(factor.toString());
    }
    factor = factor.stripTrailingZeros();
  }

  public static Scale parse(String text) {
    try {
      return new Scale(new BigDecimal(text));
    } catch (NumberFormatException e) {
      throw notAScale(text);
    }
  }

  private static IllegalArgumentException notAScale(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not a scale; give a number from " + SMALLEST + " to " + LARGEST);
  }

  @Override
  public String toString() {
    return factor.toPlainString();
  }
}
