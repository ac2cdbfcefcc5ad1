package dev.basalt.core.function.time;

import static dev.basalt.core.function.time.FormatItem.literal;
import static dev.basalt.core.function.time.FormatItem.number;
import static dev.basalt.core.function.time.FormatItem.word;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.function.time.FormatItem.Field;
import dev.basalt.core.text.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the two languages of formats: strftime's and to_char's. */
final class TimeFormats {
  private static final int LONGEST_PATTERN = 5;
  private static final int LONGEST_NAME = 9;

  private TimeFormats() {}

  static List<FormatItem> ofPercents(String format) {
    List<FormatItem> items = new ArrayList<>();
    int at = 0;
    while (at < format.length()) {
      if (format.charAt(at) != '%') {
        at = addLiteral(format, at, items);
        continue;
      }
      boolean unpadded = format.startsWith("%-", at);
      at += unpadded ? 2 : 1;
      char letter = at < format.length() ? format.charAt(at++) : ' ';
      switch (letter) {
        case 'c' -> items.addAll(ofPercents("%F %T"));
        case 'F', 'x' -> items.addAll(ofPercents("%Y-%m-%d"));
        case 'T', 'X' -> items.addAll(ofPercents("%H:%M:%S"));
        default ->
            items.add(unpadded ? percent(letter, format).padded("") : percent(letter, format));
      }
    }
    return items;
  }

  private static FormatItem percent(char letter, String format) {
    return switch (letter) {
      case 'Y' -> number(Field.YEAR, 4);
      case 'y' -> number(Field.SHORT_YEAR, 2);
      case 'G' -> number(Field.ISO_YEAR, 4);
      case 'm' -> number(Field.MONTH, 2);
      case 'B' -> word(Field.MONTH_NAME);
      case 'b', 'h' -> word(Field.SHORT_MONTH_NAME);
      case 'd' -> number(Field.DAY, 2);
      case 'j' -> number(Field.DAY_OF_YEAR, 3);
      case 'A' -> word(Field.DAY_NAME);
      case 'a' -> word(Field.SHORT_DAY_NAME);
      case 'w' -> number(Field.WEEKDAY_FROM_0, 1);
      case 'u' -> number(Field.ISO_WEEKDAY, 1);
      case 'V' -> number(Field.ISO_WEEK, 2);
      case 'U' -> number(Field.SUNDAY_WEEK, 2);
      case 'W' -> number(Field.MONDAY_WEEK, 2);
      case 'H' -> number(Field.HOUR, 2);
      case 'I' -> number(Field.HOUR_OF_12, 2);
      case 'p' -> word(Field.HALF_OF_DAY);
      case 'M' -> number(Field.MINUTE, 2);
      case 'S' -> number(Field.SECOND, 2);
      case 'g' -> number(Field.FRACTION, 3);
      case 'f' -> number(Field.FRACTION, 6);
      case 'n' -> number(Field.FRACTION, 9);
      case 'z' -> word(Field.OFFSET);
      case 'Z' -> word(Field.ZONE);
      case 'e' -> number(Field.DAY, 2).padded(" ");
      case '%' -> literal("%");
      default ->
          throw ErrorCode.INVALID_DATETIME_FORMAT.exception(
              "The format "
                  + ValueText.quote(format)
                  + " has the unknown specifier "
                  + ValueText.quote("%" + letter)
                  + "; write %% for a percent sign");
    };
  }

  static List<FormatItem> ofTemplate(String format) {
    List<FormatItem> items = new ArrayList<>();
    boolean unpadded = false;
    int at = 0;
    while (at < format.length()) {
      if (format.regionMatches(true, at, "FM", 0, 2)) {
        unpadded = true;
        at += 2;
      } else if (format.charAt(at) == '"') {
        at = addQuoted(format, at + 1, items);
      } else {
        at = addPattern(format, at, unpadded, items);
        unpadded = false;
      }
    }
    return items;
  }

