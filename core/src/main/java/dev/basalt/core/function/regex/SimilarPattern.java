package dev.basalt.core.function.regex;

import dev.basalt.core.error.ErrorCode;
import dev.basalt.core.text.ValueText;

/** Translates the SQL standard's SIMILAR TO patterns into RE2's syntax. */
final class SimilarPattern {
  private SimilarPattern() {}

  /** The escape is one character, or empty for none. Fails with 22025 if it is misused. */
  static String translate(String pattern, String escape) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw ErrorCode.INVALID_ESCAPE_SEQUENCE.exception(
          "SIMILAR TO's escape must be one character or empty, not " + ValueText.quote(escape));
    }
    int escapeCharacter = escape.isEmpty() ? -1 : escape.codePointAt(0);
    int[] characters = pattern.codePoints().toArray();
    StringBuilder regex = new StringBuilder("(?s)");
    // Where the open bracket expression's first member is, or -1 outside one.
    int firstMember = -1;
    boolean inClassName = false;
    int at = 0;
    while (at < characters.length) {
      int character = characters[at++];
      int following = at < characters.length ? characters[at] : -1;
      if (character == escapeCharacter) {
        if (following < 0) {
          throw ErrorCode.INVALID_ESCAPE_SEQUENCE.exception(
              "The SIMILAR TO pattern %s ends with its escape character; double it to match it"
                  .formatted(ValueText.quote(pattern)));
        }
        // An escaped letter is a class such as \d, as in PostgreSQL.
        boolean isPlain =
            following > 127
                || (following == escapeCharacter && Character.isLetterOrDigit(following));
        regex.append(isPlain ? "" : "\\").appendCodePoint(following);
        at++;
      } else if (firstMember >= 0) {
        regex.append(character == '\\' ? "\\" : "").appendCodePoint(character);
        if (character == ']' && !inClassName && at - 1 > firstMember) {
          firstMember = -1;
        }
        inClassName = (inClassName && character != ']') || (character == '[' && following == ':');
      } else {
        firstMember = character != '[' ? -1 : following == '^' ? at + 1 : at;
        switch (character) {
          case '%' -> regex.append(".*");
          case '_' -> regex.append('.');
          case '.', '^', '$', '\\' -> regex.append('\\').appendCodePoint(character);
          case '(' -> regex.append("(?:");
          default -> regex.appendCodePoint(character);
        }
      }
    }
    return regex.toString();
  }
}
