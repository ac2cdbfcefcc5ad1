package dev.basalt.core.function.regex;

import com.google.re2j.Matcher;
import dev.basalt.core.vector.BytesVector;
import org.jspecify.annotations.Nullable;

/** The matches of a pattern in one row, from left to right. The row is decoded only if needed. */
final class Matches {
  private final Regex regex;
  private final BytesVector texts;
  private final int row;
  private final boolean isHopeless;
  private @Nullable String text;
  private @Nullable Matcher matcher;
  private int from;

  Matches(Regex regex, BytesVector texts, int row) {
    this.regex = regex;
    this.texts = texts;
    this.row = row;
    this.isHopeless = !regex.mayMatch(texts, row);
  }

  /** Starts the search after so many characters. */
  Matches skipping(long characters) {
    from =
        characters > text().codePointCount(0, text().length())
            ? text().length() + 1
            : text().offsetByCodePoints(0, (int) characters);
    return this;
  }

  boolean next() {
    if (isHopeless || from > text().length() || !matcher().find(from)) {
      return false;
    }
    from = matcher().end();
    if (matcher().start() == from) {
      // The matcher's own step could land inside a surrogate pair.
      from += from < text().length() ? Character.charCount(text().codePointAt(from)) : 1;
    }
    return true;
  }

  /** Moves on by so many matches, and says whether there were enough. */
  boolean advance(long count) {
    for (long left = count; left > 0; left--) {
      if (!next()) {
        return false;
      }
    }
    return true;
  }

  String text() {
    if (text == null) {
      text = texts.getString(row);
    }
    return text;
  }

  private Matcher matcher() {
    if (matcher == null) {
      matcher = regex.pattern().matcher(text());
    }
    return matcher;
  }

  int groupCount() {
    return regex.pattern().groupCount();
  }

  /** The group's text, or null if the pattern lacks it or it took no part. Group 0 is the match. */
  @Nullable String group(long group) {
    return group < 0 || group > groupCount() ? null : matcher().group((int) group);
  }

  int start(int group) {
    return matcher().start(group);
  }

  int end(int group) {
    return matcher().end(group);
  }

  /** The number of code points before an index into the text. */
  int charactersBefore(int index) {
    return text().codePointCount(0, index);
  }
}
