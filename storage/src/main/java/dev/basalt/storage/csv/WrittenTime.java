package dev.basalt.storage.csv;

import dev.basalt.core.text.Gregorian;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;

/** Reads a date, a time of day or both, as people and programs write them. For one thread. */
final class WrittenTime {
  static final long NO_DAY = Long.MIN_VALUE;

  private static final int MAX_LENGTH = 64;

  /** Two-digit years from this on are in the 1900s, as for strptime. */
  private static final int PIVOT = 69;

  // What the last successful scan found.
  boolean hasDate;
  boolean hasTime;
  boolean hasZone;
  boolean shortYear;
  boolean finerThanMicros;
  long time;
  int offsetSeconds;

  /** What parts a date whose order is open, or 0 if its spelling gives the order. */
  int separator;

  // The parts as written if the order is open, or else year, month and day.
  private int first;
  private int second;
  private int third;
  private boolean padded;

  private byte[] data = {};
  private int at;
  private int end;
  private int width;

  /** Returns whether the text has the form of one. Its date may still not exist. */
  boolean scan(byte[] text, int start, int limit) {
    if (limit - start < 4 || limit - start > MAX_LENGTH) {
      return false;
    }
    data = text;
    at = start;
    end = limit;
    hasZone = false;
    shortYear = false;
    finerThanMicros = false;
    separator = 0;
    time = 0;
    hasDate = data[start + 1] != ':' && data[start + 2] != ':';
    if (hasDate && !date()) {
      return false;
    }
    hasTime = at < end;
    if (!hasTime) {
      return true;
    }
    if (hasDate && !accept('T')) {
      accept(',');
      if (!spaces()) {
        return false;
      }
    }
    return clock() && (at == end || (hasDate && zone() && at == end));
  }

  /** The day, or {@link #NO_DAY}. The order matters only if there is a {@link #separator}. */
  long day(DateOrder order) {
    if (separator == 0) {
      return day(first, second, third);
    }
    return switch (order) {
      case DAY_FIRST -> day(year(third), second, first);
      case MONTH_FIRST -> day(year(third), first, second);
      case YEAR_FIRST -> shortYear && padded ? day(year(first), second, third) : NO_DAY;
    };
  }

  private static long day(int year, int month, int day) {
    return year < 1
            || month < 1
            || month > 12
            || day < 1
            || (day > 28 && day > Gregorian.lengthOfMonth(year, month))
        ? NO_DAY
        : Gregorian.day(year, month, day);
  }

  private int year(int written) {
    return shortYear ? written + (written < PIVOT ? 2000 : 1900) : written;
  }

  private boolean date() {
    if (isLetter()) {
      if (name(DayOfWeek.values()) > 0) {
        accept(',');
        spaces();
      }
      if (isLetter()) {
        return monthDayYear();
      }
    }
    first = number();
    int firstWidth = width;
    if (at == end || firstWidth == 0 || firstWidth == 3 || firstWidth > 4) {
      return false;
    }
    int mark = data[at];
    if (mark != '-' && mark != '/' && mark != '.') {
      return firstWidth <= 2 && dayMonthYear();
    }
    at++;
    if (isLetter() || (at < end && data[at] == ' ')) {
      return firstWidth <= 2 && dayMonthYear();
    }
    second = number();
    int secondWidth = width;
    if (secondWidth == 0 || secondWidth > 2 || !accept(mark)) {
      return false;
    }
    third = number();
    padded = firstWidth >= 2 && secondWidth == 2 && width >= 2;
    // Unpadded, 2024.1.5 is a version and 1-2-10 a score.
    if (firstWidth == 4) {
      return width <= 2 && (padded || mark != '.');
    }
    separator = mark;
    shortYear = width == 2;
    return width == 4 || (shortYear && (padded || mark == '/'));
  }

  private boolean dayMonthYear() {
    third = first;
    skipOrdinal();
    spaces();
    second = name(Month.values());
    return second > 0 && namedYear();
  }

