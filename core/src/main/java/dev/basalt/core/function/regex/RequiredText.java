package dev.basalt.core.function.regex;

/**
 * Finds plain text that every match of a pattern holds. Searching for it is far quicker than
 * matching, and turns most rows away. It gives up wherever a pattern is not simple.
 */
final class RequiredText {
  private final String pattern;
  private final StringBuilder run = new StringBuilder();
  private String longest = "";
  private int depth;
  private int at;

  private RequiredText(String pattern) {
    this.pattern = pattern;
  }

  /** For a valid pattern that respects case. Empty if none is found. */
  static String of(String pattern) {
    if (pattern.contains("|") || pattern.contains("(?") || pattern.contains("\\Q")) {
      return "";
    }
    RequiredText reader = new RequiredText(pattern);
    while (reader.at < pattern.length()) {
      reader.step();
    }
    reader.endRun();
    return reader.longest;
  }

  private void step() {
    char character = pattern.charAt(at++);
    switch (character) {
      case '\\' -> escape(pattern.charAt(at++));
      case '*', '?' -> dropLast();
      case '{' -> {
        dropLast();
        skipWhileIn("0123456789,");
      }
      case '[' -> skipClass();
      case '(', ')' -> {
        endRun();
        depth += character == '(' ? 1 : -1;
      }
      case '+', '.', '^', '$', '}' -> endRun();
      default -> add(character);
    }
  }

  private void escape(char character) {
    if (character < 128 && !Character.isLetterOrDigit(character)) {
      add(character);
      return;
    }
    endRun();
    if ("dDsSwWbBAz".indexOf(character) < 0) {
      at = pattern.length();
    }
  }

  private void add(char character) {
    if (depth == 0) {
      run.append(character);
    }
  }

  private void skipWhileIn(String characters) {
    while (at < pattern.length() && characters.indexOf(pattern.charAt(at)) >= 0) {
      at++;
    }
  }

  private void skipClass() {
    endRun();
    int close = pattern.indexOf(']', at);
    String members = pattern.substring(at, close);
    boolean isSimple =
        !members.isEmpty()
            && !members.equals("^")
            && !members.contains("[")
            && !members.endsWith("\\");
    at = isSimple ? close + 1 : pattern.length();
  }

  /** The last character turns out to be optional. */
  private void dropLast() {
    if (!run.isEmpty()) {
      run.setLength(run.offsetByCodePoints(run.length(), -1));
    }
    endRun();
  }

  private void endRun() {
    if (run.length() > longest.length()) {
      longest = run.toString();
    }
    run.setLength(0);
  }
}