  private static int addQuoted(String format, int start, List<FormatItem> items) {
    int at = start;
    while (at < format.length() && format.charAt(at) != '"') {
      at =
          addLiteral(
              format, format.charAt(at) == '\\' && at + 1 < format.length() ? at + 1 : at, items);
    }
    return at + 1;
  }

  private static int addPattern(String format, int at, boolean unpadded, List<FormatItem> items) {
    for (int end = Math.min(format.length(), at + LONGEST_PATTERN); end > at; end--) {
      String pattern = format.substring(at, end);
      FormatItem item = template(pattern.toUpperCase(Locale.ROOT));
      if (item != null && (item.field() != Field.ORDINAL || endsWithNumber(items))) {
        items.add((unpadded ? item.padded("") : item).writtenAs(pattern));
        return end;
      }
    }
    return addLiteral(format, at, items);
  }

  private static boolean endsWithNumber(List<FormatItem> items) {
    return !items.isEmpty() && items.get(items.size() - 1).width() > 0;
  }

  private static @Nullable FormatItem template(String pattern) {
    return switch (pattern) {
      case "YYYY" -> number(Field.YEAR_OF_ERA, 4);
      case "YYY" -> number(Field.SHORT_YEAR, 3);
      case "YY" -> number(Field.SHORT_YEAR, 2);
      case "Y" -> number(Field.SHORT_YEAR, 1);
      case "IYYY" -> number(Field.ISO_YEAR, 4);
      case "CC" -> number(Field.CENTURY, 2);
      case "AD", "BC" -> word(Field.ERA);
      case "Q" -> number(Field.QUARTER, 1);
      case "MM" -> number(Field.MONTH, 2);
      case "MON" -> word(Field.SHORT_MONTH_NAME);
      case "DD" -> number(Field.DAY, 2);
      case "DDD" -> number(Field.DAY_OF_YEAR, 3);
      case "J" -> number(Field.JULIAN_DAY, 1);
      case "DY" -> word(Field.SHORT_DAY_NAME);
      case "D" -> number(Field.WEEKDAY_FROM_1, 1);
      case "ID" -> number(Field.ISO_WEEKDAY, 1);
      case "IW" -> number(Field.ISO_WEEK, 2);
      case "WW" -> number(Field.WEEK_OF_YEAR, 2);
      case "W" -> number(Field.WEEK_OF_MONTH, 1);
      case "HH24" -> number(Field.HOUR, 2);
      case "HH", "HH12" -> number(Field.HOUR_OF_12, 2);
      case "AM", "PM", "A.M.", "P.M." -> word(Field.HALF_OF_DAY);
      case "MI" -> number(Field.MINUTE, 2);
      case "SS" -> number(Field.SECOND, 2);
      case "SSSS", "SSSSS" -> number(Field.SECOND_OF_DAY, 1);
      case "MS" -> number(Field.FRACTION, 3);
      case "US" -> number(Field.FRACTION, 6);
      case "OF" -> word(Field.OFFSET);
      case "TZ" -> word(Field.SHORT_ZONE);
      case "TH" -> word(Field.ORDINAL);
      case "FF1", "FF2", "FF3", "FF4", "FF5", "FF6" ->
          number(Field.FRACTION, pattern.charAt(2) - '0');
      case "MONTH" -> number(Field.MONTH_NAME, LONGEST_NAME).padded(" ");
      case "DAY" -> number(Field.DAY_NAME, LONGEST_NAME).padded(" ");
      case "TZH", "TZM", "RM", "IYY", "IY", "IDDD", "Y,YYY" ->
          throw ErrorCode.INVALID_DATETIME_FORMAT.exception(
              "The pattern "
                  + pattern
                  + " is not supported; use OF, MM, IYYY or YYYY, or put text in double quotes");
      default -> null;
    };
  }

  private static int addLiteral(String format, int at, List<FormatItem> items) {
    int end = format.offsetByCodePoints(at, 1);
    items.add(literal(format.substring(at, end)));
    return end;
  }
}
