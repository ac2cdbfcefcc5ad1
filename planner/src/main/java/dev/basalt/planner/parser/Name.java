package dev.basalt.planner.parser;

import dev.basalt.core.text.Suggestions;
import java.util.Collection;

/** A name as it was written, and its offset in the text. */
public record Name(String text, int offset) {
  /** The same for two names exactly when they are equal, ignoring case. */
  public static String key(String name) {
    StringBuilder key = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i += Character.charCount(name.codePointAt(i))) {
      key.appendCodePoint(Character.toLowerCase(Character.toUpperCase(name.codePointAt(i))));
    }
    return key.toString();
  }

  /** The end of an error's message, naming the nearest candidate if any is near. */
  public static String suggest(String name, Collection<String> candidates) {
    return Suggestions.nearest(name, candidates)
        .map(nearest -> "; did you mean " + Source.quote(nearest) + "?")
        .orElse("");
  }

  /** The name as SQL text that reads back the same. */
  public static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
