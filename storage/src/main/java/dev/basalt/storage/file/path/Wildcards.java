package dev.basalt.storage.file.path;

import java.util.Arrays;

/** Matches one name against a pattern of {@code *}, {@code ?} and {@code [..]}. */
final class Wildcards {
  private final int[] pattern;

  Wildcards(String pattern) {
    this.pattern = pattern.codePoints().toArray();
  }

  static boolean occurIn(String text) {
    return text.chars().anyMatch(character -> "*?[".indexOf(character) >= 0);
  }

  /** Only the last star is ever tried again, so the time is at most the product of the lengths. */
  boolean match(String text) {
    int[] name = text.codePoints().toArray();
    int place = 0;
    int afterStar = -1;
    int starEnd = 0;
    int next = 0;
    while (next < name.length) {
      if (place < pattern.length && pattern[place] == '*') {
        afterStar = ++place;
        starEnd = next;
        continue;
      }
      int following = place < pattern.length ? accept(place, name[next]) : -1;
      if (following >= 0) {
        place = following;
        next++;
      } else if (afterStar >= 0) {
        place = afterStar;
        next = ++starEnd;
      } else {
        return false;
      }
    }
    return Arrays.stream(pattern, place, pattern.length).allMatch(rest -> rest == '*');
  }

  /** The place after the pattern's item at this place if it takes the character, or else -1. */
  private int accept(int place, int character) {
    if (pattern[place] == '[') {
      boolean negated =
          place + 1 < pattern.length && (pattern[place + 1] == '!' || pattern[place + 1] == '^');
      int first = place + (negated ? 2 : 1);
      int close = first + 1;
      while (close < pattern.length && pattern[close] != ']') {
        close++;
      }
      if (close < pattern.length) {
        return inSet(first, close, character) != negated ? close + 1 : -1;
      }
    }
    return pattern[place] == '?' || pattern[place] == character ? place + 1 : -1;
  }

  private boolean inSet(int from, int to, int character) {
    int at = from;
    while (at < to) {
      boolean isRange = at + 2 < to && pattern[at + 1] == '-';
      if (pattern[at] <= character && character <= pattern[isRange ? at + 2 : at]) {
        return true;
      }
      at += isRange ? 3 : 1;
    }
    return false;
  }
}
