package dev.basalt.core.function.time;

/**
 * One piece of a format for dates and times.
 *
 * @param width the characters that the field is padded to; for a fraction, its digits
 * @param padding what fills the width, or nothing
 * @param text the literal text, or else the pattern as written, whose case a name follows
 */
record FormatItem(Field field, int width, String padding, String text) {
  /** What a piece shows. */
  enum Field {
    LITERAL,
    YEAR,
    YEAR_OF_ERA,
    SHORT_YEAR,
    ISO_YEAR,
    CENTURY,
    ERA,
    QUARTER,
    MONTH,
    MONTH_NAME,
    SHORT_MONTH_NAME,
    DAY,
    DAY_OF_YEAR,
    JULIAN_DAY,
    DAY_NAME,
    SHORT_DAY_NAME,
    WEEKDAY_FROM_0,
    WEEKDAY_FROM_1,
    ISO_WEEKDAY,
    ISO_WEEK,
    SUNDAY_WEEK,
    MONDAY_WEEK,
    WEEK_OF_YEAR,
    WEEK_OF_MONTH,
    HOUR,
    HOUR_OF_12,
    HALF_OF_DAY,
    MINUTE,
    SECOND,
    SECOND_OF_DAY,
    FRACTION,
    OFFSET,
    ZONE,
    SHORT_ZONE,
    /** The English suffix of the number before it. */
    ORDINAL
  }

  static FormatItem literal(String text) {
    return new FormatItem(Field.LITERAL, 0, "", text);
  }

  static FormatItem number(Field field, int width) {
    return new FormatItem(field, width, "0", "");
  }

  static FormatItem word(Field field) {
    return new FormatItem(field, 0, "", "");
  }

  FormatItem padded(String newPadding) {
    return new FormatItem(field, width, newPadding, text);
  }

  FormatItem writtenAs(String pattern) {
    return new FormatItem(field, width, padding, pattern);
  }
}