  private boolean monthDayYear() {
    second = name(Month.values());
    if (second == 0 || !gap()) {
      return false;
    }
    third = number();
    boolean isDay = width <= 2;
    skipOrdinal();
    return isDay && namedYear();
  }

  private boolean namedYear() {
    if (!gap()) {
      return false;
    }
    int written = number();
    shortYear = width == 2;
    first = year(written);
    return shortYear || width == 4;
  }

  private boolean gap() {
    boolean mark = accept('-') || accept('/') || accept('.') || accept(',');
    return spaces() || mark;
  }

  private void skipOrdinal() {
    for (String suffix : List.of("ST", "ND", "RD", "TH")) {
      if (word(suffix, suffix.length())) {
        return;
      }
    }
  }

  /** The position, from 1, of the English name that comes next whole or cut short; or 0. */
  private int name(Enum<?>[] names) {
    for (int i = 0; i < names.length; i++) {
      if (word(names[i].name(), 3)) {
        return i + 1;
      }
    }
    return 0;
  }

  private boolean word(String capitals, int fewestLetters) {
    int start = at;
    while (at < end
        && at - start < capitals.length()
        && (data[at] & ~0x20) == capitals.charAt(at - start)) {
      at++;
    }
    boolean found = at - start >= fewestLetters && !isLetter();
    at = found ? at : start;
    return found;
  }

  private boolean clock() {
    int hour = number();
    if (width == 0 || width > 2 || !accept(':')) {
      return false;
    }
    int minute = number();
    if (width != 2) {
      return false;
    }
    int seconds = 0;
    long micros = 0;
    if (accept(':')) {
      seconds = number();
      if (width != 2) {
        return false;
      }
      if (accept('.') || accept(',')) {
        int start = at;
        for (long weight = 100_000; at < end && isDigit(); weight /= 10) {
          finerThanMicros |= weight == 0 && data[at] != '0';
          micros += weight * (data[at++] - '0');
        }
        if (at == start) {
          return false;
        }
      }
    }
    if (at < end) {
      spaces();
      boolean afternoon = word("PM", 2);
      if (afternoon || word("AM", 2)) {
        if (hour > 12) {
          return false;
        }
        hour = hour % 12 + (afternoon ? 12 : 0);
        spaces();
      }
    }
    time = ((hour * 60L + minute) * 60 + seconds) * Gregorian.MICROS_PER_SECOND + micros;
    return hour < 24 && minute < 60 && seconds < 60;
  }

  private boolean zone() {
    hasZone = true;
    offsetSeconds = 0;
    if ((accept('Z') || word("UTC", 3) || word("GMT", 3)) && at == end) {
      return true;
    }
    boolean west = accept('-');
    if (!west && !accept('+')) {
      return false;
    }
    int hours = number();
    int minutes = 0;
    int seconds = 0;
    if (width == 4) {
      minutes = hours % 100;
      hours /= 100;
    } else if (width != 1 && width != 2) {
      return false;
    } else if (accept(':')) {
      minutes = number();
      seconds = width == 2 && accept(':') ? number() : 0;
      if (width != 2) {
        return false;
      }
    }
    offsetSeconds = (west ? -1 : 1) * ((hours * 60 + minutes) * 60 + seconds);
    return hours < 16 && minutes < 60 && seconds < 60;
  }

  /** Reads up to nine digits, and leaves their count in {@link #width}. */
  private int number() {
    int value = 0;
    for (width = 0; width < 9 && at < end && isDigit(); width++) {
      value = 10 * value + (data[at++] - '0');
    }
    return value;
  }

  private boolean isDigit() {
    return data[at] >= '0' && data[at] <= '9';
  }

  private boolean isLetter() {
    return at < end && (data[at] | 0x20) >= 'a' && (data[at] | 0x20) <= 'z';
  }

  private boolean accept(int character) {
    boolean found = at < end && data[at] == character;
    at += found ? 1 : 0;
    return found;
  }

  private boolean spaces() {
    int start = at;
    while (at < end && data[at] == ' ') {
      at++;
    }
    return at > start;
  }
}
