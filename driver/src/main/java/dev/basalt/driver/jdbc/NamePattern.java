package dev.basalt.driver.jdbc;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A metadata call's pattern: % is any text, _ any character, and case is ignored as in SQL. */
final class NamePattern {
  static final char ESCAPE = '\\';

  private static final int ANY_TEXT = -1;
  private static final int ANY_CHARACTER = -2;

  private final int[] parts;

  /** Null matches every name. */
  NamePattern(@Nullable String pattern) {
    int[] given = fold(pattern == null ? "%" : pattern);
    IntStream.Builder parsed = IntStream.builder();
    for (int i = 0; i < given.length; i++) {
      if (given[i] == ESCAPE && i + 1 < given.length) {
        parsed.add(given[++i]);
      } else if (given[i] == '%') {
        parsed.add(ANY_TEXT);
      } else {
        parsed.add(given[i] == '_' ? ANY_CHARACTER : given[i]);
      }
    }
    this.parts = parsed.build().toArray();
  }

  boolean matches(String name) {
    int[] characters = fold(name);
    // Whether the parts so far match the name's first i characters.
    boolean[] matched = new boolean[characters.length + 1];
    matched[0] = true;
    for (int part : parts) {
      if (part == ANY_TEXT) {
        for (int i = 1; i < matched.length; i++) {
          matched[i] |= matched[i - 1];
        }
      } else {
        for (int i = characters.length; i > 0; i--) {
          matched[i] = matched[i - 1] && (part == ANY_CHARACTER || part == characters[i - 1]);
        }
        matched[0] = false;
      }
    }
    return matched[characters.length];
  }

  private static int[] fold(String text) {
    return text.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).toArray();
  }
}
