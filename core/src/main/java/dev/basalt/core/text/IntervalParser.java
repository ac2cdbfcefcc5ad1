package dev.basalt.core.text;

import dev.basalt.core.error.BasaltException;
import dev.basalt.core.type.DataType;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.IntervalVector;
import dev.basalt.core.vector.Vector;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a run of terms as PostgreSQL does: {@code 1.5 weeks}, years and months as {@code 1-2}, a
 * time as {@code 02:00:00}, and perhaps {@code ago}. A bare number is days before a time, and
 * seconds at the end. Each term has its own sign. ISO 8601's {@code P1Y2M3DT4H5M6S} is read too.
 */
final class IntervalParser implements ValueParser {
  private static final Pattern TERM =
      Pattern.compile(
          "\\s*+(?<sign>[+-]?)\\s*+(?:"
              + "(?<years>\\d{1,20}+)-(?<months>\\d\\d?+)(?=\\s|$)"
              + "|(?<hours>\\d{1,20}+):(?<minutes>[0-5]?\\d)"
              + "(?::(?<seconds>[0-5]?\\d(?:\\.\\d{1,20}+)?))?(?=\\s|$)"
              + "|(?<amount>\\d{1,20}+(?:\\.\\d{0,20}+)?+|\\.\\d{1,20}+)"
              + "(?:\\s*+(?<unit>[a-z]++),?|(?<beforeTime>(?=\\s++[+-]?\\d++:))|$))");

  private static final String AMOUNT = "([+-]?\\d{1,20}+(?:\\.\\d{1,20}+)?+)";
  private static final Pattern ISO =
      Pattern.compile(
          "[+-]?p(?!$)(?:#y)?(?:#m)?(?:#w)?(?:#d)?(?:t(?!$)(?:#h)?(?:#m)?(?:#s)?)?"
              .replace("#", AMOUNT));
  private static final List<DatePart> ISO_UNITS =
      List.of(
          DatePart.YEAR,
          DatePart.MONTH,
          DatePart.WEEK,
          DatePart.DAY,
          DatePart.HOUR,
          DatePart.MINUTE,
          DatePart.SECOND);

  @Override
  public void append(byte[] data, int start, int end, Vector into) {
    String text = Utf8.string(data, start, end);
    try {
      ((IntervalVector) into).append(parse(text));
    } catch (ArithmeticException e) {
      throw BadText.timeOutOfRange(
          text, DataType.INTERVAL, "months and days must fit in 32 bits, and microseconds in 64");
    }
  }

  private static Interval parse(String text) {
    String terms = text.strip().toLowerCase(Locale.ROOT);
    Matcher iso = ISO.matcher(terms);
    if (iso.matches()) {
      return iso(iso, terms.startsWith("-"));
    }
    boolean ago = terms.endsWith(" ago");
    int at = terms.startsWith("@") ? 1 : 0;
    int end = (ago ? terms.substring(0, terms.length() - 3).stripTrailing() : terms).length();
    Matcher term = TERM.matcher(terms);
    Total total = new Total();
    do {
      if (!term.region(at, end).lookingAt()) {
        throw malformed(text);
      }
      total.negative = term.group("sign").equals("-") != ago;
      add(term, total, text);
      at = term.end();
    } while (at < end);
    return total.interval();
  }

  private static Interval iso(Matcher amounts, boolean negative) {
    Total total = new Total();
    total.negative = negative;
    for (int unit = 0; unit < ISO_UNITS.size(); unit++) {
      String amount = amounts.group(unit + 1);
      if (amount != null) {
        total.add(amount, ISO_UNITS.get(unit));
      }
    }
    return total.interval();
  }

  private static void add(Matcher term, Total total, String text) {
    if (term.group("years") != null) {
      if (Integer.parseInt(term.group("months")) > 11) {
        throw BadText.timeOutOfRange(text, DataType.INTERVAL, "in years-months, 11 is the most");
      }
      total.add(term.group("years"), DatePart.YEAR);
      total.add(term.group("months"), DatePart.MONTH);
    } else if (term.group("hours") != null) {
      total.add(term.group("hours"), DatePart.HOUR);
      total.add(term.group("minutes"), DatePart.MINUTE);
      if (term.group("seconds") != null) {
        total.add(term.group("seconds"), DatePart.SECOND);
      }
    } else if (term.group("unit") == null) {
      total.add(
          term.group("amount"), term.group("beforeTime") == null ? DatePart.SECOND : DatePart.DAY);
    } else {
      DatePart unit = DatePart.named(term.group("unit"));
      if (unit == null || !unit.isUnit()) {
        throw malformed(text);
      }
      total.add(term.group("amount"), unit);
    }
  }

  private static BasaltException malformed(String text) {
    return BadText.malformed(
        text, DataType.INTERVAL, "a form such as '3 months', '1 day 02:00:00', '1-2' or 'P1DT2H'");
  }

  /** The terms so far. A fraction of a month spills into days, and of a day into microseconds. */
  private static final class Total {
    private boolean negative;
    private BigDecimal months = BigDecimal.ZERO;
    private BigDecimal days = BigDecimal.ZERO;
    private BigDecimal micros = BigDecimal.ZERO;

    void add(String digits, DatePart unit) {
      BigDecimal amount = negative ? new BigDecimal(digits).negate() : new BigDecimal(digits);
      Interval length = unit.length();
      BigDecimal exactMonths = times(amount, length.months());
      if (length.months() >= 12) {
        exactMonths = exactMonths.setScale(0, RoundingMode.HALF_EVEN);
      }
      BigDecimal exactDays =
          times(amount, length.days()).add(times(fraction(exactMonths), Interval.DAYS_PER_MONTH));
      months = months.add(exactMonths.setScale(0, RoundingMode.DOWN));
      days = days.add(exactDays.setScale(0, RoundingMode.DOWN));
      micros =
          micros
              .add(times(amount, length.micros()))
              .add(times(fraction(exactDays), Interval.MICROS_PER_DAY));
    }

    Interval interval() {
      return new Interval(
          months.intValueExact(),
          days.intValueExact(),
          micros.setScale(0, RoundingMode.HALF_UP).longValueExact());
    }

    private static BigDecimal times(BigDecimal amount, long factor) {
      return amount.multiply(BigDecimal.valueOf(factor));
    }

    private static BigDecimal fraction(BigDecimal amount) {
      return amount.remainder(BigDecimal.ONE);
    }
  }
}
