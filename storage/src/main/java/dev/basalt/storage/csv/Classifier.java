package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.basalt.core.text.Gregorian;
import java.util.Locale;

/** Tells what values look like, and adds them to profiles. For one thread. */
final class Classifier {
  private static final int LONGEST_WORD = "+infinity".length();

  private final int decimal;
  private final int thousands;
  private final WrittenNumber number = new WrittenNumber();
  private final WrittenTime time = new WrittenTime();
  private boolean doubtful;

  Classifier(ReadOptions options) {
    this.decimal = options.decimalSeparator;
    this.thousands = options.thousands;
  }

  /** Adds a value to the profile's particulars. The caller counts it under the kind returned. */
  ColumnProfile.Kind add(byte[] data, int start, int end, ColumnProfile profile) {
    doubtful = false;
    if (time.scan(data, start, end)) {
      if (!time.hasDate) {
        return ColumnProfile.Kind.TIME;
      }
      if (profile.dates.add(time)) {
        doubtful = time.separator != 0 && profile.dates.orderMatters;
        return ColumnProfile.Kind.DATE;
      }
    }
    boolean point = decimal != ',' && number.scan(data, start, end, '.', thousands);
    if (point && !number.code && number.scale == 0 && number.grouping != ',') {
      profile.neutral.add(number);
      return ColumnProfile.Kind.NUMBER;
    }
    boolean code = point && number.code;
    if (point) {
      profile.withPoint.add(number);
    }
    boolean comma = decimal != '.' && number.scan(data, start, end, ',', thousands);
    if (comma) {
      profile.withComma.add(number);
      code |= number.code;
    }
    doubtful = point ? comma : comma && number.scale == 0 && number.grouping == '.';
    if (point || comma) {
      return code ? ColumnProfile.Kind.CODE : ColumnProfile.Kind.NUMBER;
    }
    return end - start <= LONGEST_WORD ? word(data, start, end, profile) : ColumnProfile.Kind.TEXT;
  }

  /** Whether the last value could be read in two ways. */
  boolean wasDoubtful() {
    return doubtful;
  }

  /** Adds the value if it is a short, plain number that has one reading; the usual case. */
  boolean addPlainNumber(byte[] data, int start, int end, ColumnProfile profile) {
    int first = data[start] == '-' ? start + 1 : start;
    int point = end;
    long value = 0;
    for (int at = first; at < end; at++) {
      char digit = (char) (data[at] - '0');
      if (digit <= 9) {
        value = 10 * value + digit;
      } else if (data[at] == '.' && point == end) {
        point = at;
      } else {
        return false;
      }
    }
    int whole = point - first;
    if (whole <= 0
        || end - first > NumberProfile.SAFE_DIGITS
        || (whole > 1 && data[first] == '0')) {
      return false;
    }
    if (point == end) {
      profile.neutral.addShort(whole, 0);
      profile.neutral.include(first > start ? -value : value);
      return true;
    }
    int scale = end - point - 1;
    if (scale == 0 || decimal == ',' || (scale == 3 && whole <= 3 && decimal != '.')) {
      return false;
    }
    profile.withPoint.addShort(whole, scale);
    return true;
  }

  /** Whether the value is a date written YYYY-MM-DD, which adds nothing to the particulars. */
  static boolean isIsoDate(byte[] data, int start, int end) {
    if (end - start != 10 || data[start + 4] != '-' || data[start + 7] != '-') {
      return false;
    }
    int century = twoDigits(data, start);
    int year = twoDigits(data, start + 2);
    int month = twoDigits(data, start + 5);
    int day = twoDigits(data, start + 8);
    return ((century - 1) | year | (month - 1) | (12 - month) | (day - 1)) >= 0
        && (day <= 28 || day <= Gregorian.lengthOfMonth(100 * century + year, month));
  }

  private static int twoDigits(byte[] data, int at) {
    int tens = data[at] - '0';
    int ones = data[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : 10 * tens + ones;
  }

  private static ColumnProfile.Kind word(byte[] data, int start, int end, ColumnProfile profile) {
    switch (new String(data, start, end - start, ISO_8859_1).toLowerCase(Locale.ROOT)) {
      case "true", "false" -> {
        profile.sawTrue = true;
        profile.sawFalse = true;
      }
      case "t", "yes" -> profile.sawTrue = true;
      case "f", "no" -> profile.sawFalse = true;
      case "nan", "-nan", "inf", "+inf", "-inf", "infinity", "+infinity", "-infinity" -> {
        return ColumnProfile.Kind.NON_FINITE;
      }
      default -> {
        return ColumnProfile.Kind.TEXT;
      }
    }
    return ColumnProfile.Kind.BOOLEAN;
  }
}
