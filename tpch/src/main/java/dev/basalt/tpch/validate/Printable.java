package dev.basalt.tpch.validate;

import static java.util.stream.Collectors.joining;

/** Spells out control characters, so that data shows in a message and cannot drive a terminal. */
public final class Printable {
  private Printable() {}

  /** Escapes all but the breaks between lines. */
  public static String lines(String text) {
    return text.lines().map(Printable::line).collect(joining("\n"));
  }

  static String line(String text) {
    StringBuilder printable = new StringBuilder();
    for (int index = 0; index < text.length(); index++) {
      char character = text.charAt(index);
      if (Character.isISOControl(character) || Character.getType(character) == Character.FORMAT) {
        printable.append(String.format("\\u%04x", (int) character));
      } else {
        printable.append(character);
      }
    }
    return printable.toString();
  }
}
