package dev.basalt.core.function.time;

import static dev.basalt.core.function.Arguments.intervalAt;
import static dev.basalt.core.function.Arguments.longAt;
import static dev.basalt.core.function.Slot.BIGINT;
import static dev.basalt.core.function.Slot.DOUBLE;
import static dev.basalt.core.function.Slot.INTERVAL;
import static dev.basalt.core.type.Interval.MICROS_PER_DAY;

import dev.basalt.core.function.Declarer;
import dev.basalt.core.function.Slot;
import dev.basalt.core.text.DatePart;
import dev.basalt.core.type.Interval;
import dev.basalt.core.vector.DoubleVector;
import dev.basalt.core.vector.Vector;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Builds intervals from numbers, and moves amounts between their parts. */
public final class IntervalFunctions {
  private static final List<DatePart> MADE_OF =
      List.of(
          DatePart.YEAR,
          DatePart.MONTH,
          DatePart.WEEK,
          DatePart.DAY,
          DatePart.HOUR,
          DatePart.MINUTE,
          DatePart.SECOND);

  private IntervalFunctions() {}

  public static void declare(Declarer function) {
    ofUnits(function, "to_millennia", DatePart.MILLENNIUM, "2000 years");
    ofUnits(function, "to_centuries", DatePart.CENTURY, "200 years");
    ofUnits(function, "to_decades", DatePart.DECADE, "20 years");
    ofUnits(function, "to_years", DatePart.YEAR, "2 years");
    ofUnits(function, "to_quarters", DatePart.QUARTER, "6 months");
    ofUnits(function, "to_months", DatePart.MONTH, "2 months");
    ofUnits(function, "to_weeks", DatePart.WEEK, "14 days");
    ofUnits(function, "to_days", DatePart.DAY, "2 days");
    ofUnits(function, "to_hours", DatePart.HOUR, "02:00:00");
    ofUnits(function, "to_minutes", DatePart.MINUTE, "00:02:00");
    ofUnits(function, "to_seconds", DatePart.SECOND, "00:00:02");
    ofUnits(function, "to_milliseconds", DatePart.MILLISECOND, "00:00:00.002");
    ofUnits(function, "to_microseconds", DatePart.MICROSECOND, "00:00:00.000002");
    if (function.named("make_interval")) {
      function
          .describe(
              "An interval of years, months, weeks, days, hours, minutes and seconds; any may be left off the end.")
          .example("make_interval(1, 2, 0, 3)", "1 year 2 months 3 days");
      for (int count = 1; count <= MADE_OF.size(); count++) {
        Slot[] amounts = new Slot[count];
        Arrays.setAll(amounts, i -> MADE_OF.get(i) == DatePart.SECOND ? DOUBLE : BIGINT);
        TimeOperators.giving(function.takes(amounts), IntervalFunctions::make);
      }
    }
    if (function.named("justify_hours")) {
      function
          .describe("Turns each 24 hours into a day.")
          .example("justify_hours(INTERVAL '27 hours')", "1 day 03:00:00");
      adjusts(function, IntervalFunctions::justifyHours);
    }
    if (function.named("justify_days")) {
      function
          .describe("Turns each 30 days into a month.")
          .example("justify_days(INTERVAL '35 days')", "1 month 5 days");
      adjusts(function, IntervalFunctions::justifyDays);
    }
    if (function.named("justify_interval")) {
      function
          .describe("Turns hours into days and days into months, and gives all parts one sign.")
          .example("justify_interval(INTERVAL '1 month -1 hour')", "29 days 23:00:00");
      adjusts(function, IntervalFunctions::justify);
    }
  }

  private static void ofUnits(Declarer function, String name, DatePart unit, String two) {
    if (function.named(name)) {
      function
          .describe("An interval of so many " + name.substring("to_".length()) + ".")
          .example(name + "(2)", two);
      Slot amount = unit == DatePart.SECOND || unit == DatePart.MILLISECOND ? DOUBLE : BIGINT;
      TimeOperators.giving(
          function.takes(amount), (arguments, row) -> units(unit, arguments[0], row));
    }
  }

  private static Interval units(DatePart unit, Vector amounts, int row) {
    return amounts instanceof DoubleVector fractions
        ? TimeArithmetic.timesFraction(unit.length(), fractions.get(row))
        : TimeArithmetic.times(unit.length(), longAt(amounts, row));
  }

  private static Interval make(Vector[] arguments, int row) {
    Interval total = new Interval(0, 0, 0);
    for (int i = 0; i < arguments.length; i++) {
      total = TimeArithmetic.add(total, units(MADE_OF.get(i), arguments[i], row));
    }
    return total;
  }

  private static void adjusts(Declarer function, UnaryOperator<Interval> adjustment) {
    TimeOperators.giving(
        function.takes(INTERVAL),
        (arguments, row) -> adjustment.apply(intervalAt(arguments[0], row)));
  }

  private static Interval justifyHours(Interval span) {
    long days = span.days() + span.micros() / MICROS_PER_DAY;
    long micros = span.micros() % MICROS_PER_DAY;
    long borrowed = borrowed(days, micros);
    return checked(span.months(), days - borrowed, micros + borrowed * MICROS_PER_DAY);
  }

  private static Interval justifyDays(Interval span) {
    long days = (long) span.months() * Interval.DAYS_PER_MONTH + span.days();
    return checked(days / Interval.DAYS_PER_MONTH, days % Interval.DAYS_PER_MONTH, span.micros());
  }

  private static Interval justify(Interval span) {
    long days =
        (long) span.months() * Interval.DAYS_PER_MONTH
            + span.days()
            + span.micros() / MICROS_PER_DAY;
    long micros = span.micros() % MICROS_PER_DAY;
    long borrowed = borrowed(days, micros);
    days -= borrowed;
    return checked(
        days / Interval.DAYS_PER_MONTH,
        days % Interval.DAYS_PER_MONTH,
        micros + borrowed * MICROS_PER_DAY);
  }

  /** The day that must become time if the two are to have one sign. */
  private static long borrowed(long days, long micros) {
    return Long.signum(days) == -Long.signum(micros) ? Long.signum(days) : 0;
  }

  private static Interval checked(long months, long days, long micros) {
    if (months != (int) months || days != (int) days) {
      throw TimeArithmetic.outOfRange();
    }
    return new Interval((int) months, (int) days, micros);
  }
}
