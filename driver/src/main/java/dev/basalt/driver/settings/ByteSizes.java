package dev.basalt.driver.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory as text: 512MB, 1.5 GiB, or a share of the JVM's heap such as 40%. */
final class ByteSizes {
  private static final Pattern SIZE =
      Pattern.compile("([0-9]{1,19}(?:\\.[0-9]{1,19})?) *([A-Za-z]*|%)");

  private record Unit(String name, long bytes) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("TB", 1_000_000_000_000L),
          new Unit("GB", 1_000_000_000L),
          new Unit("MB", 1_000_000L),
          new Unit("TiB", 1L << 40),
          new Unit("GiB", 1L << 30),
          new Unit("MiB", 1L << 20),
          new Unit("KB", 1_000L),
          new Unit("KiB", 1L << 10),
          new Unit("B", 1));

  private ByteSizes() {}

  /** A share of the most heap that the JVM may take, in whole megabytes. */
  static long shareOfHeap(double percent) {
    long megabytes = (long) (Runtime.getRuntime().maxMemory() / 1e6 * percent / 100);
    return megabytes * 1_000_000;
  }

  static long parse(String text) {
    Matcher size = SIZE.matcher(text);
    long bytes = size.matches() ? bytes(new BigDecimal(size.group(1)), size.group(2)) : 0;
    if (bytes <= 0) {
      throw new IllegalArgumentException(
          "a positive size such as 512MB or 2GiB, or a share of the heap such as 40%");
    }
    return bytes;
  }

  /** Zero if the amount is not a size. */
  private static long bytes(BigDecimal amount, String unitName) {
    if (unitName.equals("%")) {
      return amount.doubleValue() <= 100 ? shareOfHeap(amount.doubleValue()) : 0;
    }
    for (Unit unit : UNITS) {
      if (unit.name().equalsIgnoreCase(unitName.isEmpty() ? "B" : unitName)) {
        BigInteger bytes = amount.multiply(BigDecimal.valueOf(unit.bytes())).toBigInteger();
        return bytes.bitLength() < Long.SIZE ? bytes.longValue() : 0;
      }
    }
    return 0;
  }

  /** Exact, so that the text reads back as the same size. */
  static String print(long bytes) {
    Unit unit = UNITS.stream().filter(each -> bytes % each.bytes() == 0).findFirst().orElseThrow();
    return bytes / unit.bytes() + unit.name();
  }
}
