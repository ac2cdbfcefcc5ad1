package dev.basalt.planner.parser;

import dev.basalt.core.error.ErrorCode;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the standard's INTERVAL '1-2' YEAR TO MONTH into text that core casts: 1 year 2 month. */
final class IntervalUnits {
  private static final List<String> UNITS =
      List.of(
          "year",
          "month",
          "day",
          "hour",
          "minute",
          "second",
          "quarter",
          "week",
          "millisecond",
          "microsecond",
          "decade",
          "century");
  private static final int MONTH = 1;
  private static final int SECOND = 5;
  private static final Pattern FIELDS = Pattern.compile("([+-]?) ?([0-9.]+(?:[- :][0-9.]+){0,3})");

  private IntervalUnits() {}

  /** Reads any units after a literal, and gives the text of the whole. */
  static String text(Token literal, Tokens tokens) {
    int first = read(tokens);
    if (first < 0) {
      return literal.image;
    }
    if (!tokens.accept("to")) {
      return literal.image + " " + UNITS.get(first);
    }
    int last = read(tokens);
    if (last <= first || last > SECOND || (first <= MONTH && last > MONTH)) {
      throw tokens.expected("a range such as YEAR TO MONTH or DAY TO SECOND");
    }
    Matcher matcher = FIELDS.matcher(literal.image.strip());
    String[] fields = matcher.matches() ? matcher.group(2).split("[- :]", -1) : new String[0];
    if (fields.length != last - first + 1) {
      throw tokens
          .source()
          .error(
              ErrorCode.INVALID_DATETIME_FORMAT,
              literal.beginColumn - 1,
              "The interval needs one number for each unit from "
                  + UNITS.get(first)
                  + " to "
                  + UNITS.get(last));
    }
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < fields.length; i++) {
      text.add(matcher.group(1) + fields[i]).add(UNITS.get(first + i));
    }
    return text.toString();
  }

  /** Reads a unit, and gives the text of one of it. */
  static String oneUnit(Tokens tokens) {
    int unit = read(tokens);
    if (unit < 0) {
      throw tokens.expected("a unit such as DAY");
    }
    return "1 " + UNITS.get(unit);
  }

  private static int read(Tokens tokens) {
    for (int unit = 0; unit < UNITS.size(); unit++) {
      if (tokens.accept(UNITS.get(unit)) || tokens.accept(UNITS.get(unit) + "s")) {
        // The standard's precision says how many digits may be written; any number may.
        TypeNames.length(tokens, 0);
        return unit;
      }
    }
    return -1;
  }
}
