package dev.basalt.storage.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
    if (addPlainNumber(data, start, end, profile)) {
      return ColumnProfile.Kind.NUMBER;
    }
    if (time.scan(data, start, end)) {
      profile.finerThanMicros |= time.finerThanMicros;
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
    // A point before other than three digits is no thousands separator.
    boolean comma =
        decimal != '.'
            && !(point && number.scale > 0 && number.scale != 3)
            && number.scan(data, start, end, ',', thousands);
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
    long plain = PlainValues.number(data, start, end);
    if (plain == PlainValues.NONE) {
      return false;
    }
    int first = data[start] == '-' ? start + 1 : start;
    int scale = PlainValues.scale(plain);
    int whole = scale == 0 ? end - first : end - first - scale - 1;
    if (data[first] == '0' && whole > 1) {
      return false;
    }
    if (scale == 0) {
      profile.neutral.addShort(whole, 0);
      profile.neutral.include(
          first > start ? -PlainValues.magnitude(plain) : PlainValues.magnitude(plain));
      return true;
    }
    if (decimal == ',' || (scale == 3 && whole <= 3 && decimal != '.')) {
      return false;
    }
    profile.withPoint.addShort(whole, scale);
    return true;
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
